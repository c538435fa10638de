/** What `design` prints for people. */
import {
  formatExact,
  formatLowerBound,
  formatNumber,
  formatPercent,
  formatRisk,
  roundBeside,
} from '../formats/format.ts';
import type { Names } from '../formats/question.ts';
import type { Call } from '../solver/call.ts';
import {
  columnsOf,
  decisionTable,
  formatLimit,
  formatLooks,
  tableHeadings,
} from '../formats/table.ts';
import type { Design, Plan } from '../solver/index.ts';
import { align, printable } from './terminal.ts';

export function describeQuestion({ model, theta0, theta1 }: Plan): string {
  const { family, ...known } = model;
  const constants = Object.entries(known).map(([name, value]) => `, ${name} ${String(value)}`);
  return `${family}${constants.join('')}: H0 θ = ${theta0} against H1 θ = ${theta1}`;
}

function figures(design: Design, call: Call): string[][] {
  const { lowerBound, objective, worstTheta, maxSamples, plan } = design;
  const limits = call.kind === 'design' ? call.request : undefined;
  const risk = (name: 'alpha' | 'beta'): string => {
    const limit = limits?.[name];
    if (limit === undefined) return formatRisk(design[name]);
    const verb = design[name] > limit ? 'exceeds the limit' : 'limit';
    return `${formatRisk(design[name], limit)} (${verb} ${formatPercent(limit, 15)})`;
  };
  const average = (value: number): string => formatExact(roundBeside(value, [lowerBound ?? 0]));
  const gap = Math.abs(plan.theta1 - plan.theta0);
  const at = (theta: number): string =>
    `θ = ${formatNumber(theta, 4 + Math.max(0, Math.floor(Math.log10(Math.abs(theta) / gap))))}`;
  const pair = (a?: number, b?: number): string | false =>
    a !== undefined && b !== undefined && `${formatNumber(a, 6)}, ${formatNumber(b, 6)}`;
  const rows: Record<string, string | false> = {
    'Risk α': risk('alpha'),
    'Risk β': risk('beta'),
    'No decision':
      Math.max(design.undecided0, design.undecided1) > 1e-12 &&
      `${formatPercent(design.undecided0)} under H0, ${formatPercent(design.undecided1)} under H1`,
    'Average, at worst': `${average(design.worstAsn)}${worstTheta === null ? '' : ` at ${at(worstTheta)}`}`,
    'Average under H0': formatNumber(design.asn0),
    'Average under H1': formatNumber(design.asn1),
    [`Average at ${at(design.theta)}`]:
      design.asn < design.worstAsn * (1 - 1e-5) && average(design.asn),
    Minimised: objective !== undefined && objective !== design.worstAsn && average(objective),
    'Lower bound': lowerBound !== undefined && formatLowerBound(lowerBound),
    '99% of runs end by': `${formatExact(design.q99)} at ${at(design.theta)}`,
    'Longest run': maxSamples === null ? 'no limit' : formatExact(maxSamples),
    'Multipliers λ0, λ1': pair(design.lambda0, design.lambda1),
    'Thresholds log A, log B': pair(design.logA, design.logB),
  };
  return Object.entries(rows).filter((row): row is [string, string] => row[1] !== false);
}

export function describeDesign(design: Design, call: Call, names: Names): string {
  const { plan } = design;
  const rows = decisionTable(plan);
  const headings = tableHeadings(plan, names, columnsOf(rows));
  const table = rows.map((row) => {
    const limits = [row.low, row.high, row.cut ?? null].map((limit) => formatLimit(limit, plan));
    return [formatLooks(row), ...limits].slice(0, headings.length);
  });
  const grouped = rows.some(({ from, to }) => from !== to) && plan.n.at(-1) !== plan.n.length;
  const looks = plan.n.slice(0, 4).join(', ') + (plan.n.length > 4 ? ', …' : '');
  return printable([
    describeQuestion(plan),
    '',
    ...align(figures(design, call), 'padEnd'),
    '',
    ...(grouped ? [`Look only after ${looks} observations.`] : []),
    ...align([headings, ...table], 'padStart'),
    ...(plan.open ? ['The two lines go on without end.'] : []),
  ]);
}
