import { groupBy } from '../../formats/group-by.ts';
import { circumstancesOf } from '../../formats/circumstances.ts';
import { isUnfinished, wordOf } from '../../formats/observations/cells.ts';
import { NONE, Unreadable, type Remedy } from '../../formats/observations/choices.ts';
import type { Draft } from '../../formats/observations/propose/draft.ts';
import { headed, isIndex } from '../../formats/observations/propose/hints.ts';
import {
  doubtStatus,
  proposeStatus,
  proposeTwoTimes,
  statusIsOpen,
} from '../../formats/observations/propose/lifetimes.ts';
import type { Guess } from '../../formats/observations/propose/propose.ts';
import {
  describeNumbers,
  holdsBits,
  holdsTimesOfDay,
  quantityCandidates,
  valueColumns,
} from '../../formats/observations/propose/values.ts';
import { repeatsInRuns, steps, type Shape } from '../../formats/observations/shape.ts';
import { nameOf } from '../../formats/observations/table.ts';

const GAPS: Remedy = {
  when: 'each time is the total, over all units, since the row before',
  choices: { times: 'gaps' },
};
const UNITS: Remedy = {
  when: 'each row is one unit’s own time on the clock',
  choices: { times: 'units' },
};

/** A column that counts failures, and does not merely number or mark them. */
function failureCounts(draft: Draft): Shape | undefined {
  const counts = (shape: Shape): boolean =>
    headed('failure', shape) &&
    (shape.counts || shape.filled.length === 0) &&
    !isIndex({ ...shape, serial: shape.serial && !/s$/.test(shape.name) }) &&
    (holdsBits(shape)
      ? /s\b|ä/.test(shape.name)
      : !/code|mode|station|\bat\b|time|hours|cycles/.test(shape.name.replace('times', ''))) &&
    !shape.cells.every((cell) => wordOf(cell) === '1') &&
    (!!draft.find('value') || draft.numeric.some((other) => other !== shape));
  return draft.free.find(counts);
}

/** A log of dates, perhaps with the time of day beside them. */
function proposeDated(draft: Draft): boolean {
  const timeOfDay = [draft.find('value') ?? [], draft.numeric].flat();
  const date =
    draft.find('date') ??
    (timeOfDay.every(holdsTimesOfDay) ? draft.free.find(({ dates }) => dates) : undefined);
  if (!date) return false;
  const orders =
    date.dates?.filter(([, times]) => steps(times).rises === 0 || steps(times).falls === 0) ?? [];
  draft.give(date, 'date', { notation: (orders.at(0) ?? date.dates?.[0])?.[0] });
  const clock = timeOfDay.find(holdsTimesOfDay);
  if (clock) draft.give(clock, 'value');
  draft.reading.form = 'dated';
  draft.reading.units ??= circumstancesOf(draft.context.names).unitsOnTest;
  if (!draft.choices.dateColumn) {
    draft.doubt(
      'dates',
      'The rows are read as a log of dates and times. The earliest is taken as the start, and the time between them as time on test.',
      [{ when: 'that is right', choices: { dateColumn: draft.key(date) } }],
    );
  }
  return true;
}

/** Rising times beside a falling number of units. */
function proposeLifeTable(draft: Draft): void {
  const trend = (shape: Shape): ReturnType<typeof steps> => steps(shape.numbers ?? []);
  const all = [draft.find('value') ?? [], draft.free]
    .flat()
    .filter((shape) => shape.numbers && shape.filled.length > 1);
  const times = all.find(
    (shape) => trend(shape).rises === shape.filled.length - 1 && !shape.consecutive,
  );
  const failures =
    draft.find('size') ??
    draft.free.find(
      (shape) =>
        shape.counts &&
        shape !== times &&
        (headed('failure', shape) ||
          (all.length === 3 &&
            Math.max(...(shape.numbers ?? [])) < 10 &&
            !isIndex(shape) &&
            trend(shape).falls !== shape.cells.length - 1)),
    );
  const follows = ({ numbers = [] }: Shape): boolean =>
    numbers.every(
      (left, i) =>
        i === 0 || numbers[i - 1] - left >= (failures ? Number(failures.cells[i]) || 0 : 1),
    );
  const survivors =
    draft.find('survivors') ??
    (times && statusIsOpen(draft) && !draft.choices.times && !draft.choices.cumulative
      ? draft.free.find(
          (shape) =>
            shape !== failures &&
            shape.counts &&
            shape.filled.length === shape.cells.length &&
            trend(shape).falls > 0 &&
            follows(shape) &&
            (!!failures || headed('survival', shape)),
        )
      : undefined);
  if (!survivors) return;
  draft.give(survivors, 'survivors');
  if (failures) draft.give(failures, 'size');
  if (times && !draft.find('value')) draft.give(times, 'value');
  if (draft.choices.survivorsColumn) return;
  draft.doubt(
    'survivors',
    `${nameOf(survivors)} is read as the units left after each row’s failures, and each failure as coming at its row’s time.`,
    [{ when: 'that is right', choices: { survivorsColumn: draft.key(survivors) } }],
  );
}

/** A column that names units, of which some have several rows. */
function proposeRepaired(draft: Draft, time: Shape): boolean {
  const repeats = (shape: Shape): boolean =>
    shape.words.length < shape.cells.length &&
    shape.filled.length === shape.cells.length &&
    !shape.dates;
  const agesRise = ({ cells }: Shape): boolean =>
    [...groupBy(time.numbers ?? [], (_, row) => wordOf(cells[row])).values()].every(
      (ages) => steps(ages).falls === 0,
    );
  const status = draft.find('status');
  const ends = (shape: Shape): boolean => {
    const failed = draft.reading.columns[status?.index ?? 0].ones ?? [];
    const open = shape.cells.filter((_, row) => !failed.includes(wordOf(status?.cells[row] ?? '')));
    return (
      open.length === shape.words.length && new Set(open).size === open.length && agesRise(shape)
    );
  };
  const guessed = draft.free.find(
    (shape) =>
      status && repeats(shape) && shape.words.length > 1 && (headed('unit', shape) || ends(shape)),
  );
  const unit = draft.find('unit') ?? (draft.choices.times ? undefined : guessed);
  if (!unit) return false;
  draft.give(unit, 'unit');
  draft.reading.cumulative =
    draft.choices.cumulative ?? (!draft.choices.times && agesRise(unit) && !headed('gap', time));
  if (draft.choices.unitColumn) return true;
  const unitColumn = draft.key(unit);
  draft.doubt(
    'repaired',
    `Names repeat in ${nameOf(unit)}, so the rows are read as units that were repaired and ran on.`,
    [
      { when: 'each time is the unit’s age', choices: { unitColumn, cumulative: true } },
      { when: 'each is the spell since its row before', choices: { unitColumn, times: 'gaps' } },
    ],
  );
  return true;
}

/** Times with nothing beside them are gaps, but may be the clock times of the units that failed. */
function doubtGaps(draft: Draft, time: Shape): void {
  const { choices, context, free } = draft;
  if (choices.cumulative || choices.statusColumn || headed('gap', time)) return;
  const planned = circumstancesOf(context.names).unitsOnTest ?? 1;
  const unit = free.find((shape) => headed('unit', shape));
  const period = free.find((shape) => headed('period', shape) && !shape.dates);
  const why = unit
    ? `${nameOf(unit)} names units`
    : planned > 1 && !draft.find('size')
      ? `the test has ${planned} units`
      : '';
  if (why)
    draft.doubt(
      'units',
      `Each time is read as the total over all units since the row before, but ${why}.`,
      [UNITS, GAPS],
    );
  else if (period && !draft.find('size'))
    draft.doubt(
      'units',
      `Each row is read as one failure, but ${nameOf(period)} suggests periods.`,
      [GAPS],
    );
}

/** Not the numbers of the failures, nor those of units that have several rows each. */
function timeCandidates(draft: Draft): Shape[] {
  const all = quantityCandidates(draft);
  const labels = (shape: Shape): boolean =>
    (headed('failure', shape) && (holdsBits(shape) || shape.consecutive)) ||
    (shape === all[0] &&
      !!draft.find('status') &&
      shape.words.length * 2 <= shape.cells.length &&
      repeatsInRuns(shape));
  return all.filter((shape) => all.length === 1 || !labels(shape));
}

function chooseForm(draft: Draft, time: Shape): string {
  const { choices } = draft;
  const [status, running] = [draft.find('status'), draft.find('running')];
  if (draft.find('survivors')) return 'life-table';
  if (proposeRepaired(draft, time)) return 'repaired';
  if (choices.times ?? choices.cumulative) return choices.times ?? 'gaps';
  if (running) {
    const both = time.cells.some(
      (cell, row) => /\d/.test(String(cell)) && /\d/.test(String(running.cells[row])),
    );
    if (!both || draft.free.some(({ filled }) => filled.length > 0)) return 'units';
    draft.doubt(
      'units',
      `${nameOf(time)} and ${nameOf(running)} are read as two lists, so that a row may hold two units.`,
      [UNITS],
    );
    return 'lists';
  }
  if (headed('gap', time) || (!status && !time.filled.some(isUnfinished))) return 'gaps';
  const period = draft.free.find((shape) => shape.dates ?? headed('period', shape));
  if (status && period && !draft.free.some((shape) => headed('unit', shape))) {
    throw new Unreadable(
      `With ${nameOf(period)} beside the times, a row could be a period or a unit.`,
      { remedies: [GAPS, UNITS] },
    );
  }
  if (headed('total', time) && steps(time.numbers ?? []).falls === 0) {
    draft.doubt('units', `${nameOf(time)} only rises, but each row is read as one unit.`, [
      { when: 'it holds running totals', choices: { cumulative: true } },
      UNITS,
    ]);
  }
  return 'units';
}

export default {
  propose(draft) {
    const { reading, choices } = draft;
    proposeTwoTimes(draft);
    if (!draft.find('running')) proposeLifeTable(draft);
    const worded = draft.free.some((shape) => /^(status|state)$/.test(shape.name));
    const counts =
      statusIsOpen(draft) &&
      !draft.find('size') &&
      !draft.find('running') &&
      !worded &&
      !draft.find('survivors')
        ? failureCounts(draft)
        : undefined;
    if (counts) {
      const key = draft.key(counts);
      throw new Unreadable(`${nameOf(counts)} seems to count the failures in each row.`, {
        remedies: [
          { when: 'each row is a period with that many', choices: { sizeColumn: key } },
          ...(holdsBits(counts)
            ? [{ when: 'it says whether a unit has failed', choices: { statusColumn: key } }]
            : []),
          { when: 'each row is one failure', choices: { statusColumn: NONE, ignore: [key] } },
        ],
      });
    }
    if (!draft.find('survivors') && !draft.find('running')) proposeStatus(draft);
    if (proposeDated(draft)) return;
    const times = valueColumns(draft, timeCandidates(draft));
    const [time] = times;
    const running = draft.find('running');
    for (const shape of times) draft.give(shape, 'value', describeNumbers(draft, shape));
    if (running) draft.give(running, 'running', describeNumbers(draft, running));
    reading.form = chooseForm(draft, time);
    if (reading.form === 'gaps') doubtGaps(draft, time);
    doubtStatus(draft, true);
    const start = draft.free.find(
      ({ name, words }) => /start|install|begin|début|inicio/.test(name) && words.length > 1,
    );
    if (start && reading.form !== 'gaps') {
      draft.doubt(
        'start',
        `${nameOf(start)} differs between units, but they are read as having started together.`,
      );
    }
    // Where only failures are listed, the plan's other units ran on.
    const onlyFailures =
      choices.times === 'units' &&
      !draft.find('status') &&
      !running &&
      !time.filled.some(isUnfinished);
    if (onlyFailures) reading.units ??= circumstancesOf(draft.context.names).unitsOnTest;
    const titled = /(\d+) (units|pumps|items|samples)/.exec(draft.title)?.[1];
    if (titled && Number(titled) > draft.rows.length && !reading.units && !draft.find('size')) {
      draft.doubt(
        'units',
        `The title speaks of ${titled} units, and the time of those with no row is left out.`,
        [
          {
            when: 'the rows are clock times, and the others ran to the end',
            choices: { times: 'units', units: Number(titled) },
          },
          GAPS,
        ],
      );
    }
  },
} satisfies Guess;
