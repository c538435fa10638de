import { formatExact } from '../../../../formats/format.ts';
import { coreOf } from '../../../../models/index.ts';
import type { Context, Paper } from '../../../../models/page-facet.ts';
import { pageOf } from '../../../state/uses.ts';
import { fromOrigin } from './origin.ts';

/** The plan as a sheet or a card has it. */
export function paperOf(context: Context): Paper {
  const { answer, words } = context;
  const { model } = answer.design.plan;
  const own = pageOf(model).paper?.(context);
  if (own) return own;
  const { plan, origin } = fromOrigin(answer.design.plan);
  const { statistic, words: wording } = coreOf(model);
  const how =
    origin === 0
      ? `${wording.counted(words)} Keep ${statistic.kept(words)}.`
      : `Measure each ${words.unit}, and ${origin > 0 ? 'subtract' : 'add'} ${formatExact(Math.abs(origin))}. Keep a running total of these differences, with their signs. The calculator itself takes the plain measurements.`;
  return { plan, how, figure: statistic.sum ? 'total' : statistic.noun.split(' ')[0] };
}
