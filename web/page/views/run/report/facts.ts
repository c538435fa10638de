import type { Run } from '../../../../formats/saved-run.ts';
import type { Design, Judgement, Misfit } from '../../../../solver/index.ts';
import type { Words } from '../../../words/words.ts';
import { planFlags } from '../about-plan.ts';
import type { Analysis } from '../analyses.ts';
import { describeMoves } from '../looks/record.ts';
import { describeLate, describeMisfit, describeSkipped } from '../sentences.ts';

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
  return [
    ...describeMoves(run, words),
    ...(verdict.skipped > 0 ? [describeSkipped(verdict, run.plan)] : []),
    describeLate(run, verdict, words),
    ...(misfit ? [describeMisfit(misfit)] : []),
    ...planFlags(run, design),
  ].filter(Boolean);
}
