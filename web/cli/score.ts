/** The score so far that --total and --count give in place of a file. */
import { entryProblem } from '../formats/entries.ts';
import { FormatError } from '../formats/error.ts';
import { isTimed } from '../formats/families.ts';
import { formatLimit } from '../formats/table.ts';
import { coreOf } from '../models/index.ts';
import type { Entry, Judgement, Plan } from '../solver/index.ts';
import { flagOf } from './design-flags.ts';
import { choicesOf } from './reading-flags.ts';
import type { RunFlags } from './run-flags.ts';

const JUST_BEFORE = 1 - 1e-12;

/**
 * The solver takes a batch on test to end with its last failure, but a score does not say when that
 * came. It is put as late as it can have come in a test that was still running, so that the test
 * passes only at the limit for this many failures.
 */
function onTest(plan: Plan, total: number, size: number): Entry[] {
  const limit = plan.high[size - 1] ?? Infinity;
  if (total < limit) return [{ total, size }];
  const latest = limit * JUST_BEFORE;
  if (latest <= (plan.low[size - 1] ?? 0) || (size === plan.n.length && !plan.open)) {
    throw new FormatError(
      `--total: The verdict depends on whether failure ${size} came before a total time of ${formatLimit(limit, plan, 'high')}. Give a file with the time of each failure.`,
    );
  }
  return [
    { total: latest, size },
    { total: total - latest, size: 0 },
  ];
}

export function scoreOf(flags: RunFlags, plan: Plan): Entry[] {
  const { total, count } = flags;
  if (!coreOf(plan.model).statistic.sum) {
    throw new FormatError(
      `The ${plan.model.family} family needs a file of data, as a total and a count do not give its statistic.`,
    );
  }
  if (total === undefined && count === undefined) {
    throw new FormatError('The data are missing. Give a file, or --total and --count.');
  }
  if (total === undefined) throw new FormatError('--count needs --total.');
  if (count === undefined) throw new FormatError('--total needs --count.');
  const [idle] = [
    ...Object.keys(choicesOf(flags, plan.model)),
    ...['reading', 'saveReading'].filter((flag) => flag in flags),
  ];
  if (idle) throw new FormatError(`${flagOf(idle)} applies only to a file.`);
  const entry = { total, size: count };
  const ofCount = entryProblem(plan, 0, { total: 0, size: count });
  const problem = ofCount ?? entryProblem(plan, 0, entry);
  if (problem) throw new FormatError(`${ofCount ? '--count' : '--total'}: ${problem}`);
  return isTimed(plan.model) ? onTest(plan, total, count) : [entry];
}

/** On test every failure is a look, and a score gives the time of none of them. */
export function asScore(judgement: Judgement, plan: Plan): Judgement {
  const { n, beyond } = judgement;
  if (!isTimed(plan.model) || n === 0 || beyond) return judgement;
  return { ...judgement, approximate: true, skipped: n, after: 0 };
}
