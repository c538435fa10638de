import type { Run } from '../../../formats/saved-run.ts';
import type { Outcome } from '../../../report/result.ts';
import type { Words } from '../../../words/words.ts';
import { countOf } from './current.ts';
import { levelOf, type Standing } from './use-standing.ts';

/** The estimates from the first n observations. */
export interface Analysis {
  n: number;
  outcome: Outcome;
}

/** None until a decision; then the one to report, followed after an over-run by that at the stop. */
export function analysesOf(
  run: Run,
  standing: Pick<Standing, 'verdict' | 'atStop' | 'withOverrun' | 'finish' | 'design'>,
  words: Words,
): Analysis[] {
  const { verdict, atStop, withOverrun } = standing;
  const [design, level] = [standing.finish?.ended ?? standing.design, levelOf(run)];
  if (!design || !atStop || (verdict?.status !== 'accept' && verdict?.status !== 'reject')) {
    return [];
  }
  const { status: decision, side, approximate, n } = verdict;
  const common = { design, decision, side, approximate, level, words, form: words.form };
  const stopped = { n, outcome: { ...common, inference: atStop } };
  if (!withOverrun) return [stopped];
  const outcome = { ...common, inference: withOverrun, overrun: true };
  return [{ n: countOf(run.entries), outcome }, stopped];
}
