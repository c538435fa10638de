/** What `design` prints for people. */
import { isTimed, isTwoGroups, lotSizeOf } from '../formats/families.ts';
import { formatExact } from '../formats/format.ts';
import { writeTheta } from '../formats/theta.ts';
import type { Plan } from '../solver/index.ts';
import { figuresOf, hypothesesIn } from './figures.ts';
import type { Solved } from './figures.ts';
import { decisionTables, nominalTable, stoppingTable } from './tables.ts';
import { align, printable, wrap } from './terminal.ts';

export function describeQuestion(plan: Plan): string {
  const { family, ...known } = plan.model;
  const constants = Object.entries(known).map(
    ([name, value]) => `, ${name.replace('lotSize', 'lot size')} ${String(value)}`,
  );
  const [h0, ...alternatives] = hypothesesIn(plan).map(([name, theta]) => `${name} θ = ${theta}`);
  return `${family}${constants.join('')}: ${h0} against ${alternatives.join(' and ')}`;
}

/** The hypotheses as items, and how the shares that were asked for were rounded to them. */
function lotNotes({ call, design: { plan } }: Solved): string[] {
  const items = (theta: number): string => writeTheta(theta, 'items', plan.model, formatExact);
  const asked = [call.request.theta0, call.request.theta1].map(items);
  const used = [plan.theta0, plan.theta1].map(items);
  return [
    `In the lot, that is ${used.join(' against ')}.`,
    ...(asked.join() === used.join()
      ? []
      : [`The shares were rounded outward, from ${asked.join(' and ')}.`]),
  ];
}

/** What is counted, and what the model assumes where its name does not say. */
function notes(solved: Solved): string[] {
  const { model } = solved.design.plan;
  const { yes, no, groupA, groupB, timeUnit } = solved.names;
  if (isTimed(model)) {
    return [
      `θ is the mean time between failures. Averages and limits are total times over all units${timeUnit ? `, and the unit of time is the ${timeUnit.split('/')[0]}` : ''}. The failure rate is assumed constant: wear-out breaks the risks.`,
    ];
  }
  if (isTwoGroups(model)) {
    const [a, b] = [groupA || 'A', groupB || 'B'];
    return [
      `θ is the rate in ${b} ÷ the rate in ${a}. An observation is an event in either group, and the total counts those in ${b}. The risks are exact if subjects are assigned at random one by one, or if events come at steady rates, and only while the groups’ exposure stays in the planned ratio. A split of 51 to 49 can raise α several times, and survival data can halve the power.`,
    ];
  }
  return [
    ...(lotSizeOf(model) === undefined ? [] : lotNotes(solved)),
    ...(yes ? [`“${yes}” counts 1.`] : []),
    ...(no ? [`“${no}” counts 0.`] : []),
  ];
}

/** `listed` ends it with the table that the first release printed. */
export function describeDesign(solved: Solved, listed: boolean): string {
  const { title } = solved.names;
  const sections = [
    [
      ...(title ? [title] : []),
      describeQuestion(solved.design.plan),
      ...wrap(notes(solved).join(' ')),
    ],
    align(figuresOf(solved), 'padEnd'),
    stoppingTable(solved),
    nominalTable(solved),
    ...decisionTables(solved, listed),
  ];
  return printable(
    sections
      .filter((lines) => lines.length > 0)
      .flatMap((lines, i) => (i > 0 ? ['', ...lines] : lines)),
  );
}
