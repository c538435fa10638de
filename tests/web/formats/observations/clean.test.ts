// A doubt that is always there is never read, so no clean file may raise one.
import { expect, test } from 'vitest';
import { sizeOf } from '../../../../web/formats/entries.ts';
import { counts, groups, onTest, read, times, weights, yesNo } from './support.ts';

const table = (header, ...columns) => [
  header,
  ...columns[0].map((_, i) => columns.map((each) => each[i])),
];
const ids = ['P1', 'P2', 'P3', 'P4', 'P5', 'P6'];
const serial = [1, 2, 3, 4, 5, 6];
const dates = [9, 10, 11, 12, 13, 14].map((day) => `${day}/03/2026`);
const bits = [0, 1, 0, 0, 1, 0];
const named = (no, yes) => bits.map((bit) => (bit ? yes : no));
const some = [2, 0, 3, 1, 0, 2];
const lives = [900, 420, 1100, 180, 750, 1300];
const lot = { theta0: 0.1, theta1: 0.3, yes: 'Defective', no: 'Good' };
const mites = { theta0: 1, theta1: 2 };
const life = { theta0: 1000, theta1: 500 };
const ratio = { theta0: 1, theta1: 2 };

// Each has its model, its rows, its number of observations, its plan and its choices.
const forms = {
  'ones and zeros': [yesNo, table(['no', 'defective'], serial, bits), 6, lot],
  'yes and no': [yesNo, table(['part', 'Defective?'], ids, named('no', 'yes')), 6, lot],
  'own words': [yesNo, table(['date', 'result'], dates, named('good', 'defective')), 6, lot],
  'other words': [
    yesNo,
    table(['part', 'result'], ids, named('pass', 'fail')),
    6,
    lot,
    { yes: 'fail' },
  ],
  batches: [
    yesNo,
    table(['box', 'n', 'bad'], ids, [9, 12, 10, 9, 8, 12], some),
    60,
    lot,
    { sizeColumn: 'n' },
  ],
  fractions: [
    yesNo,
    table(
      ['box', 'bad'],
      ids,
      some.map((bad) => `${bad}/10`),
    ),
    60,
    lot,
  ],
  counts: [counts, table(['leaf', 'mites'], serial, some), 6, mites],
  'dated counts': [
    counts,
    table(['date', 'day', 'mites'], dates, ['Mon', 'Tue', 'Wed', 'Mon', 'Tue', 'Wed'], some),
    6,
    mites,
  ],
  measurements: [
    weights,
    table(
      ['jar', 'weight (g)'],
      ids,
      some.map((more) => 499.25 + more),
    ),
    6,
    { theta0: 500, theta1: 502 },
  ],
  lifetimes: [times, table(['lamp', 'hours'], ids, lives), 6, life],
  gaps: [onTest, table(['failure', 'hours between'], serial, lives), 6, life],
  units: [
    onTest,
    table(['unit', 'hours', 'status'], ids, lives, named('running', 'failed')),
    2,
    life,
  ],
  periods: [
    onTest,
    table(['week', 'hours', 'failures'], serial, lives, some),
    8,
    life,
    { sizeColumn: 'failures' },
  ],
  subjects: [groups, table(['user', 'arm', 'bought'], ids, [...'ABBAAB'], bits), 2, ratio],
  'two columns': [groups, table(['date', 'A', 'B'], dates, some, bits), 10, ratio],
};

const joined = (rows, mark, end = '\n') => rows.map((row) => row.join(mark)).join(end) + end;
const variants = {
  commas: (rows) => joined(rows, ','),
  tabs: (rows) => joined(rows, '\t', '\r\n'),
  semicolons: (rows) => joined(rows, ';').replace(/(?<=\d)\.(?=\d)/g, ','),
  quoted: (rows) =>
    joined(
      rows.map((row) => row.map((cell) => `"${cell}"`)),
      ',',
    ),
  'UTF-8 with a mark': (rows) => `\ufeff${joined(rows, ',', '\r\n')}`,
  'UTF-16': (rows) => Buffer.from(`\ufeff${joined(rows, '\t')}`, 'utf16le'),
  'Windows-1252 with a title': (rows) =>
    Buffer.from(`Prüfung März 2026\n${joined(rows, ';')}`, 'latin1'),
  'a padded title': (rows) => `Spring survey,,\n,,\n${joined(rows, ',')}`,
  'notes above': (rows) => `Site:,North\nChecked by:,QA\n\n${joined(rows, ',')}`,
  'empty rows': (rows) => `\n${joined(rows.slice(0, 4), ',')},,\n${joined(rows.slice(4), ',')}\n\n`,
  'an empty column': (rows) =>
    joined(
      rows.map((row) => ['', ...row, '']),
      ',',
    ),
};

test.each(
  Object.keys(forms).flatMap((form) => Object.keys(variants).map((variant) => [form, variant])),
)('%s, as %s', (form, variant) => {
  const [model, rows, n, plan, choices] = forms[form];
  const { entries, doubts, error } = read(variants[variant](rows), model, choices, plan);
  expect([error?.message, doubts]).toEqual([undefined, []]);
  expect(entries.reduce((sum, entry) => sum + sizeOf(entry), 0)).toBe(n);
});
