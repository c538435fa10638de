import type { Printout } from '../../cli/figures.ts';

export default {
  notes({ question }) {
    const side = /above|below/i.exec(question?.theta1 ?? '')?.[0].toLowerCase();
    if (!side) return [];
    return [
      side === 'above'
        ? 'For an upper limit U, k = (U − mean) ÷ s is −t ÷ √n.'
        : 'For a lower limit L, k = (mean − L) ÷ s is t ÷ √n.',
    ];
  },
} satisfies Printout;
