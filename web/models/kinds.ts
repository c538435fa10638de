/** The kinds of value that a field can hold, and the functions that declare one. */
import * as v from 'valibot';
import { FormatError, listOf, quote } from '../formats/error.ts';
import { parseNumber } from '../formats/number.ts';
import type { Description, Fault, Field, Kind } from './field.ts';

/** Each schema's message says what is allowed, as it follows "must be". */
export const finite = v.pipe(v.number('a finite number'), v.finite('a finite number'));

export function faultIn(schema: v.GenericSchema, value: unknown): Fault | undefined {
  const issue = v.safeParse(schema, value, { abortEarly: true }).issues?.[0];
  if (!issue) return undefined;
  const keys = issue.path?.map(({ key }) =>
    typeof key === 'number' ? `[${key}]` : `.${String(key)}`,
  );
  return { path: keys?.join('') ?? '', allowed: issue.message, value: issue.input };
}

/** A kind whose type and check are those of a schema. */
export function kindOf<Value>(
  schema: v.GenericSchema<unknown, Value>,
  text: Pick<Kind<NoInfer<Value>>, 'control' | 'choices' | 'read'> &
    Partial<Pick<Kind<NoInfer<Value>>, 'write'>>,
): Kind<Value> {
  return { fault: (value) => faultIn(schema, value), write: String, ...text };
}

export function required<Value>(kind: Kind<Value>, description: Description): Field<Value> {
  return { ...kind, ...description };
}

export function optional<Value>(
  kind: Kind<Value>,
  description: Description & { byDefault?: NoInfer<Value> },
): Field<Value> & { optional: true } {
  return { ...kind, ...description, optional: true };
}

/** Throws FormatError. */
export function readNumber(text: string): number {
  const reading = parseNumber(text);
  if (!reading.ok) throw new FormatError(reading.message);
  return reading.value;
}

/** A number whose text must pass a test. `wanted` follows "Enter". */
export function numberWhere(allows: (value: number) => boolean, wanted: string): Kind<number> {
  function read(text: string): number {
    const value = readNumber(text);
    if (!allows(value)) throw new FormatError(`Enter ${wanted}, not ${quote(text.trim())}.`);
    return value;
  }
  return kindOf(finite, { control: 'number', read });
}

export const number: Kind<number> = kindOf(finite, { control: 'number', read: readNumber });

export const whole: Kind<number> = kindOf(finite, {
  control: 'whole',
  read(text) {
    const reading = parseNumber(text);
    if (reading.ok && Number.isInteger(reading.value) && reading.value >= 1) return reading.value;
    if (!reading.ok && reading.reason !== 'invalid') throw new FormatError(reading.message);
    throw new FormatError(`Enter a whole number from 1 up, not ${quote(text.trim())}.`);
  },
});

export const text: Kind<string> = kindOf(v.string('text'), { control: 'text', read: String });

export function choice<const Choice extends string>(...choices: Choice[]): Kind<Choice> {
  function read(typed: string): Choice {
    const found = choices.find((each) => each === typed.trim());
    if (found) return found;
    throw new FormatError(`Choose ${listOf(choices, 'or')}${typed && `, not ${quote(typed)}`}.`);
  }
  const schema = v.picklist(choices, `one of ${choices.join(', ')}`);
  return kindOf(schema, { control: 'choice', choices, read });
}

/** Semicolons part the items. Without any, so do spaces, and commas that cannot group thousands. */
export function listOfKind<Value>(
  item: Kind<Value>,
  example: string,
  what: string = 'numbers',
): Kind<Value[]> {
  return {
    control: 'list',
    fault: (value) =>
      Array.isArray(value)
        ? value.map((each) => item.fault(each)).find(Boolean)
        : { path: '', allowed: 'a list', value },
    read(typed, theta) {
      const text = typed.trim();
      const items = text
        .split(text.includes(';') ? ';' : /,?\s+|(?<!^0|\s0),(?!\d{3}\b)/)
        .filter((each) => each.trim());
      try {
        if (items.length > 0) return items.map((each) => item.read(each, theta));
      } catch (error) {
        if (!(error instanceof FormatError)) throw error;
      }
      throw new FormatError(
        `Write ${what} with semicolons between them, as in “${example}”, not ${quote(text)}.`,
      );
    },
    write: (values) => values.map((each) => item.write(each)).join('; '),
  };
}
