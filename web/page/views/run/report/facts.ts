import type { Run } from '../../../../formats/saved-run.ts';
import type { Design, Judgement, Misfit } from '../../../../solver/index.ts';
import type { Words } from '../../../words/words.ts';
import type { Analysis } from '../analyses.ts';
import { countOf } from '../current.ts';
import { describeMoves } from '../looks/record.ts';
import { describeLate, describeMisfit, describeSkipped, planFlags } from '../sentences.ts';

/** All that a report is made from, on paper or as CSV. */
export interface Facts {
  run: Run;
  words: Words;
  design: Design;
  verdict: Judgement;
  analyses: Analysis[];
  misfit?: Misfit;
}

/** Every way in which the run departed from its plan or its model. */
export function departures({ run, words, design, verdict, misfit }: Facts): string[] {
  const late = countOf(run.entries) - verdict.n;
  return [
    ...describeMoves(run, words),
    ...(verdict.skipped > 0 ? [describeSkipped(verdict)] : []),
    ...(late > 0 ? [describeLate(late, run.overrun ?? false, words)] : []),
    ...(misfit ? [describeMisfit(misfit)] : []),
    ...planFlags(run, design),
  ];
}
