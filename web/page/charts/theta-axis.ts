import { formatExact } from '../../formats/format.ts';
import type { Model } from '../../solver/index.ts';
import { thetaTitle } from '../model/theta-grid.ts';
import { exactTheta } from '../../words/theta.ts';
import type { Words } from '../../words/words.ts';
import type { Axis } from './spec.ts';

/** An axis of true values over a grid, labelled in the form that the visitor typed. */
export function thetaAxis(model: Model, thetas: number[], words: Words): Axis {
  const digits = (value: number): string => formatExact(Number(value.toPrecision(12)));
  return {
    title: thetaTitle(model, words.form),
    min: thetas[0],
    max: thetas.at(-1),
    format: (theta) => exactTheta(theta, model, words, digits),
  };
}
