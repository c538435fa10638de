import type { Run } from '../../../../formats/saved-run.ts';
import { describeFinish } from '../../../../report/finish.ts';
import type { Design, Finish, Judgement, Misfit, Plan } from '../../../../solver/index.ts';
import type { Path } from '../../../charts/boundary-spec.ts';
import type { Words } from '../../../../words/words.ts';
import { planFlags } from '../about-plan.ts';
import type { Analysis } from '../analyses.ts';
import { describeMoves } from '../looks/record.ts';
import { describeLate, describeMisfit, describeSkipped, sampleNotes } from '../sentences.ts';

/** All that a report is made from, on paper or as CSV. */
export interface Facts {
  run: Run;
  /** The run's plan, or if the run was ended off it, the plan as it was carried out. */
  plan: Plan;
  words: Words;
  design: Design;
  verdict: Judgement;
  finish?: Finish;
  /** Up to the stop. */
  path: Path;
  /** Further departures from the plan. */
  notes?: string[];
  analyses: Analysis[];
  misfit?: Misfit;
}

/** Every way in which the run departed from its plan or its model. */
export function departures({
  run,
  words,
  design,
  verdict,
  finish,
  misfit,
  notes = [],
}: Facts): string[] {
  return [
    ...notes,
    ...describeMoves(run, words),
    ...(finish ? [describeFinish(finish)] : []),
    ...(verdict.skipped > 0 ? [describeSkipped(verdict, run.plan)] : []),
    describeLate(run, verdict, words),
    ...(misfit ? [describeMisfit(misfit)] : []),
    ...sampleNotes(run, words),
    ...planFlags(run, design),
  ].filter(Boolean);
}
