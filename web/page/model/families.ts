/** What a model's core says, in the shapes that several views ask for. */
import type { QuestionField } from '../../formats/question.ts';
import type { Core, Theta, Wording } from '../../models/contract.ts';
import type { Field, Terms } from '../../models/field.ts';
import { coreOf, cores, type Family, type Model } from '../../models/index.ts';
import { capitalised } from '../../words/words.ts';

interface Summary extends Pick<Wording, 'label' | 'counted' | 'assumes'> {
  /** What θ is, as it starts a label. */
  theta: string;
  /** The first parameter, unless the label already tells of it. */
  constant?: { field: QuestionField; label(terms: Terms): string; symbol?: string };
}

/** A field's label in the form. */
export function labelOf(field: Field, terms: Terms): string {
  return field.label?.(terms) ?? capitalised(field.noun.replace(/^the /, ''));
}

function summaryOf({ words, theta, parameters = {}, observation }: Core): Summary {
  const [name, field] = Object.entries(parameters).at(0) ?? [];
  const always = field && (!field.optional || field.byDefault !== undefined);
  const first = always && !observation.population ? field : undefined;
  const constant = first && {
    ...first,
    field: name as QuestionField,
    label: (terms: Terms) => labelOf(first, terms),
  };
  return { ...words, theta: theta.label, constant };
}

export const families = Object.fromEntries(
  cores.map((core) => [core.family, summaryOf(core)]),
) as Record<Family, Summary>;

export function inDomain({ domain }: Pick<Theta, 'domain'>, theta: number): boolean {
  const allowed = {
    probability: theta >= 0 && theta <= 1,
    'from-zero': theta >= 0,
    positive: theta > 0,
    real: true,
  };
  return allowed[domain];
}

/** Whether the statistic can be negative, and can fall. */
export function totalCanFall(model: Model): boolean {
  return coreOf(model).statistic.signed;
}

/** What the limits are on, as it follows "the": "total", or "z statistic". */
export function statisticName(model: Model): string {
  return coreOf(model).statistic.noun;
}
