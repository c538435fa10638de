import { defineModel } from '../contract.ts';
import { onZ } from '../shared/analyses.ts';
import { mean } from '../shared/theta.ts';

/** Each observation is a pair of games with colours reversed. θ is B's strength in normalised Elo. */
export default defineModel({
  ...onZ,
  family: 'game-pairs',
  theta: { ...mean, label: 'Gain in normalised Elo', noun: 'gain' },
  words: {
    label: 'Pairs of games (normalised Elo)',
    unit: 'pair',
    names: ['groupA', 'groupB'],
    counted: ({ groupB }) =>
      `A pair is two games from one opening, with colours reversed. In it “${groupB}” scores 0, ½, 1, 1½ or 2.`,
    assumes: () =>
      'Assumes independent pairs. The risks rest on the normal approximation, and hold at any rate of draws.',
  },
});
