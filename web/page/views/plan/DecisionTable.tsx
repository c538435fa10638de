import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { isContinuous } from '../../../formats/families.ts';
import { formatExact } from '../../../formats/format.ts';
import { cellsOf, shortTable, tableByLooks } from '../../../formats/short-table.ts';
import type { Table, TableColumn } from '../../../formats/short-table.ts';
import { earlyStopOf } from '../../../formats/request.ts';
import type { Plan } from '../../../solver/index.ts';
import { answerWords } from '../../state/answer.ts';
import { DataTable } from '../../ui/DataTable.tsx';
import { namesBySide, totalName, type Words } from '../../words/words.ts';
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
  return `Find the row of the ${names.units} so far, and compare your running total with its limits.${otherwise}`;
}

/** Two sides: the ends of the range that accepts share one column, as in "8 to 9". */
function withRangeJoined(table: Table, cells: string[]): string[] {
  const from = 1 + table.columns.findIndex(({ key }) => key === 'innerLow');
  if (from === 0) return cells;
  const range = [...new Set(cells.slice(from, from + 2))].join(' to ');
  return [...cells.slice(0, from), range, ...cells.slice(from + 2)];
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
  const { low, high } = namesBySide(plan, names);
  const conditions: Partial<Record<TableColumn['key'], string>> =
    table.by === 'total'
      ? { low: 'once n reaches', high: 'if n is at most' }
      : { innerLow: 'if the total is' };
  const heading = ({ key, decision, condition }: TableColumn): VNode => (
    <>
      {decision && (
        <span class={`decision ${hasCut ? '' : decision === 'accept' ? 'accept' : 'reject'}`}>
          {hasCut ? 'Stop' : names[decision]}
        </span>
      )}{' '}
      {conditions[key] ?? condition}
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
          length={table.rows.length}
          row={(i) => withRangeJoined(table, cellsOf(table, table.rows[i], plan))}
        />
        <div>
          <p class="hint">
            {howToRead(table, plan, names)} A dash means that there is no such stop in that row.
            {isContinuous(plan.model) && ' The limits are rounded.'}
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
