/** `design --improve`: the quality levels of a table, and how its improvement compares with it. */
import { formatNumber, formatPercent } from '../formats/format.ts';
import type { Question } from '../formats/question.ts';
import { hypothesesOf, toCall } from '../formats/request.ts';
import {
  largestGap,
  provisionalLevels,
  qualityLevels,
  type Acceptance,
} from '../report/improvement.ts';
import type { Design, Plan, Solver } from '../solver/index.ts';
import { align, printable, wrap } from './terminal.ts';

const acceptanceBy =
  (solver: Solver): Acceptance =>
  (plan, thetas) =>
    solver.curves(plan, thetas).accept;

/** If the question has no values, gives it those of its table. Returns whether it did. */
export async function fillLevels(solver: Solver, question: Question): Promise<boolean> {
  const model = hypothesesOf({ ...question, theta0: '0', theta1: '1' })?.model;
  const [theta0, theta1] = (model && provisionalLevels(model))?.map(String) ?? [];
  if (question.theta0 || question.theta1 || !theta0) return false;
  const read = toCall({ ...question, theta0, theta1 });
  const levels = read.ok
    ? await qualityLevels(read.call.request as Plan, acceptanceBy(solver))
    : [theta0, theta1];
  [question.theta0, question.theta1] = levels.map(String);
  return true;
}

export async function describeImprovement(
  solver: Solver,
  old: Plan,
  improved: Design,
  levelsFound: boolean,
): Promise<string> {
  const before = solver.assess(old);
  const { theta, gap } = await largestGap(before.plan, improved.plan, acceptanceBy(solver));
  const row = (
    name: string,
    { alpha, beta, asn0, asn1, worstAsn, maxSamples }: Design,
  ): string[] => [
    ...[name, formatPercent(alpha), formatPercent(beta)],
    ...[asn0, asn1, worstAsn].map((asn) => formatNumber(asn)),
    String(maxSamples ?? 'no limit'),
  ];
  const headings = ['', 'α', 'β', 'Average, H0', 'Average, H1', 'At worst', 'Longest'];
  const levels = levelsFound
    ? 'No quality levels were given, so H0 and H1 are those that your plan accepts 95% and 10% of the time. '
    : '';
  return printable([
    '',
    ...align([headings, row('Your plan', before), row('This plan', improved)], 'padStart'),
    ...wrap(
      `${levels}The two plans’ chances of accepting differ by at most ${formatNumber(100 * gap, 2)} points, at θ = ${formatNumber(theta, 3)}. A larger --max-samples, or none, saves more.`,
    ),
  ]);
}
