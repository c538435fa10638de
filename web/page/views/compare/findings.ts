import { listOf } from '../../../formats/error.ts';
import {
  formatLowerBound,
  formatNumber,
  formatPercent,
  formatRisk,
} from '../../../formats/format.ts';
import type { Design } from '../../../solver/index.ts';
import { designOf, longestRun, type Comparison, type Entry } from '../../comparison/comparison.ts';
import { aimsAtTheta, realRisks, type Risks } from '../../comparison/contenders.ts';
import type { Overlay } from '../../comparison/overlay.ts';
import { hypothesised } from '../../model/theta-grid.ts';
import { formatAverage } from '../../words/figures.ts';
import { formatTheta, whenTheta } from '../../../words/theta.ts';
import { costed, counted, type Words } from '../../../words/words.ts';
import { optionsOf } from '../../worker/solve.ts';

/** Averages that differ by less than this share are called level. */
const level = 0.0005;

/** An average as it is printed. What is said of two figures must follow from the figures. */
function shown(average: number): number {
  return Number(formatAverage(average).replaceAll(',', '')) || average;
}

function below(a: number, b: number): boolean {
  return a < b * (1 - level) && shown(a) < shown(b);
}

function against(a: number, b: number): string {
  return `${formatAverage(a)} against ${formatAverage(b)}`;
}

/** "109% more". Unlike a chance, it may pass 100%. */
function relative(a: number, b: number): string {
  return `${formatNumber(100 * Math.abs(shown(a) / shown(b) - 1), 2)}% ${a < b ? 'fewer' : 'more'}`;
}

/** What the optimal plan was asked to make small: the worst case, or the average at one theta. */
interface Goal {
  where: string;
  of(entry: Entry): number | undefined;
}

function goalOf(optimal: Entry, words: Words): Goal {
  if (!optimal.design || !aimsAtTheta(optionsOf(optimal))) {
    return { where: 'at worst', of: (entry) => entry.design?.worstAsn };
  }
  const { theta, plan } = optimal.design;
  return { where: whenTheta(theta, plan, words), of: (entry) => entry.at?.asn };
}

/** With two sides, the SPRT is two of them run together. */
function sprtName({ theta2 }: Design['plan']): string {
  return theta2 === undefined ? 'SPRT' : 'pair of SPRTs';
}

function onTheGoal({ entries: [optimal, ...others], terms }: Comparison, words: Words): string[] {
  const goal = goalOf(optimal, words);
  const best = goal.of(optimal);
  if (best === undefined) return [];
  const rivals = others
    .filter(({ id }) => id !== 'same-cap')
    .flatMap((entry) => {
      const asn = goal.of(entry);
      if (asn === undefined || !entry.design) return [];
      const names: Record<string, string> = {
        fixed: 'fixed test',
        sprt: sprtName(entry.design.plan),
        spending: 'spending design',
        minimax: 'minimax design',
      };
      const differs = below(asn, best) || below(best, asn);
      const needs = differs ? `${formatAverage(asn)} (${relative(asn, best)})` : 'as many';
      return { name: `the ${names[entry.id] ?? entry.label}`, needs };
    });
  const first = `The Kiefer-Weiss plan averages ${costed(formatAverage(best), terms.model, words)} ${goal.where}.`;
  if (rivals.length > 0 && rivals.every(({ needs }) => needs === 'as many')) {
    return [`${first} By that measure the other tests do as well.`];
  }
  const clauses = rivals.map(({ name, needs }, i) => `${name} ${i ? '' : 'needs '}${needs}`);
  return [clauses.length ? `${first} By that measure ${listOf(clauses, 'and')}.` : first];
}

function atTheHypotheses(optimal: Design, sprt: Design, words: Words): string {
  const name = sprtName(sprt.plan);
  const points = hypothesised(sprt.plan).map((theta, i) => {
    const [asn, other] = [sprt, optimal].map(({ asn0, asn1, asn2 = NaN }) => [asn0, asn1, asn2][i]);
    return { theta: formatTheta(theta, sprt.plan, words), asn, other };
  });
  const list = (some: typeof points): string =>
    listOf(
      some.map(({ theta, asn, other }) => `${theta} (${against(asn, other)})`),
      'or',
    );
  const wins = points.filter(({ asn, other }) => below(asn, other));
  if (wins.length === 0 && !points.some(({ asn, other }) => below(other, asn))) {
    return `At the hypotheses the ${name} and the Kiefer-Weiss plan are level.`;
  }
  if (wins.length === 0) {
    return `Here the ${name} does not win even when the true value is ${list(points)}, where it usually does.`;
  }
  const rest = points.filter((point) => !wins.includes(point));
  const but = rest.length > 0 ? `, but not when it is ${list(rest)}` : '';
  return `The ${name} wins on average when the true value is ${list(wins)}${but}.`;
}

function longRuns({ entries, theta }: Comparison, words: Words): string[] {
  const [optimal, sprt] = [entries[0], entries.find(({ id }) => id === 'sprt')];
  if (!optimal.at || !sprt?.at || !optimal.design || !sprt.design || theta === undefined) return [];
  const [ours, theirs] = [optimal.design, sprt.design].map(longestRun);
  if (optimal.at.q99 === sprt.at.q99 && ours === theirs) return [];
  const limit = (most: number): string =>
    most < Infinity ? `never passes ${formatNumber(most)}` : 'has no upper limit';
  const { plan } = sprt.design;
  return [
    `${whenTheta(theta, plan, words).replace('w', 'W')}, 99% of runs end by ${formatNumber(optimal.at.q99)} under the Kiefer-Weiss plan, which ${limit(ours)}, and by ${formatNumber(sprt.at.q99)} under the ${sprtName(plan)}, which ${limit(theirs)}.`,
  ];
}

/** What a statistician must defend: the largest size, and the saving at the spending design's own. */
function againstSpending(comparison: Comparison): string[] {
  const [optimal, spending, capped] = (['kiefer-weiss', 'spending', 'same-cap'] as const).map(
    (id) => designOf(comparison, id),
  );
  if (!optimal || !spending) return [];
  const sizes = `The Kiefer-Weiss plan may take up to ${formatNumber(longestRun(optimal))}, and the spending design up to ${formatNumber(longestRun(spending))}.`;
  if (!capped) return [sizes];
  const gain = below(capped.worstAsn, spending.worstAsn)
    ? `, or ${relative(capped.worstAsn, spending.worstAsn)}`
    : '';
  return [
    `${sizes} Held to that design’s looks and cap, Kiefer-Weiss averages ${against(capped.worstAsn, spending.worstAsn)} at worst${gain}.`,
  ];
}

/** What the standard tests' figures come to, in plain sentences. */
export function findings(comparison: Comparison, words: Words): string[] {
  const plans = comparison.entries.flatMap(({ design }) => design ?? []);
  const first = plans[0]?.plan.n[0];
  const once = ({ maxSamples, maxTime }: Design): boolean =>
    maxSamples === first && maxTime === undefined;
  if (plans.length > 1 && plans.every(once)) {
    const enough =
      first === 1 ? `One ${words.unit}` : `The first look, at ${counted(first, words)},`;
    return [`${enough} is enough. Every test stops there, so none is quicker than another.`];
  }
  const [optimal, sprt] = [designOf(comparison, 'kiefer-weiss'), designOf(comparison, 'sprt')];
  return [
    ...onTheGoal(comparison, words),
    ...againstSpending(comparison),
    ...(optimal && sprt ? [atTheHypotheses(optimal, sprt, words)] : []),
    ...longRuns(comparison, words),
  ];
}

/** The stretches of the chart on which the SPRT's average is below the Kiefer-Weiss plan's. */
export function whereSprtWins(
  { hypotheses, thetas, traces }: Overlay,
  words: Words,
): string | undefined {
  const [optimal, sprt] = ['kiefer-weiss', 'sprt'].map((id) => traces.find((t) => t.id === id));
  if (!optimal || !sprt) return undefined;
  const name = sprtName(hypotheses);
  const wins = thetas.map((_, i) => below(sprt.asn[i], optimal.asn[i]));
  if (!wins.includes(true) && !optimal.asn.some((asn, i) => below(asn, sprt.asn[i]))) {
    return `The ${name} and the Kiefer-Weiss plan are level, so one line hides the other.`;
  }
  const at = (i: number): string => formatTheta(thetas[i], hypotheses, words);
  const stretches = wins.flatMap((won, from) => {
    if (!won || wins[from - 1]) return [];
    const after = wins.indexOf(false, from);
    const to = (after < 0 ? wins.length : after) - 1;
    if (from === to) return `at ${at(from)}`;
    if (from === 0) return after < 0 ? 'everywhere' : `up to ${at(to)}`;
    return after < 0 ? `from ${at(from)} up` : `from ${at(from)} to ${at(to)}`;
  });
  return stretches.length > 0
    ? `On this chart the ${name} is quicker than the Kiefer-Weiss plan ${listOf(stretches, 'and')}.`
    : `Nowhere on this chart is the ${name} quicker than the Kiefer-Weiss plan.`;
}

function ownRisks(design: Design, asked: Risks | undefined, words: Words): string[] {
  const { alpha, beta2 = 0, ...real } = realRisks(design);
  const beta = Math.max(real.beta, beta2);
  const risks = `α = ${formatRisk(alpha, asked?.alpha)} and β = ${formatRisk(beta, asked?.beta)}`;
  const { undecided0, undecided1, plan } = design;
  const sentences = [
    undecided0 + undecided1 > 0
      ? `Your plan can end undecided: in ${formatPercent(undecided0)} of runs when the true value is ${formatTheta(plan.theta0, plan, words)}, and in ${formatPercent(undecided1)} when it is ${formatTheta(plan.theta1, plan, words)}. Those runs count against it as errors, which makes its risks ${risks}.`
      : `Your plan’s real risks are ${risks}.`,
  ];
  if (alpha + beta >= 1) {
    return [
      ...sentences,
      'That is no better than tossing a coin. Check that its limits are for the running total, and suit the two values in the question.',
    ];
  }
  if (!asked) return sentences;
  const broken = [
    ...(alpha > asked.alpha ? [`the α of ${formatPercent(asked.alpha)}`] : []),
    ...(beta > asked.beta ? [`the β of ${formatPercent(asked.beta)}`] : []),
  ];
  const verdict = broken.length
    ? `It does not keep ${listOf(broken, 'or')} that you asked for.`
    : 'It keeps both risks that you asked for.';
  return [`${sentences[0]} ${verdict}`];
}

const leads: Partial<Record<Entry['id'], string>> = {
  optimal: 'At those risks',
  'same-looks': 'Looking only where your plan looks',
  'same-cap': 'Within your plan’s cap',
};

function ownAgainst(own: Entry, rival: Entry, words: Words): string[] {
  const goal = goalOf(rival, words);
  const [yours, best] = [goal.of(own), goal.of(rival)];
  if (yours === undefined || best === undefined || !rival.design || !own.design) return [];
  const { lowerBound, planBound, plan } = rival.design;
  const amount = (asn: number): string => costed(formatAverage(asn), plan.model, words);
  if (!below(best, yours)) {
    const [least, kind] = [planBound ?? lowerBound, planBound ? 'table of limits' : 'test'];
    const bound = least ? ` No such ${kind} can average under ${formatLowerBound(least)}.` : '';
    return [
      `${leads[rival.id]}, no plan was found that beats your average of ${amount(yours)} ${goal.where}.${bound}`,
    ];
  }
  const [most, yourMost] = [rival.design, own.design].map(longestRun);
  const longer = most < Infinity ? `take up to ${formatNumber(most)}` : 'go on without limit';
  const price =
    most > yourMost ? ` It may ${longer}, where yours stops by ${formatNumber(yourMost)}.` : '';
  return [
    `${leads[rival.id]}, the optimal plan averages ${amount(best)} ${goal.where}, ${relative(best, yours)} than your ${formatAverage(yours)}.${price}`,
  ];
}

/** How the visitor's plan stands, beside the risks `asked` for and beside the optimal plan. */
export function ownFindings(
  comparison: Comparison,
  asked: Risks | undefined,
  words: Words,
): string[] {
  const [own, ...rivals] = comparison.entries;
  if (!own.design) return [];
  return [
    ...ownRisks(own.design, asked, words),
    ...rivals.flatMap((rival) => ownAgainst(own, rival, words)),
  ];
}

/** What the optimal plans take over from the visitor's, so that the comparison is fair. */
export function likeWithLike(
  { terms: { earlyStop = 'both', maxSamples } }: Comparison,
  words: Words,
): string {
  if (maxSamples === undefined) return '';
  const cap = `never takes more than ${counted(maxSamples, words)}`;
  if (earlyStop === 'both' || Array.isArray(earlyStop)) return `Like yours, it ${cap}.`;
  return `Like yours, it stops early only with “${words[earlyStop]}”, and ${cap}.`;
}
