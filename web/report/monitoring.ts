/** A run that is judged by analyses, in words, for the page and the command line alike. */
import { sizeOfAnalysis, type Analysed } from '../formats/analyses.ts';
import { circumstancesOf } from '../formats/circumstances.ts';
import { formatExact, formatNumber, formatPercent } from '../formats/format.ts';
import type { NamedPlan } from '../formats/plan-file.ts';
import { formatLimit } from '../formats/table.ts';
import { writeTheta } from '../formats/theta.ts';
import { coreOf } from '../models/index.ts';
import type { Judgement, Monitoring, Plan } from '../solver/index.ts';
import { capitalised, counted, type Words } from '../words/words.ts';
import { FINISH_CAVEAT } from './finish.ts';

export interface Monitored extends Analysed {
  verdict: Monitoring;
  /** The figures of `latest` alone. They decide nothing. */
  glance?: Monitoring;
}

export const NO_ANALYSIS: Monitoring = {
  status: 'continue',
  n: 0,
  sum: 0,
  limits: [],
  analyses: [],
};

/** No analysis is ever skipped, as each is judged where it is made. */
export function judgementOf({ status, side, n, sum, analyses }: Monitoring): Judgement {
  return {
    status,
    side,
    n,
    sum,
    used: analyses.length,
    skipped: 0,
    approximate: false,
    beyond: false,
    after: 0,
  };
}

function effect(theta: number | null | undefined, plan: Plan, words: Words): string {
  return theta == null
    ? '–'
    : writeTheta(theta, words.form, plan.model, (value) => formatNumber(value, 3));
}

/** A row for each analysis, under its headings. */
export function analysisTable(
  { limits, analyses }: Monitoring,
  plan: Plan,
  words: Words,
): string[][] {
  const columns =
    plan.theta2 === undefined
      ? (['low', 'high'] as const)
      : (['low', 'innerLow', 'innerHigh', 'high'] as const);
  const labels = {
    low: 'Low limit',
    innerLow: 'Inner from',
    innerHigh: 'Inner to',
    high: 'High limit',
  };
  const rows = analyses.map(({ n, z, estimate, overruled }, i) => [
    `${i + 1}${overruled ? ' (overruled)' : ''}`,
    ...[formatExact(n), effect(estimate, plan, words), formatLimit(z, plan)],
    ...columns.map((column) => formatLimit(limits[i][column] ?? null, plan)),
  ]);
  const noun = coreOf(plan.model).theta.forms[words.form]?.noun ?? coreOf(plan.model).theta.noun;
  return [
    [
      'Analysis',
      capitalised(words.units),
      capitalised(noun),
      'z',
      ...columns.map((column) => labels[column]),
    ],
    ...rows,
  ];
}

/** The difference in logistic Elo that B's mean score in these pairs gives. */
export function eloOf(counts: number[]): number {
  const score =
    counts.reduce((sum, count, i) => sum + (count * i) / 4, 0) / sizeOfAnalysis({ counts });
  return 400 * Math.log10(score / (1 - score));
}

/** The engine testers' own figures, for the newest counts. */
export function gameFigures(
  { analyses, latest, verdict, glance }: Monitored,
  plan: Plan,
): { llr: number; elo: number; gamesLeft?: number } | undefined {
  const going = verdict.status === 'continue';
  const [newest, figures] =
    going && latest && glance
      ? [latest, glance]
      : [analyses[verdict.analyses.length - 1] ?? latest, verdict];
  if (!newest || !('counts' in newest) || figures.llr === undefined) return undefined;
  const left =
    going && !plan.open ? 2 * Math.max(0, plan.n[plan.n.length - 1] - figures.n) : undefined;
  return { llr: figures.llr, elo: eloOf(newest.counts), gamesLeft: left };
}

function ahead({ verdict, latest }: Monitored, { plan, names }: NamedPlan, words: Words): string[] {
  const { conditionalPower, expectedSize0, expectedSize1 } = verdict;
  const now = latest ? sizeOfAnalysis(latest) : verdict.n;
  const { traffic } = circumstancesOf(names);
  const more = (size: number): string => {
    const count = Math.ceil(Math.max(0, size - now));
    const days = traffic && Math.ceil(count / traffic);
    return `${formatExact(count)} more${days ? ` (${formatExact(days)} ${days === 1 ? 'day' : 'days'})` : ''}`;
  };
  const next = plan.n.find((n) => n > now);
  return [
    latest ? `The data go on to ${counted(now, words)}, which is no planned look.` : '',
    conditionalPower === undefined
      ? ''
      : `Conditional power: ${formatPercent(conditionalPower, 3)}. That is the chance of ending with “${words.reject}”, if the truth is ${effect(plan.theta1, plan, words)}.`,
    next === undefined
      ? ''
      : `The next planned look is at ${counted(next, words)}, after ${more(next)}.`,
    expectedSize0 === undefined || expectedSize1 === undefined
      ? ''
      : `Expect ${more(expectedSize0)} if the truth is ${effect(plan.theta0, plan, words)}, and ${more(expectedSize1)} if it is ${effect(plan.theta1, plan, words)}.`,
    plan.open ? '' : `The run ends after at most ${more(plan.n[plan.n.length - 1])}.`,
  ];
}

/** What lies ahead, or how the run ended. */
export function monitoringRemarks(run: Monitored, named: NamedPlan, words: Words): string[] {
  const { status, power } = run.verdict;
  const games = gameFigures(run, named.plan);
  const elo =
    games && Number.isFinite(games.elo) ? `Elo: ${formatNumber(games.elo, 3)} (logistic). ` : '';
  return [
    games
      ? `${elo}LLR: ${games.llr.toFixed(2).replace('-', '−')}, as the engine testers’ tools print it; the verdict rests on z.${games.gamesLeft === undefined ? '' : ` At most ${formatExact(games.gamesLeft)} games are left.`}`
      : '',
    ...(status === 'continue' ? ahead(run, named, words) : []),
    power === undefined
      ? ''
      : `The last look was moved to where the data end. The power that remains is ${formatPercent(power)}. ${FINISH_CAVEAT}`,
  ].filter(Boolean);
}

/** A split between the arms that contradicts the allocation. */
export function splitWarning({ verdict, glance }: Monitored, words: Words): string | undefined {
  const imbalance = glance?.imbalance ?? verdict.imbalance;
  return (
    imbalance &&
    `The split contradicts the plan: “${words.groupB}” has ${formatPercent(imbalance.share)} of the subjects, where ${formatPercent(imbalance.planned)} was planned. The statistic uses the real sizes, but such a split often means a fault in the assignment or the logging, which biases the result.`
  );
}
