/** What `design` prints for people. */
import { coreOf } from '../models/index.ts';
import type { Plan } from '../solver/index.ts';
import { wordsFor } from '../words/words.ts';
import { figuresOf, hypothesesIn, printoutOf } from './figures.ts';
import type { Solved } from './figures.ts';
import { decisionTables, effectTable, nominalTable, stoppingTable } from './tables.ts';
import { align, printable, wrap } from './terminal.ts';

export function describeQuestion(plan: Plan): string {
  const { family, ...known } = plan.model;
  const constants = Object.entries(known).map(
    ([name, value]) => `, ${name.replace('lotSize', 'lot size')} ${String(value)}`,
  );
  const [h0, ...alternatives] = hypothesesIn(plan).map(([name, theta]) => `${name} θ = ${theta}`);
  return `${family}${constants.join('')}: ${h0} against ${alternatives.join(' and ')}`;
}

function notes(solved: Solved): string[] {
  const { names, question, design } = solved;
  const { statistic, words } = coreOf(design.plan.model);
  const terms = wordsFor(names, question);
  return [
    ...(statistic.sum ? [] : [words.counted(terms), words.assumes(terms)]),
    ...(printoutOf(design.plan.model).notes?.(solved) ?? []),
    ...(names.yes && !words.names.includes('groupB') ? [`“${names.yes}” counts 1.`] : []),
    ...(names.no && !words.names.includes('groupB') ? [`“${names.no}” counts 0.`] : []),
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
    effectTable(solved),
    ...decisionTables(solved, listed),
  ];
  return printable(
    sections
      .filter((lines) => lines.length > 0)
      .flatMap((lines, i) => (i > 0 ? ['', ...lines] : lines)),
  );
}
