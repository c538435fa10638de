import { lookWatcher, sizeOfAnalysis } from '../../formats/analyses.ts';
import { FormatError, quote } from '../../formats/error.ts';
import { Unreadable } from '../../formats/observations/choices.ts';
import { several, type Data, type Form, type Forms } from '../../formats/observations/form.ts';
import { zRows } from '../../formats/observations/forms/arms.ts';
import { cellAt, type Row } from '../../formats/observations/grid.ts';
import type { Table } from '../../formats/observations/table.ts';
import { logReader, NO_PAIRS } from './log.ts';

/** The first summary at or past each planned look is an analysis. */
function analysed(
  table: Table,
  summaryAt: (row: Row) => number[] | undefined,
  meaning: string,
): Data {
  const { n = [], open } = table.context;
  const due = lookWatcher({ n, open });
  const analyses: { counts: number[] }[] = [];
  let latest: { counts: number[] } | undefined;
  for (const row of table.rows) {
    const counts = summaryAt(row);
    if (!counts || (latest && counts.join() === latest.counts.join())) continue;
    latest = { counts };
    if (due(sizeOfAnalysis(latest)) && !table.reading.oneAnalysis) analyses.push(latest);
  }
  if (!latest) throw new Unreadable(NO_PAIRS);
  if (table.reading.oneAnalysis) analyses.push(latest);
  const counted = `${several(sizeOfAnalysis(latest), 'pair')}, counted as ${latest.counts.join(', ')}`;
  return {
    entries: [],
    analyses,
    latest: latest === analyses.at(-1) ? undefined : latest,
    meaning: [meaning, counted],
  };
}

const engineLog: Form = {
  name: 'engine-log',
  unordered: true,
  read(table) {
    const read = logReader();
    const summaryAt = (row: Row): number[] | undefined => {
      try {
        return read(row.cells.join(' '));
      } catch (error) {
        if (!(error instanceof FormatError)) throw error;
        return table.fail(row, undefined, error.message);
      }
    };
    return analysed(
      table,
      summaryAt,
      'they are the log of a match, in which the first engine is B',
    );
  },
};

/** A row holds B's score in one pair, or the five counts so far. */
const scores: Form = {
  name: 'scores',
  read(table) {
    const columns = table.all('value');
    if (columns.length === 5) {
      return analysed(
        table,
        (row) => columns.map((column) => table.count(row, column)),
        'each holds the five counts so far',
      );
    }
    const [column, counts] = [table.need('value'), [0, 0, 0, 0, 0]];
    const summaryAt = (row: Row): number[] => {
      const place = 2 * table.number(row, column);
      if (!(place in counts))
        table.fail(
          row,
          column,
          `A pair scores 0, 0.5, 1, 1.5 or 2, not ${quote(String(cellAt(row, column)))}.`,
        );
      counts[place]++;
      return [...counts];
    };
    return analysed(table, summaryAt, 'each is B’s score in a pair');
  },
};

export default {
  forms: [engineLog, scores, zRows],
  roles: { value: () => 'Score, count or z', size: () => 'Number of pairs' },
  hint: 'The output of fastchess, fishtest or OpenBench. Or the five counts, or a row for each pair with its score.',
  typed: {
    labels: ({ units }) =>
      ['0', '½', '1', '1½', '2'].map((score) => `Scored ${score}: ${units} so far`),
    analysis: (counts) => ({ counts }),
  },
  stream: logReader,
} satisfies Forms;
