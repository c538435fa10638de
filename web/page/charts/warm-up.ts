import { Chart } from 'chart.js';
import { configure } from './config.ts';
import type { ChartSpec } from './spec.ts';
import { themeAt } from './theme.ts';

const points = [0, 1, 2].map((x) => ({ x, y: x }));
const spec: ChartSpec = {
  x: { title: 'x', min: 0, max: 2, whole: true },
  y: { title: 'y', min: 0, max: 2, whole: true },
  series: [{ colour: 'accept', fill: 'below', points }],
  labels: [{ text: 'Stop', colour: 'accept', corner: 'top-left' }],
};

/**
 * Draws a chart that nobody sees. The first one costs several times as much as any other, in
 * compiling and in loading fonts, and this pays that while the solver is still starting.
 */
export function warmUpCharts(): void {
  const { data, options } = configure(spec, themeAt(document.body));
  const canvas = document.createElement('canvas');
  new Chart(canvas, { type: 'line', data, options: { ...options, responsive: false } }).destroy();
}
