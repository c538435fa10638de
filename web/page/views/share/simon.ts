/** A Simon design in the terms that a trial's protocol uses. */
import { formatExact, formatNumber, formatPercent, formatRisk } from '../../../formats/format.ts';
import type { Profile } from '../../../solver/index.ts';
import type { Answer } from '../../state/index.ts';
import { risksOf } from '../../words/sentences.ts';
import { formatTheta } from '../../../words/theta.ts';
import { counted, type Words } from '../../../words/words.ts';

export type SimonKind = 'optimal' | 'minimax' | 'capped';

export const simonReference =
  'Simon, R. (1989). Optimal two-stage designs for phase II clinical trials. Controlled Clinical Trials 10, 1–10.';

function designLine(answer: Answer, kind: SimonKind, words: Words): string {
  const { plan } = answer.design;
  const { alpha = NaN, beta = NaN, maxSamples = NaN } = risksOf(answer) ?? {};
  const [p0, p1] = [plan.theta0, plan.theta1].map((theta) => formatTheta(theta, plan, words));
  const least = 'the smallest expected size under H₀';
  const [name, merit] = {
    optimal: ['Simon’s optimal two-stage design', least],
    minimax: [
      'Simon’s minimax two-stage design',
      `the smallest maximum size and, at that size, ${least}`,
    ],
    capped: [
      'a two-stage design of Simon’s kind',
      `${least} with at most ${counted(maxSamples, words)}`,
    ],
  }[kind];
  return [
    `Design. We use ${name} (Simon, 1989).`,
    `Let p be the chance of the outcome “${words.yes}”. We test H₀: p ≤ ${p0} against H₁: p ≥ ${p1}, with a one-sided type I error of at most ${formatPercent(alpha, 15)} and a power of at least ${formatPercent(1 - beta, 12)}.`,
    `Among the two-stage designs that meet these limits and stop early only for futility, this one has ${merit}.`,
    `It assumes that ${words.units} are independent, and all have the same p.`,
  ].join(' ');
}

function ruleLines({ design: { plan } }: Answer, words: Words): string[] {
  const [n1, n] = plan.n;
  const [futile, enough] = [plan.low[0] ?? NaN, plan.high[1] ?? NaN];
  const rejection =
    words.reject === 'reject H₀' ? words.reject : `reject H₀, and decide “${words.reject}”`;
  const few = futile === 0 ? 'none of them has' : `${formatExact(futile)} or fewer of them have`;
  return [
    'Stopping rule.',
    `Stage 1: we evaluate ${counted(n1, words)}. If ${few} the outcome “${words.yes}”, we stop for futility, and decide “${words.accept}”. There is no early stop for efficacy.`,
    `Stage 2: otherwise we evaluate ${formatExact(n - n1)} more, ${counted(n, words)} in all. If ${formatExact(enough)} or more of the ${formatExact(n)} have that outcome, we ${rejection}. If fewer do, we decide “${words.accept}”.`,
  ];
}

function characteristicsLine(answer: Answer, profiles: Profile[], words: Words): string {
  const { plan, alpha, beta, asn0, asn1 } = answer.design;
  const [p0, p1] = [plan.theta0, plan.theta1].map((theta) => formatTheta(theta, plan, words));
  const both = ([first, second]: string[]): string =>
    `${first} at p = ${p0}, and ${second} at p = ${p1}`;
  return [
    `Operating characteristics. The exact type I error is ${formatRisk(alpha, risksOf(answer)?.alpha)} at p = ${p0}, and the exact power is ${formatPercent(1 - beta)} at p = ${p1}.`,
    `The probability of early termination, after stage 1, is ${both(profiles.map(({ accept }) => formatPercent(accept[0], 3)))}; all other trials end after stage 2.`,
    `The expected number of ${words.units} is ${both([asn0, asn1].map((asn) => formatNumber(asn)))}. The maximum is ${formatExact(plan.n[1])}.`,
  ].join(' ');
}

/** The lines of the design, the stopping rule and the operating characteristics. */
export function simonParagraphs(
  answer: Answer,
  kind: SimonKind,
  profiles: Profile[],
  words: Words,
): string[][] {
  return [
    [designLine(answer, kind, words)],
    ruleLines(answer, words),
    [characteristicsLine(answer, profiles, words)],
  ];
}
