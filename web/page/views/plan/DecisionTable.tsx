import type { ComponentChildren, VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { isContinuous } from '../../../formats/families.ts';
import { formatExact } from '../../../formats/format.ts';
import { cellsOf, shortTable, tableByLooks } from '../../../formats/short-table.ts';
import type { Table, TableColumn } from '../../../formats/short-table.ts';
import { earlyStopOf } from '../../../formats/request.ts';
import type { TableRow } from '../../../formats/table.ts';
import type { Scale } from '../../../models/page-facet.ts';
import type { Plan } from '../../../solver/index.ts';
import { statisticName } from '../../model/families.ts';
import { answerNames, answerWords } from '../../state/answer.ts';
import { pageOf } from '../../state/uses.ts';
import { DataTable } from '../../ui/DataTable.tsx';
import { namesBySide, totalName, type Words } from '../../../words/words.ts';
import type { Answer } from '../../worker/solve.ts';

function howToRead({ by }: Table, plan: Plan, names: Words): string {
  if (by === 'failures') {
    return `Times are total ${names.timeUnits} on test. Until one of the two happens, go on.`;
  }
  if (by === 'total') {
    const first = plan.n[0] > 1 ? ` The first look is at ${formatExact(plan.n[0])}.` : '';
    return `Find the row of your running total, and compare n, the number of ${names.units} so far, with its limits. If neither is met, go on.${first}`;
  }
  const otherwise = plan.n.length > 1 ? ' If none is met, go on to the next look.' : '';
  return `Find the row of the ${names.units} so far, and compare your ${statisticName(plan.model).replace(/^total$/, 'running total')} with its limits.${otherwise}`;
}

/** Two sides: the ends of the range that accepts share one column, as in "8 to 9". */
function withRangeJoined(table: Table, cells: string[]): string[] {
  const from = 1 + table.columns.findIndex(({ key }) => key === 'innerLow');
  if (from === 0) return cells;
  const range = [...new Set(cells.slice(from, from + 2))].join(' to ');
  return [...cells.slice(0, from), range, ...cells.slice(from + 2)];
}

/** A table with more rows than this opens on a sample of so many. */
const [mostRows, sampledRows] = [250, 12];

/** Under each limit, the same on the visitor's own scale. */
function scaled(cells: string[], table: Table, row: TableRow, scale?: Scale): ComponentChildren[] {
  if (!scale || table.by === 'total' || row.from !== row.to) return cells;
  const keys = table.columns.map(({ key }) => key).filter((key) => key !== 'innerHigh');
  return cells.map((cell, i) => {
    const limits = keys[i - 1] === 'innerLow' ? [row.innerLow, row.innerHigh] : [row[keys[i - 1]]];
    const texts = limits.flatMap((limit) =>
      typeof limit === 'number' ? scale.write(limit, row.from) : [],
    );
    return (
      <>
        {cell} <small>{texts.join(' to ')}</small>
      </>
    );
  });
}

export function DecisionTable({ answer }: { answer: Answer }): VNode {
  const { plan } = answer.design;
  const earlyStop = earlyStopOf(answer.question);
  const [byLooks, setByLooks] = useState(false);
  const short = useMemo(() => shortTable(plan, earlyStop), [plan]);
  const turned = byLooks && short.by === 'total';
  const table = useMemo(() => (turned ? tableByLooks(plan, earlyStop) : short), [short, turned]);
  const hasCut = table.columns.some(({ key }) => key === 'cut');
  const names = answerWords.value;
  const scale = pageOf(plan.model).scale?.({ answer, words: names, names: answerNames.value });
  const [whole, setWhole] = useState(false);
  const { length } = table.rows;
  const sampled = length > mostRows && !whole;
  const rowAt = (i: number): TableRow =>
    table.rows[sampled ? Math.round((i * (length - 1)) / (sampledRows - 1)) : i];
  const { low, high } = namesBySide(plan, names);
  const conditions: Partial<Record<TableColumn['key'], string>> =
    table.by === 'total'
      ? { low: 'once n reaches', high: 'if n is at most' }
      : { innerLow: `if the ${statisticName(plan.model)} is` };
  const heading = ({ key, decision, condition }: TableColumn): VNode => (
    <>
      {decision && (
        <span class={`decision ${hasCut ? '' : decision === 'accept' ? 'accept' : 'reject'}`}>
          {hasCut ? 'Stop' : names[decision]}
        </span>
      )}{' '}
      {conditions[key] ?? condition.replace('the total is', `the ${statisticName(plan.model)} is`)}
    </>
  );
  const first = {
    looks: `After this many ${names.units}`,
    total: totalName(plan.model, names),
    failures: `Number of ${names.units}`,
  };
  const headings = table.columns.filter(({ key }) => key !== 'innerHigh').map(heading);
  return (
    <div class="plan-table">
      <h3>Decision table</h3>
      <div class="with-notes">
        <DataTable
          label="Decision table"
          columns={[first[table.by], ...headings]}
          length={sampled ? sampledRows : length}
          row={(i) =>
            scaled(withRangeJoined(table, cellsOf(table, rowAt(i), plan)), table, rowAt(i), scale)
          }
        />
        <div>
          {length > mostRows && (
            <p class="hint">
              {sampled &&
                `These are ${sampledRows} of the plan’s ${formatExact(length)} rows, evenly spread. Run applies them all for you. For a table to use by hand, look in groups. `}
              <button type="button" class="link no-print" onClick={() => setWhole(!whole)}>
                {whole ? 'Show a summary' : 'Show every row'}
              </button>
            </p>
          )}
          <p class="hint">
            {howToRead(table, plan, names)} A dash means that there is no such stop in that row.
            {isContinuous(plan.model) && ' The limits are rounded.'}
            {scale && table.by !== 'total' && ` In small type: ${scale.name}.`}
            {hasCut &&
              ` A low stop means “${low}” and a high one “${high}”, except in a row with a dividing total: there any stop up to that total means the first, and any above it the second.`}
            {plan.open &&
              ` The two lines go on past ${formatExact(plan.n[plan.n.length - 1])}, which almost no run reaches.`}
          </p>
          {short.by === 'total' && (
            <button type="button" class="link no-print" onClick={() => setByLooks(!byLooks)}>
              List it by {turned ? 'running total' : `number of ${names.units}`}
            </button>
          )}
        </div>
      </div>
    </div>
  );
}
