import { listOf } from '../../../formats/error.ts';
import {
  formatExact,
  formatLowerBound,
  formatPercent,
  formatRisk,
} from '../../../formats/format.ts';
import type { Design } from '../../../solver/index.ts';
import { formatTheta } from '../../words/sentences.ts';
import { counted, type Words } from '../../words/words.ts';
import { designOf, type Comparison, type Entry } from '../../comparison/comparison.ts';
import { realRisks, type Risks } from '../../comparison/contenders.ts';
import { formatAverage } from '../../words/figures.ts';
import type { Overlay } from '../../comparison/overlay.ts';

/** Averages that differ by less than this share are called level. */
const level = 0.0005;

function below(a: number, b: number): boolean {
  return a < b * (1 - level);
}

function against(a: number, b: number): string {
  return `${formatAverage(a)} against ${formatAverage(b)}`;
}

function relative(a: number, b: number): string {
  return `${formatPercent(Math.abs(a / b - 1), 2)} ${a < b ? 'fewer' : 'more'}`;
}

/** What the optimal plan was asked to make small: the worst case, or the average at one theta. */
interface Goal {
  where: string;
  of(entry: Entry | undefined): number | undefined;
}

function goalOf(optimal: Entry | undefined): Goal {
  if (!optimal?.design || optimal.question.theta.trim() === '') {
    return { where: 'at worst', of: (entry) => entry?.design?.worstAsn };
  }
  const { theta, plan } = optimal.design;
  return { where: `at θ = ${formatTheta(theta, plan)}`, of: (entry) => entry?.at?.asn };
}

function onTheGoal([optimal, ...others]: Entry[], words: Words): string[] {
  const goal = goalOf(optimal);
  const best = goal.of(optimal);
  if (best === undefined) return [];
  const rivals = others.flatMap((entry) => {
    const asn = goal.of(entry);
    if (asn === undefined) return [];
    const name = entry.id === 'fixed' ? 'the fixed test' : `the ${entry.label}`;
    const differs = below(asn, best) || below(best, asn);
    return { name, needs: differs ? relative(asn, best) : 'as many' };
  });
  const first = `The Kiefer-Weiss plan averages ${counted(formatAverage(best), words)} ${goal.where}.`;
  if (rivals.length > 0 && rivals.every(({ needs }) => needs === 'as many')) {
    return [`${first} By that measure the other tests do as well.`];
  }
  const clauses = rivals.map(({ name, needs }, i) => `${name} ${i ? '' : 'needs '}${needs}`);
  return [clauses.length ? `${first} By that measure ${listOf(clauses, 'and')}.` : first];
}

function atTheHypotheses(optimal: Design, sprt: Design): string {
  const points = [
    { theta: sprt.plan.theta0, asn: sprt.asn0, other: optimal.asn0 },
    { theta: sprt.plan.theta1, asn: sprt.asn1, other: optimal.asn1 },
  ];
  const list = (some: typeof points): string =>
    listOf(
      some.map(({ theta, asn, other }) => `${formatExact(theta)} (${against(asn, other)})`),
      'or',
    );
  const wins = points.filter(({ asn, other }) => below(asn, other));
  if (wins.length === 0 && !points.some(({ asn, other }) => below(other, asn))) {
    return 'At both hypotheses the SPRT and the Kiefer-Weiss plan are level.';
  }
  if (wins.length === 0) {
    return `Here the SPRT does not win even when the true value is ${list(points)}, where it usually does.`;
  }
  const rest = points.filter((point) => !wins.includes(point));
  const but = rest.length > 0 ? `, but not when it is ${list(rest)}` : '';
  return `The SPRT wins on average when the true value is ${list(wins)}${but}.`;
}

function longRuns({ entries, theta }: Comparison): string[] {
  const [optimal, sprt] = entries;
  if (!optimal.at || !sprt.at || !optimal.design || !sprt.design || theta === undefined) return [];
  if (optimal.at.q99 === sprt.at.q99 && optimal.design.maxSamples === sprt.design.maxSamples)
    return [];
  const limit = ({ maxSamples }: Design): string =>
    maxSamples === null ? 'has no upper limit' : `never passes ${formatExact(maxSamples)}`;
  return [
    `At θ = ${formatTheta(theta, optimal.design.plan)}, 99% of runs end by ${formatExact(optimal.at.q99)} under the Kiefer-Weiss plan, which ${limit(optimal.design)}, and by ${formatExact(sprt.at.q99)} under the SPRT, which ${limit(sprt.design)}.`,
  ];
}

/** What the four tests' figures come to, in plain sentences. */
export function findings(comparison: Comparison, words: Words): string[] {
  const sizes = comparison.entries.flatMap(({ design }) => design ?? []);
  const first = sizes[0]?.plan.n[0];
  if (sizes.length > 1 && sizes.every(({ maxSamples }) => maxSamples === first)) {
    const enough =
      first === 1 ? `One ${words.unit}` : `The first look, at ${counted(first, words)},`;
    return [`${enough} is enough. Every test stops there, so none is quicker than another.`];
  }
  const [optimal, sprt] = [designOf(comparison, 'kiefer-weiss'), designOf(comparison, 'sprt')];
  return [
    ...onTheGoal(comparison.entries, words),
    ...(optimal && sprt ? [atTheHypotheses(optimal, sprt)] : []),
    ...longRuns(comparison),
  ];
}

/** The stretches of the chart on which the SPRT's average is below the Kiefer-Weiss plan's. */
export function whereSprtWins({ hypotheses, thetas, traces }: Overlay): string | undefined {
  const [optimal, sprt] = ['kiefer-weiss', 'sprt'].map((id) => traces.find((t) => t.id === id));
  if (!optimal || !sprt) return undefined;
  const wins = thetas.map((_, i) => below(sprt.asn[i], optimal.asn[i]));
  if (!wins.includes(true) && !optimal.asn.some((asn, i) => below(asn, sprt.asn[i]))) {
    return 'The SPRT and the Kiefer-Weiss plan are level, so one line hides the other.';
  }
  const at = (i: number): string => formatTheta(thetas[i], hypotheses);
  const stretches = wins.flatMap((won, from) => {
    if (!won || wins[from - 1]) return [];
    const after = wins.indexOf(false, from);
    const to = (after < 0 ? wins.length : after) - 1;
    if (from === to) return `at ${at(from)}`;
    if (from === 0) return after < 0 ? 'everywhere' : `up to ${at(to)}`;
    return after < 0 ? `from ${at(from)} up` : `from ${at(from)} to ${at(to)}`;
  });
  return stretches.length > 0
    ? `On this chart the SPRT is quicker than the Kiefer-Weiss plan ${listOf(stretches, 'and')}.`
    : 'Nowhere on this chart is the SPRT quicker than the Kiefer-Weiss plan.';
}

function ownRisks(design: Design, asked: Risks | undefined): string[] {
  const { alpha, beta } = realRisks(design);
  const risks = `α = ${formatRisk(alpha, asked?.alpha)} and β = ${formatRisk(beta, asked?.beta)}`;
  const { undecided0, undecided1, plan } = design;
  const sentences = [
    undecided0 + undecided1 > 0
      ? `Your plan can end undecided: in ${formatPercent(undecided0)} of runs when the true value is ${formatExact(plan.theta0)}, and in ${formatPercent(undecided1)} when it is ${formatExact(plan.theta1)}. Those runs count against it as errors, which makes its risks ${risks}.`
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

function ownAgainst(own: Entry, rival: Entry | undefined, lead: string, words: Words): string[] {
  const goal = goalOf(rival);
  const [yours, best] = [goal.of(own), goal.of(rival)];
  if (yours === undefined || best === undefined || !rival?.design) return [];
  const { lowerBound, maxSamples } = rival.design;
  if (!below(best, yours)) {
    const bound =
      lowerBound === undefined || rival.question.extra.trim() !== ''
        ? ''
        : ` No such test can average under ${formatLowerBound(lowerBound)}.`;
    return [
      `${lead}, no plan was found that beats your average of ${counted(formatAverage(yours), words)} ${goal.where}.${bound}`,
    ];
  }
  const most = own.design?.maxSamples ?? Infinity;
  const price =
    maxSamples !== null && maxSamples > most
      ? ` It may take up to ${formatExact(maxSamples)}, where yours stops by ${formatExact(most)}.`
      : '';
  return [
    `${lead}, the optimal plan averages ${counted(formatAverage(best), words)} ${goal.where}, ${relative(best, yours)} than your ${formatAverage(yours)}.${price}`,
  ];
}

/** How the visitor's plan stands, beside the risks `asked` for and beside the optimal plan. */
export function ownFindings(
  comparison: Comparison,
  asked: Risks | undefined,
  words: Words,
): string[] {
  const [own, optimal, sameLooks] = comparison.entries;
  if (!own.design) return [];
  return [
    ...ownRisks(own.design, asked),
    ...ownAgainst(own, optimal, 'At those risks', words),
    ...ownAgainst(own, sameLooks, 'Looking only where your plan looks', words),
  ];
}
