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
import { namesBySide, type Words } from '../../words/words.ts';
import type { Answer } from '../../worker/solve.ts';

function howToRead({ by }: Table, plan: Plan, names: Words): string {
  if (by === 'failures') {
    return `Times are total ${names.timeUnits} on test. Until one of the two happens, go on.`;
  }
  if (by === 'total') {
    const first = plan.n[0] > 1 ? ` The first look is at ${formatExact(plan.n[0])}.` : '';
    return `Find the row of your running total, and compare n, the number of ${names.units} so far. Otherwise go on.${first}`;
  }
  return plan.n.length > 1 ? 'Between the limits, go on to the next look, if there is one.' : '';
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
  const byTotal: Record<string, string> = { low: 'once n reaches', high: 'if n is at most' };
  const heading = ({ key, decision, condition }: TableColumn): VNode => (
    <>
      {decision && key !== 'innerHigh' && (
        <span class={`decision ${hasCut ? '' : decision === 'accept' ? 'accept' : 'reject'}`}>
          {hasCut ? 'Stop' : names[decision]}
        </span>
      )}{' '}
      {table.by === 'total' ? byTotal[key] : condition}
    </>
  );
  const first = {
    looks: `After this many ${names.units}`,
    total: 'With a running total of',
    failures: `Number of ${names.units}`,
  };
  return (
    <div class="plan-table">
      <h3>Decision table</h3>
      <DataTable
        label="Decision table"
        columns={[first[table.by], ...table.columns.map(heading)]}
        length={table.rows.length}
        row={(i) => cellsOf(table, table.rows[i], plan)}
      />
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
  );
}
