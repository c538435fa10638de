import { formatExact } from '../../formats/format.ts';
import type { Names } from '../../formats/question.ts';

/** The visitor's names with the defaults filled in. They are text, never markup. */
export interface Words {
  unit: string;
  units: string;
  accept: string;
  reject: string;
}

function plural(unit: string): string {
  const [, head, rest] = /^(.*?)((?: (?:of|per|in|on) .*)?)$/s.exec(unit) ?? ['', unit, ''];
  if (/(s|x|z|ch|sh)$/i.test(head)) return `${head}es${rest}`;
  if (/[^aeiou]y$/i.test(head)) return `${head.slice(0, -1)}ies${rest}`;
  return `${head}s${rest}`;
}

/** An irregular plural is given after a slash, as in "child/children". */
export function wordsFor(names: Names): Words {
  const [unit, units] = names.unit.split(/\/(.*)/s).map((part) => part.trim());
  return {
    unit: unit || 'observation',
    units: units || plural(unit || 'observation'),
    accept: names.accept.trim() || 'accept H₀',
    reject: names.reject.trim() || 'reject H₀',
  };
}

/** "1 plant", "2,400 plants", or with a figure that is already text, "67.9 plants". */
export function counted(amount: number | string, words: Words): string {
  const text = typeof amount === 'number' ? formatExact(amount) : amount;
  return `${text} ${text === '1' ? words.unit : words.units}`;
}
