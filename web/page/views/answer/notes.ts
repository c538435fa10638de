/** What follows from the answer in the visitor's own circumstances. */
import type { Circumstances } from '../../../formats/circumstances.ts';
import { isTimed, lotSizeOf, parameterOf } from '../../../formats/families.ts';
import { formatExact, formatNumber, formatPercent } from '../../../formats/format.ts';
import type { Design } from '../../../solver/index.ts';
import { families } from '../../model/families.ts';
import { tidy } from '../../model/theta-grid.ts';
import { isModified } from '../../words/proof.ts';
import { isFixedDuration } from '../../words/sentences.ts';
import { whenTheta } from '../../words/theta.ts';
import { counted, timed, type Words } from '../../words/words.ts';
import { unlessRefused } from '../../worker/calls.ts';
import type { Answer } from '../../worker/solve.ts';
import type { Call } from '../../worker/use-solver.ts';

/** How the two shares of a lot became whole numbers of items. */
export function roundingNote({ call, design: { plan } }: Answer, words: Words): string {
  const lot = lotSizeOf(plan.model);
  if (lot === undefined) return '';
  const parts = (['theta0', 'theta1'] as const).map((name) => {
    const [asked, items] = [tidy(call.request[name] * lot), Math.round(plan[name] * lot)];
    const share = formatPercent(call.request[name], 6);
    if (Math.abs(asked - items) < 1e-6) return `${share} is ${counted(items, words)}`;
    return `${share} is rounded ${items < asked ? 'down' : 'up'} to ${counted(items, words)}`;
  });
  return `In a lot of ${formatExact(lot)}, ${parts.join(' and ')}.`;
}

export function calendarNote(answer: Answer, { unitsOnTest }: Circumstances, words: Words): string {
  const { plan, asn, worstAsn, maxTime } = answer.design;
  if (!isTimed(plan.model) || unitsOnTest === undefined || unitsOnTest === 1) return '';
  const each = (time: number): string => formatNumber(time / unitsOnTest, 3);
  const running = `With ${formatExact(unitsOnTest)} units running, and each failed one replaced`;
  if (isFixedDuration(answer) && maxTime) {
    return `${running}, the test takes ${timed(each(maxTime), words)} by the clock.`;
  }
  const longest = maxTime ? `, and the longest test ${each(maxTime)}` : '';
  return `${running}, the average above is ${timed(each(isModified(answer) ? asn : worstAsn), words)} by the clock${longest}.`;
}

export async function subjectsNote(
  call: Call,
  { design: { plan, worstTheta } }: Answer,
  { baseline }: Circumstances,
  words: Words,
): Promise<string> {
  if (families[plan.model.family].circumstance !== 'baseline' || baseline === undefined) return '';
  const thetas = [plan.theta0, plan.theta1, ...(worstTheta === null ? [] : [worstTheta])];
  const subjects = await unlessRefused(call('subjects', plan, baseline, thetas));
  if (!subjects) return '';
  const [at0, at1, between] = subjects.map(
    (count, i) =>
      `${formatExact(Math.round(Number(count.toPrecision(3))))} ${whenTheta(thetas[i], plan, words)}`,
  );
  const list = between ? `${at0}, ${at1}, and in between, ${between}` : `${at0}, and ${at1}`;
  return `At a rate of ${formatPercent(baseline)} in “${words.groupA}”, the expected number of subjects in both groups together is ${list}.`;
}

/** The true risks if a constant that the visitor had to estimate is off by a quarter. */
export async function misestimateNote(call: Call, { design: { plan } }: Answer): Promise<string> {
  const { constant } = families[plan.model.family];
  if (!constant?.estimated) return '';
  const cases: string[] = [];
  for (const factor of [1.25, 0.75]) {
    const value = tidy(factor * (parameterOf(plan.model) ?? NaN));
    const model = { ...plan.model, [constant.field]: value };
    const found: Design | undefined = await unlessRefused(call('assess', { ...plan, model }));
    if (!found) return '';
    const risks = [found.alpha, Math.max(found.beta, found.beta2 ?? 0)];
    cases.push(
      `${risks.map((risk) => formatPercent(risk, 2)).join(' and ')} at ${constant.symbol} = ${formatNumber(value)}`,
    );
  }
  return `If ${constant.symbol} is off by a quarter, the true risks are ${cases.join(', or ')}.`;
}
