/** The solver's refusals in the command line's terms: the flag at fault, and what would work. */
import { questionFields } from '../formats/question.ts';
import { fieldOf } from '../formats/request.ts';
import type { Call } from '../solver/call.ts';
import type { SolverError } from '../solver/index.ts';
import { flagOf } from './design-flags.ts';

/** The fields whose names cannot be mistaken for plain words. */
const NAMES = new RegExp(
  `\\b(${questionFields.filter((field) => /[A-Z]/.test(field)).join('|')})\\b`,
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

export function describeRefusal(error: SolverError, call: Call): string {
  const field = fieldOf(error);
  const remedy = offers(error, call).join(' ');
  return [
    field && `${flagOf(field)}:`,
    error.message.replace(NAMES, flagOf),
    remedy && `Try ${remedy}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
