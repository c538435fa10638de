/** The ways in which a run can end, and which of them are wrong at a true value. */
import { coreOf } from '../../../models/index.ts';
import type { Evaluation, Hypotheses, Plan, Simulation } from '../../../solver/index.ts';

export type Ending = Pick<Simulation['paths'][number], 'status' | 'side'>;

/** Chances, or counts of runs. */
type Outcomes = Pick<Evaluation, 'accept' | 'reject' | 'undecided' | 'rejectLow' | 'rejectHigh'>;

/** Those that the plan has. What an unbounded SPRT leaves over is still running, not undecided. */
export function endingsOf(plan: Plan, exact: Outcomes): Ending[] {
  const decisions: Ending[] =
    plan.theta2 === undefined
      ? [{ status: 'accept' }, { status: 'reject' }]
      : [
          { status: 'reject', side: 'low' },
          { status: 'accept' },
          { status: 'reject', side: 'high' },
        ];
  return exact.undecided > 0 && !plan.open ? [...decisions, { status: 'undecided' }] : decisions;
}

export function amountOf({ status, side }: Ending, outcomes: Outcomes): number {
  return (side && outcomes[side === 'low' ? 'rejectLow' : 'rejectHigh']) ?? outcomes[status];
}

export function sameEnding(a: Ending, b: Ending): boolean {
  return a.status === b.status && a.side === b.side;
}

/**
 * Accepting is wrong at or beyond an alternative. Rejecting is wrong unless the truth has left
 * theta0 on that side. So between theta0 and an alternative, neither of their decisions is wrong.
 */
export function isWrong({ status, side }: Ending, hypotheses: Hypotheses, truth: number): boolean {
  const { model, theta0, theta1, theta2 = theta1 } = hypotheses;
  const lot = coreOf(model).theta.denominator?.(model);
  const shift = (theta: number): number =>
    lot ? Math.round(theta * lot) - Math.round(theta0 * lot) : theta - theta0;
  if (status === 'undecided') return false;
  if (status === 'accept') return [theta1, theta2].some((at) => shift(truth) / shift(at) >= 1);
  const upward = side ? side === 'high' : theta1 > theta0;
  return upward ? shift(truth) <= 0 : shift(truth) >= 0;
}
