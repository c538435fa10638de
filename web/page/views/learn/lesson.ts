import { namesWith } from '../../../formats/scenario.ts';
import type { Design, Hypotheses, Simulation } from '../../../solver/index.ts';
import { compare, designOf } from '../../comparison/comparison.ts';
import { standardTests } from '../../comparison/contenders.ts';
import { overlay, type Overlay } from '../../comparison/overlay.ts';
import { wordsFor, type Words } from '../../../words/words.ts';
import type { Call } from '../../worker/use-solver.ts';

export const coin: Hypotheses = { model: { family: 'bernoulli' }, theta0: 0.5, theta1: 0.7 };
export const coinWords: Words = wordsFor(
  namesWith({ unit: 'toss', yes: 'Heads', accept: 'fair', reject: 'biased' }),
);

/** The plans behind the lesson's pictures and figures. */
export interface Lesson {
  optimal: Design;
  sprt: Design;
  fixed: Design;
  /** Those three on common axes. */
  curves: Overlay;
  /** A few runs of a fair coin and a few of a biased one. */
  runs: Simulation['paths'];
}

export async function prepareLesson(call: Call): Promise<Lesson> {
  const lineup = standardTests({ kind: 'design', request: { ...coin, alpha: 0.05, beta: 0.05 } });
  const contenders = lineup?.contenders.filter(({ id }) => id !== '2-sprt') ?? [];
  const comparison = lineup && (await compare(call, { ...lineup, contenders }));
  const [optimal, sprt, fixed] = contenders.map(({ id }) => comparison && designOf(comparison, id));
  const curves = comparison && optimal && (await overlay(call, comparison.entries, optimal.theta));
  if (!optimal || !sprt || !fixed || !curves) throw new Error('The example could not be solved.');

  const runs: Lesson['runs'] = [];
  for (const [seed, theta] of [coin.theta0, coin.theta1].entries()) {
    runs.push(...(await call('simulate', optimal.plan, { theta, seed, runs: 2, paths: 2 })).paths);
  }
  return { optimal, sprt, fixed, curves, runs };
}
