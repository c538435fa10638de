import { defineModel } from '../contract.ts';
import { number, optional, whole } from '../kinds.ts';
import { lifetimes } from '../shared/parts.ts';

const maxTime = optional(number, {
  noun: 'the cap on time',
  flag: ['time', 'never run longer than this in total'],
  mention: (text, { timeUnit, timeUnits }) =>
    `at most ${text} ${text === '1' ? timeUnit : timeUnits}`,
});

const unitsOnTest = optional(whole, {
  noun: 'the number of units',
  flag: ['n', 'units running at once, to give the calendar time'],
  label: () => 'Units running at once',
});

/**
 * Each observation is the total time on test since the failure before, and θ is its mean. Every ASN,
 * quantile and bound is a total time. A plan's n is 1, 2, 3, …: failure n[i] stops low if the total
 * time is then at most low[i], and the test stops high when the time reaches high[i] before it comes.
 */
export default defineModel({
  ...lifetimes,
  family: 'time-on-test',
  version: 2,
  options: { maxTime },
  circumstances: { unitsOnTest },
  oneSided: true,
  theta: { ...lifetimes.theta, label: 'Mean time between failures', noun: 'MTBF' },
  statistic: {
    ...lifetimes.statistic,
    noun: 'total time',
    kept: ({ units, timeUnits }) => `count of the ${units} and of the total ${timeUnits} on test`,
  },
  cost: {
    units: ({ timeUnit, timeUnits }) => [timeUnit, timeUnits],
    cap: 'maxTime',
    atLooks: false,
  },
  words: {
    label: 'Total time on test',
    unit: 'failure',
    names: ['timeUnit'],
    timeUnit: 'hour',
    counted: ({ timeUnits }) =>
      `Time on test is the sum of the ${timeUnits} that all units have run, failed or not. MTBF is the mean time between failures.`,
    assumes: () =>
      'Assumes a constant failure rate. If units wear out, or tend to fail early, the risks do not hold.',
  },
});
