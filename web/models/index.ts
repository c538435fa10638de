/** Looks up a model's core, and derives the types that depend on the list. */
import type { Core } from './contract.ts';
import type { Fields, Values } from './field.ts';
import { list } from './list.ts';

type Listed = (typeof list)[number];
type Flat<Type> = { [Key in keyof Type]: Type[Key] } & {};
type ModelOf<Each> = Each extends Listed
  ? Flat<{ family: Each['family'] } & Values<NonNullable<Each['parameters']>>>
  : never;
/** The intersection of a union's members. */
type All<Union> = (Union extends unknown ? (each: Union) => void : never) extends (
  all: infer Both,
) => void
  ? Both
  : never;

export type Family = Listed['family'];

/** How the data arise: a family, with its known parameters. */
export type Model = ModelOf<Listed>;

/** The fields that any model declares in one of its three tables. */
export type OwnFields<Table extends 'parameters' | 'options' | 'circumstances'> = All<
  NonNullable<Listed[Table]>
>;

export const cores = list as readonly Core<Family>[];

const byName = new Map<string, Core<Family>>(cores.map((core) => [core.family, core]));

/** The model with this name, if there is one. */
export function coreNamed(family: string): Core<Family> | undefined {
  return byName.get(family);
}

export function coreOf({ family }: { family: Family }): Core<Family> {
  return byName.get(family) as Core<Family>;
}

/** Each of a model's parameters, with its default if it was left out. */
export function parametersOf(model: Model): Record<string, unknown> {
  const given: Record<string, unknown> = model;
  const fields = Object.entries(coreOf(model).parameters ?? {});
  return Object.fromEntries(fields.map(([name, field]) => [name, given[name] ?? field.byDefault]));
}

/** The fields in one of the models' tables. Where several declare a name, the first speaks for it. */
export function ownFields(table: 'parameters' | 'options' | 'circumstances'): Fields {
  const all = cores.flatMap((core) =>
    Object.entries(core[table] ?? {}).map(
      ([name, field]) => [name, { since: core.version, ...field }] as const,
    ),
  );
  return Object.fromEntries(
    all.filter(([name], i) => all.findIndex(([other]) => other === name) === i),
  );
}
