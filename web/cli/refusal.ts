/** The solver's refusals in the command line's terms: the flag at fault, and what would work. */
import { questionFields } from '../formats/question.ts';
import { fieldOf } from '../formats/request.ts';
import type { Call } from '../solver/call.ts';
import type { SolverError } from '../solver/index.ts';
import { flagOf } from './design-flags.ts';

/** The fields whose names cannot be mistaken for plain words. */
const NAMES = new RegExp(
  `\\b(${questionFields.filter((field) => /[A-Z\d]/.test(field)).join('|')})\\b`,
  'g',
);

function offers({ maxSamples, maxTime, groupSize }: SolverError, call: Call): string[] {
  const looksAt = call.kind === 'assess' ? undefined : call.request.looksAt;
  const cap = (size: number): string =>
    looksAt ? `--looks-at "${[...looksAt.slice(0, -1), size].join(';')}"` : `--max-samples ${size}`;
  return [
    maxSamples !== undefined && cap(maxSamples),
    maxTime !== undefined && `--max-time ${maxTime}`,
    groupSize !== undefined && `--group-size ${groupSize}`,
  ].filter((offer) => offer !== false);
}

/** The message without the field's name at its start, and with the other fields as flags. */
function reworded({ message, refusal }: SolverError, field?: string): string {
  const other = 'other' in refusal && refusal.reason !== 'risk-spent' ? refusal.other : '';
  return message
    .replace(/^(\w+) (?=must|cannot|needs|is)/, (start, name) => (name === field ? 'It ' : start))
    .replace(/^(\w+) '([\w-]+)'/, (start, name, value) => (name === field ? `“${value}”` : start))
    .replace(/^extra\[(\d+)\]\./, (_, index) => `Term ${Number(index) + 1}’s `)
    .replace(/^looksAt\[(\d+)\]/, (_, index) => `Size ${Number(index) + 1}`)
    .replace(/past\.(\w+)\[(\d+)\]/g, (_, column, look) => `look ${Number(look) + 1}’s ${column}`)
    .replace(/^look /, 'Look ')
    .replace(NAMES, flagOf)
    .replace(new RegExp(`(?<=with |needs |\\()${other}\\b(?=[.:)])`), flagOf);
}

export function describeRefusal(error: SolverError, call: Call): string {
  const field = fieldOf(error);
  const message = `${field ? `${flagOf(field)}: ` : ''}${reworded(error, field)}`;
  const remedy = offers(error, call).join(' ');
  // The solver's last sentence offers the same in words.
  const within = (['beta', 'theta1'] as const).flatMap((name) =>
    error[name] === undefined ? [] : [`${flagOf(name)} ${error[name]}`],
  );
  const budget = within.length > 0 ? ` Or keep the cap, with ${within.join(' or ')}.` : '';
  return (
    (remedy ? `${message.replace(/ [A-Z][^.]* works?\.$/, '')} Try ${remedy}.` : message) + budget
  );
}
