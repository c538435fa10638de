import { underEach, type Printout, type Solved } from '../../cli/figures.ts';
import { circumstancesOf } from '../../formats/circumstances.ts';
import { formatExact } from '../../formats/format.ts';
import { groupNames } from '../../formats/observations/groups.ts';
import { parametersOf } from '../index.ts';

/** Counting events alone wastes subjects where the event is common. */
function againstProportions({
  solver,
  call,
  design: { plan, worstTheta },
  names,
}: Solved): string[] {
  const { baseline } = circumstancesOf(names);
  if (
    baseline === undefined ||
    call.kind !== 'design' ||
    baseline * Math.max(plan.theta0, plan.theta1) >= 1
  )
    return [];
  const allocation = Number(parametersOf(plan.model).allocation);
  const [theta0, theta1] = [plan.theta0, plan.theta1].map((ratio) => baseline * (ratio - 1));
  const rate = baseline + theta1;
  const sd = Math.sqrt(
    (1 + allocation) * (baseline * (1 - baseline) + (rate * (1 - rate)) / allocation),
  );
  const alpha = call.request.alpha / (plan.theta2 === undefined ? 1 : 2);
  const fixed = solver.design({
    model: { family: 'normal', sd },
    theta0,
    theta1,
    alpha,
    beta: call.request.beta,
    method: 'fixed',
  }).plan.n[0];
  const [worst] = solver.subjects(plan, baseline, [worstTheta ?? plan.theta1]);
  return worst > fixed
    ? [
        `At this rate an ordinary fixed test of two proportions needs only about ${formatExact(fixed)} subjects. Use --family two-proportions.`,
      ]
    : [];
}

export default {
  notes(solved) {
    const [a, b] = groupNames(solved);
    return [
      `θ is the rate in ${b} ÷ the rate in ${a}. An observation is an event in either group, and the total counts those in ${b}. The risks are exact if subjects are assigned at random one by one, or if events come at steady rates, and only while the groups’ exposure stays in the planned ratio. A split of 51 to 49 can raise α several times, and survival data can halve the power.`,
      ...againstProportions(solved),
    ];
  },
  figures({ solver, design: { plan }, names }) {
    const { baseline } = circumstancesOf(names);
    return {
      'Average subjects':
        baseline !== undefined &&
        underEach(plan, (ratio) => solver.subjects(plan, baseline, [ratio])[0]),
    };
  },
} satisfies Printout;
