import { listOf } from '../../../formats/error.ts';
import { formatExact, formatPercent } from '../../../formats/format.ts';
import type { Options } from '../../../solver/index.ts';
import type { Comparison } from '../../comparison/comparison.ts';
import { spendingPhrase } from '../../words/methods.ts';
import { formatTheta } from '../../../words/theta.ts';
import { timed, type Words } from '../../../words/words.ts';
import { optionsOf } from '../../worker/solve.ts';

const sources: Record<string, string> = {
  fromMultipliers: 'multipliers',
  fromThresholds: 'thresholds',
};

function schedule(options: Options, words: Words): string[] {
  const { maxSamples, maxTime, minSamples, groupSize, looks, looksAt, past } = options;
  const { earlyStop = 'both' } = options;
  return [
    maxSamples && `a cap of ${formatExact(maxSamples)}`,
    maxTime && `at most ${timed(maxTime, words)}`,
    minSamples && `a first look at ${formatExact(minSamples)}`,
    groupSize && `groups of ${formatExact(groupSize)}`,
    looks && `at most ${looks} ${looks === 1 ? 'look' : 'looks'}`,
    looksAt &&
      (looksAt.length > 10 ? 'your looks' : `looks at ${listOf(looksAt.map(formatExact), 'and')}`),
    earlyStop !== 'both' &&
      !Array.isArray(earlyStop) &&
      `an early stop only for “${words[earlyStop]}”`,
    options.timing &&
      `looks at ${listOf(
        options.timing.map((share) => formatPercent(share, 3)),
        'and',
      )} of the last size`,
    options.futility === 'non-binding' && 'non-binding futility',
    past && 'the looks already made',
  ].filter((phrase) => typeof phrase === 'string');
}

/** The risks and the looks that all the tests are held to, and where one departs from them. */
export function termsSentence({ terms, asked, entries }: Comparison, words: Words): string {
  const { alpha, beta, theta } = terms;
  const looks = schedule(terms, words);
  const closest = terms.errors === 'closest';
  const digits = asked ? 15 : 4;
  const source = entries.find(({ call }) => sources[call.kind]);
  const spent = entries
    .map(({ call }) => call.kind === 'design' && call.request.spending)
    .find(Boolean);
  const unaimed = entries.filter(
    (entry) => entry.id !== 'spending' && optionsOf(entry).theta !== theta,
  );
  return [
    `Each is ${closest ? 'fitted' : 'held'} to α = ${formatPercent(alpha, digits)} and β = ${formatPercent(beta, digits)}`,
    asked ? '' : ', the risks that the current plan really has',
    looks.length > 0 ? `, with ${listOf(looks, 'and')}.` : '.',
    closest ? ' The closest fit may go a little over.' : '',
    terms.looks && entries[0].design
      ? ' The other sequential tests look at the sizes that the Kiefer-Weiss plan chose.'
      : '',
    spent ? ` “Spending” is the Lan-DeMets design with ${spendingPhrase(spent)}.` : '',
    terms.theta2 === undefined || !entries.some(({ id }) => id === 'sprt')
      ? ''
      : ' “Two SPRTs” runs a one-sided SPRT against each alternative, on the same data.',
    source ? ` The ${source.label} column is the plan from your ${sources[source.call.kind]}.` : '',
    ...unaimed.map(
      ({ label }) =>
        ` The ${label} column minimises its worst case: here it cannot be optimised at θ = ${formatTheta(theta ?? NaN, terms, words)}.`,
    ),
  ].join('');
}
