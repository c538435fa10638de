import { expect, test } from 'vitest';
import { totalOf } from '../../../web/formats/entries.ts';
import { corrected, pool } from '../../../web/formats/log.ts';

const at = (state) => (time) => ({ time, state });
const [failed, suspended, running] = ['failed', 'suspended', 'running'].map(at);
const hours = (log, rig = { units: 10 }) =>
  pool(log, rig).entries.reduce((sum, entry) => sum + totalOf(entry), 0);
const two = [failed(100), failed(200), running(300)];

test('total time is the sum of each unit’s own time', () => {
  expect(hours([30, 400, 650, 900, 1100].map(failed))).toBe(8580);
  expect(hours([failed(150), suspended(240), suspended(300), running(800)])).toBe(6290);
  expect(hours(two, { units: 12 })).toBe(3300);
  expect(hours(two, { units: 10, replaced: true })).toBe(3000);
});

test('a correction on the clock changes only that unit’s time', () => {
  expect(hours(corrected(two, 0, undefined, true))).toBe(2900);
  expect(hours(corrected(two, 0, failed(120), true))).toBe(2720);
  expect(corrected(two, 0, failed(250), true)).toEqual([failed(200), failed(250), running(300)]);
});

test('a correction of a total time leaves the later totals as they were seen', () => {
  const log = [1000, 900, { total: 800, size: 0 }];
  expect(corrected(log, 0, undefined, true)).toEqual([1900, log[2]]);
  expect(corrected(log, 1, 1000, true)).toEqual([1000, 1000, { total: 700, size: 0 }]);
  expect(() => corrected(log, 0, 2000, true)).toThrow('later than the next entry');
});

test('totals tell the clock, unless a batch hides when its units dropped out', () => {
  // Failures at 150, 240, 380, 470 and 560 hours, and the other 15 units have run for 600.
  const log = [3000, 1710, 2520, 1530, 1440, { total: 600, size: 0 }];
  expect(pool(log, { units: 20 })).toMatchObject({ running: 15, elapsed: 600 });
  expect(pool(log, { units: 20, replaced: true })).toMatchObject({ running: 20, elapsed: 540 });
  expect(() => hours([{ total: 99, size: 2 }, failed(50)])).toThrow('do not tell the time');
});

test('times that cannot be true are refused', () => {
  expect(() => hours(two, { units: 2 })).toThrow('None of the 2 units is left running at 300');
  expect(() => hours(two, {})).toThrow('needs the number of units');
  expect(() => hours([failed(9), failed(8)])).toThrow('already read 9');
});
