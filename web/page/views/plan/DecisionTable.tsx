import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { isContinuous } from '../../../formats/families.ts';
import { formatExact } from '../../../formats/format.ts';
import {
  decisionsBySide,
  decisionTable,
  formatLimit,
  formatLooks,
  lookRows,
} from '../../../formats/table.ts';
import type { Plan } from '../../../solver/index.ts';
import { stale, words } from '../../state/index.ts';
import { DataTable } from '../../ui/DataTable.tsx';

/** Whether there are sample numbers between the looks. */
function skips({ n }: Plan): boolean {
  return n[n.length - 1] - n[0] >= n.length;
}

export function DecisionTable({ plan }: { plan: Plan }): VNode {
  // Merging separate looks would hide where they are, as "20–40" does for 20, 30 and 40.
  const rows = useMemo(() => (skips(plan) ? lookRows(plan) : decisionTable(plan)), [plan]);
  const hasCut = useMemo(() => rows.some((row) => row.cut !== undefined), [rows]);
  const { low, high } = decisionsBySide(plan);
  const heading = (decision: 'accept' | 'reject', condition: string): VNode => (
    <>
      <span class={hasCut ? 'decision' : `decision ${decision}`}>
        {hasCut ? 'Stop' : words.value[decision]}
      </span>{' '}
      {condition}
    </>
  );
  return (
    <div class={stale.value ? 'plan-table stale' : 'plan-table'}>
      <h3>Decision table</h3>
      <DataTable
        label="Decision table"
        columns={[
          `After this many ${words.value.units}`,
          heading(low, 'if the total is at most'),
          heading(high, 'if the total is at least'),
          ...(hasCut ? ['Dividing total'] : []),
        ]}
        length={rows.length}
        row={(i) => [
          formatLooks(rows[i]),
          formatLimit(rows[i].low, plan),
          formatLimit(rows[i].high, plan),
          ...(hasCut ? [formatLimit(rows[i].cut ?? null, plan)] : []),
        ]}
      />
      <p class="hint">
        {plan.n.length > 1 &&
          'Between the limits, go on to the next look, if there is one. A dash means that no run stops on that side at that step.'}
        {isContinuous(plan.model) && ' The limits are rounded.'}
        {hasCut &&
          ` A low stop means “${words.value[low]}” and a high one “${words.value[high]}”, except in a row with a dividing total: there any stop up to that total means the first, and any above it the second.`}
        {plan.open &&
          ` The two lines go on past ${formatExact(plan.n[plan.n.length - 1])}, which almost no run reaches.`}
      </p>
    </div>
  );
}
