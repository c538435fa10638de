import { defineModel } from '../contract.ts';
import { numberWhere, optional } from '../kinds.ts';
import { onZ, positive } from '../shared/analyses.ts';
import { allocation } from '../shared/fields.ts';
import { plain, ratio } from '../shared/theta.ts';

const fromZero = numberWhere((value) => value >= 0, 'a number from 0 up');

/** Two arms of survival times. θ is B's hazard ÷ A's, and n counts the events in both. */
export default defineModel({
  ...onZ,
  family: 'log-rank',
  parameters: { allocation },
  circumstances: {
    median: optional(positive, {
      noun: 'the median survival',
      flag: ['time', 'A’s median time to the event, to give subjects and dates'],
      label: ({ groupA }) => `Median time in “${groupA}”`,
    }),
    accrual: optional(positive, {
      noun: 'the period of entry',
      flag: ['time', 'the period over which subjects enter'],
      label: () => 'Period of entry',
    }),
    followUp: optional(fromZero, {
      noun: 'the follow-up',
      flag: ['time', 'the time from the last entry to the last look'],
      label: () => 'Follow-up after it',
    }),
    dropout: optional(fromZero, {
      noun: 'the hazard of dropping out',
      flag: ['hazard', 'the hazard of dropping out; 0 by default'],
      label: () => 'Hazard of dropping out',
    }),
  },
  theta: {
    ...ratio,
    label: 'Hazard ratio',
    noun: 'hazard ratio',
    forms: { plain, ...ratio.forms },
  },
  words: {
    label: 'Survival in two arms (log-rank)',
    unit: 'event',
    names: ['groupA', 'groupB', 'timeUnit'],
    timeUnit: 'month',
    counted: ({ units, groupA, groupB }) =>
      `The hazard ratio is that of “${groupB}” to “${groupA}”, and sizes count the ${units} in both.`,
    assumes: () =>
      'Assumes random assignment, proportional hazards, and censoring that has nothing to do with the outcome. The risks rest on the normal approximation.',
  },
});
