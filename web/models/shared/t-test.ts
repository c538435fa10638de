/** What the page says of both t-tests. */

import { formatExact } from '../../formats/format.ts';
import type { Plan } from '../../solver/types.ts';
import { exactTheta, thetaNoun } from '../../words/theta.ts';
import { parametersOf } from '../index.ts';
import type { Context, PageFacet, Scale } from '../page-facet.ts';

export const tTests: PageFacet['tests'] = {
  sprt: 'Sequential t-test (SPRT)',
  fixed: 'Fixed t-test',
};

export const invariance =
  'The lower bound is for all tests that do not depend on the unit of measurement.';

/** The limits on t as the effect that would lie on them. `information` is that of n observations. */
export function effectSeen({ answer, words }: Context, information: (n: number) => number): Scale {
  const { model } = answer.design.plan;
  const digits = (value: number): string => formatExact(Number(value.toPrecision(3)));
  const rough = words.form === 'difference' ? ', if σ is as guessed' : '';
  return {
    name: `${thetaNoun(model, words)} seen at that limit${rough}`,
    write: (t, n) => exactTheta(t / Math.sqrt(information(n)), model, words, digits),
  };
}

/** " − 500", as it follows a mean, or nothing if the null value is 0. */
export function lessOrigin({ model }: Plan): string {
  const origin = Number(parametersOf(model).origin);
  return origin === 0 ? '' : ` ${origin < 0 ? '+' : '−'} ${formatExact(Math.abs(origin))}`;
}
