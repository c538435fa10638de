import { Chart } from 'chart.js';
import { configure } from './config.ts';
import type { ChartSpec } from './spec.ts';
import { themeAt } from './theme.ts';

/** A chart as a PNG data URL, dark on white whatever the screen's scheme, at twice the given size. */
export function chartImage(spec: ChartSpec, title = '', width = 900, height = 520): string {
  const holder = document.body.appendChild(document.createElement('div'));
  holder.className = 'on-paper';
  try {
    const theme = { ...themeAt(holder), scale: 1, narrow: false };
    theme.font.size = 15;
    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    const { data, options } = configure(spec, theme);
    const font = { ...theme.font, size: 18 };
    const heading = { display: title !== '', text: title, color: theme.colour('ink'), font };
    const chart = new Chart(canvas, {
      type: 'line',
      data,
      options: {
        ...options,
        responsive: false,
        devicePixelRatio: 2,
        layout: { padding: 12 },
        plugins: { ...options.plugins, title: heading },
      },
    });
    chart.ctx.globalCompositeOperation = 'destination-over';
    chart.ctx.fillStyle = theme.colour('paper');
    chart.ctx.fillRect(0, 0, width, height);
    const url = canvas.toDataURL('image/png');
    chart.destroy();
    return url;
  } finally {
    holder.remove();
  }
}
