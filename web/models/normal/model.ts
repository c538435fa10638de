import { defineModel } from '../contract.ts';
import { number, required } from '../kinds.ts';
import { groupSequential } from '../shared/analyses.ts';
import { observations, total } from '../shared/parts.ts';
import { mean } from '../shared/theta.ts';

const sd = required(number, {
  noun: 'the standard deviation',
  flag: ['sigma', 'the known standard deviation'],
  label: () => 'Standard deviation',
  symbol: 'σ',
  estimated: true,
});

/** Each observation is normal, with mean θ and a known standard deviation. */
export default defineModel({
  family: 'normal',
  version: 1,
  parameters: { sd },
  options: groupSequential,
  nominal: true,
  theta: mean,
  observation: { values: 'measurement', spread: ({ sd }) => sd, variance: ({ sd }) => sd ** 2 },
  statistic: total('measurements', { whole: false, signed: true }),
  cost: observations,
  words: {
    label: 'Measurements (normal)',
    unit: 'observation',
    names: [],
    counted: ({ unit }) => `Each ${unit} gives one measurement, such as a weight or a score.`,
    assumes: () => 'Assumes independent, normal measurements whose standard deviation σ is known.',
  },
});
