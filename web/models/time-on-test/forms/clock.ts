/** What the forms for units that started together share. */
import { circumstancesOf } from '../../../formats/circumstances.ts';
import {
  MAX_OBSERVATIONS,
  sizeOf,
  totalOf,
  valueProblem,
  type Entry,
} from '../../../formats/entries.ts';
import { pool, type ClockEvent } from '../../../formats/log.ts';
import type { Doubt } from '../../../formats/observations/choices.ts';
import { several, type Data } from '../../../formats/observations/form.ts';
import { tooManyCells, type Row } from '../../../formats/observations/grid.ts';
import type { Column, Table } from '../../../formats/observations/table.ts';
import { failuresClause } from './gaps.ts';

export function timeIn(table: Table, row: Row, column: Column): number {
  const time = table.number(row, column);
  const problem = valueProblem(table.context.model, time);
  return problem ? table.fail(row, column, problem) : time;
}

export function addEvents(events: ClockEvent[], count: number, event: ClockEvent): void {
  if (events.length + count > MAX_OBSERVATIONS) throw tooManyCells();
  for (let i = 0; i < count; i++) events.push(event);
}

/** Each stretch with no failure joins the gap that it is part of. */
function wholeGaps(entries: Entry[]): Entry[] {
  const joined: Entry[] = [];
  let waited = 0;
  for (const entry of entries) {
    waited += totalOf(entry);
    if (sizeOf(entry) === 0) continue;
    joined.push(waited);
    waited = 0;
  }
  return waited > 0 ? [...joined, { total: waited, size: 0 }] : joined;
}

/** A unit that had not failed by the last time in the file is still running. */
export function onClock(
  table: Table,
  events: ClockEvent[],
  listed: number,
  meaning: string[],
): Data {
  const units = Math.max(listed, table.reading.units ?? 0);
  const survived = ({ state }: ClockEvent): boolean => state === 'suspended';
  const sorted = events.toSorted(
    (a, b) => a.time - b.time || Number(survived(a)) - Number(survived(b)),
  );
  const end = sorted.at(-1)?.time ?? 0;
  const log = sorted.filter((event) => !survived(event) || event.time < end);
  if (log.at(-1)?.time !== end) log.push({ time: end, state: 'running' });
  const entries = wholeGaps(pool(log, { units }).entries);

  const doubts: Doubt[] = [];
  const planned = circumstancesOf(table.context.names).unitsOnTest;
  if (planned !== undefined && planned !== units) {
    doubts.push({
      kind: 'units-on-test',
      message: `The file is read as ${several(units, 'unit')}, but this test has ${planned}. A unit that is left out loses its time on test.`,
      remedies:
        planned > units ? [{ when: 'the others ran to the end', choices: { units: planned } }] : [],
    });
  }
  const others =
    units > listed ? `, of which ${units - listed} have no row and ran to the end` : '';
  const total = entries.reduce<number>((sum, entry) => sum + totalOf(entry), 0);
  const failures = entries.filter((entry) => sizeOf(entry) > 0).length;
  return {
    ...{ entries, doubts, clock: { units, log } },
    meaning: [
      ...meaning,
      `${several(units, 'unit')} all started together${others}`,
      failuresClause(failures, total),
    ],
  };
}
