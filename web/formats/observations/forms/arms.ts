/** The forms of two arms' data. Each gives analyses of all the data so far. */
import type { Analysis } from '../../../solver/index.ts';
import { lookWatcher, sizeOfAnalysis } from '../../analyses.ts';
import { formatExact } from '../../format.ts';
import { groupBy } from '../../group-by.ts';
import { wordOf } from '../cells.ts';
import { Unreadable, type Doubt } from '../choices.ts';
import { several, wordMeaning, type Data, type Form } from '../form.ts';
import { cellAt, type Row } from '../grid.ts';
import { groupNames } from '../groups.ts';
import { nameOf, type Column, type Table } from '../table.ts';

/** One arm's data so far. */
export interface Arm {
  /** What it adds to an analysis's size. */
  readonly size: number;
  /** Takes in a row that is one subject. */
  addSubject(row: Row): void;
  /** Takes in a row of totals, in these columns: n, then the events or the mean, then the sd. */
  addTotals?(row: Row, columns: Column[]): void;
  /** As an analysis holds it, or nothing while it is too small for one. */
  snapshot(): object | undefined;
  /** "12 of 100". */
  describe(): string;
}

export type MakeArm = (table: Table) => Arm;

function analysisOf([a, b]: Arm[]): Analysis | undefined {
  const [first, second] = [a.snapshot(), b.snapshot()];
  return first && second && ({ a: first, b: second } as Analysis);
}

function dataOf(
  table: Table,
  arms: Arm[],
  analyses: Analysis[],
  meaning: string[],
  doubts: Doubt[] = [],
): Data {
  const names = groupNames(table.context);
  const whole = analysisOf(arms);
  if (!whole) {
    throw new Unreadable(
      `Arm ${names[arms.findIndex((arm) => !arm.snapshot())]} has too few subjects for an analysis.`,
    );
  }
  const last = analyses.at(-1);
  const latest = last && sizeOfAnalysis(last) === sizeOfAnalysis(whole) ? undefined : whole;
  const group = table.find('group');
  return {
    ...{ entries: [], analyses, latest, doubts },
    meaning: [
      group ? wordMeaning(table, group, `arm ${names[1]}`) : '',
      ...meaning,
      arms.map((arm, side) => `${arm.describe()} in ${names[side]}`).join(', and '),
      `${formatExact(analyses.length)} ${analyses.length === 1 ? 'analysis' : 'analyses'}`,
    ],
  };
}

/** A row is one subject. There is an analysis at each planned look that the rows reach. */
export function subjectRows(makeArm: MakeArm, meaning: (table: Table) => string): Form {
  return {
    name: 'subjects',
    read(table) {
      const group = table.need('group');
      const { n = [], open } = table.context;
      const [arms, due] = [[makeArm(table), makeArm(table)], lookWatcher({ n, open })];
      const analyses: Analysis[] = [];
      let owed = false;
      for (const row of table.rows) {
        arms[table.bit(row, group)].addSubject(row);
        owed = (due(arms[0].size + arms[1].size) || owed) && !table.reading.oneAnalysis;
        const analysis: Analysis | undefined = owed ? analysisOf(arms) : undefined;
        if (analysis) analyses.push(analysis);
        owed &&= !analysis;
      }
      const whole = table.reading.oneAnalysis ? analysisOf(arms) : undefined;
      const when = whole
        ? 'all the rows make one analysis'
        : 'each planned look that the rows reach is an analysis';
      return dataOf(table, arms, whole ? [whole] : analyses, [meaning(table), when]);
    },
  };
}

/** Rows of totals: one for each arm under each date, or both arms side by side. */
export function totalRows(makeArm: MakeArm): Form {
  return {
    name: 'totals',
    read(table) {
      const [group, date] = [table.find('group'), table.find('date')];
      const own = [table.need('size'), table.need('value'), ...table.all('sd')];
      const columns = [
        group ? own : [table.need('restSize'), table.need('rest'), ...table.all('restSd')],
        own,
      ];
      const seen = [0, 0];
      const keyOf = (row: Row): string | number =>
        date ? wordOf(cellAt(row, date)) : group ? seen[table.bit(row, group)]++ : row.number;
      const arms = [makeArm(table), makeArm(table)];
      const analyses: Analysis[] = [];
      for (const rows of groupBy(table.rows, keyOf).values()) {
        for (const row of rows) {
          for (const side of group ? [table.bit(row, group)] : [0, 1])
            arms[side].addTotals?.(row, columns[side]);
        }
        const [analysis, last] = [analysisOf(arms), analyses.at(-1)];
        if (analysis && (!last || sizeOfAnalysis(analysis) > sizeOfAnalysis(last)))
          analyses.push(analysis);
      }
      const kept = table.reading.oneAnalysis ? analyses.slice(-1) : analyses;
      return dataOf(table, arms, kept, [
        `the sizes are in ${nameOf(own[0])}`,
        table.reading.cumulative || table.rows.length <= (group ? 2 : 1)
          ? ''
          : 'each row adds to those before',
      ]);
    },
  };
}

/** A row is an analysis that was made elsewhere: its size and its z. */
export const zRows: Form = {
  name: 'z',
  read(table) {
    const [sizes, values] = [table.need('size'), table.need('value')];
    const analyses = table.rows.map((row) => ({
      n: table.count(row, sizes),
      z: table.number(row, values),
    }));
    return {
      entries: [],
      analyses,
      meaning: [
        `each is the z of an analysis, with its size in ${nameOf(sizes)}`,
        several(analyses[analyses.length - 1].n, 'observation'),
      ],
    };
  },
};

/** With running totals a row replaces the arm's data, and must not be smaller. */
export function checkGrowth(
  table: Table,
  row: Row,
  column: Column,
  before: number,
  now: number,
): void {
  if (table.reading.cumulative && now < before) {
    table.fail(row, column, `A running total cannot fall, but ${now} follows ${before}.`);
  }
}
