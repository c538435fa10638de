import { Chart } from 'chart.js';
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { DataTable, type TableData } from '../ui/DataTable.tsx';
import { useOnScreen } from '../ui/use-on-screen.ts';
import { configure, type LineChart } from './config.ts';
import { chartImage } from './image.ts';
import type { ChartEvents, ChartSpec } from './spec.ts';
import { restyled, themeAt } from './theme.ts';
import './charts.css';

interface CanvasProps extends ChartEvents {
  title: string;
  /** Redrawn whenever this is a new object, so memoise a costly one. */
  spec: ChartSpec;
  tall?: boolean;
}

interface FigureProps extends CanvasProps {
  /** The chart's numbers; called only while the visitor has them open. */
  table?: () => TableData;
  /** Stands between the title and the chart. */
  controls?: ComponentChildren;
  /** Stands under the chart: a caption or a readout. */
  children?: ComponentChildren;
  /** Dims the chart while its successor is computed. */
  stale?: boolean;
}

/** A chart that is off the screen waits to be redrawn until it is scrolled to. */
function Canvas({ title, spec, tall, ...events }: CanvasProps): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const chart = useRef<LineChart | undefined>(undefined);
  const onScreen = useOnScreen(canvas);
  const drawn = useRef<unknown[]>([]);
  const style = restyled.value;

  function draw(): void {
    if (!canvas.current || (drawn.current[0] === spec && drawn.current[1] === style)) return;
    drawn.current = [spec, style];
    const config = configure(spec, themeAt(canvas.current), events);
    if (chart.current) Object.assign(chart.current, config).update('none');
    else chart.current = new Chart(canvas.current, { type: 'line', ...config });
  }

  useLayoutEffect(() => {
    if (onScreen) draw();
    // Catch up when the input rests, so that fast scrolling finds it current.
    const timer = setTimeout(draw, 300);
    addEventListener('beforeprint', draw);
    return (): void => {
      clearTimeout(timer);
      removeEventListener('beforeprint', draw);
    };
  }, [spec, style, onScreen]);
  useEffect(() => (): void => chart.current?.destroy(), []);

  return (
    <div class={`plot${tall ? ' tall' : ''}${events.onPick ? ' pickable' : ''}`}>
      <canvas ref={canvas} role="img" aria-label={`Chart: ${title}`} />
    </div>
  );
}

function savePng(spec: ChartSpec, title: string): void {
  const name = title.toLowerCase().match(/[\p{L}\d]+/gu) ?? ['chart'];
  const link = document.createElement('a');
  link.download = `${name.join('-').slice(0, 60)}.png`;
  link.href = chartImage(spec, title);
  link.click();
}

/** A titled chart, with its numbers as a table and a PNG to save. */
export function Figure({ table, controls, children, stale, ...canvas }: FigureProps): VNode {
  const [open, setOpen] = useState(false);
  const id = useId();
  const { title, spec } = canvas;
  return (
    <figure class="figure" aria-labelledby={id} aria-busy={stale}>
      <div class="figure-title" id={id}>
        {title}
      </div>
      {controls}
      <div class={stale ? 'stale' : undefined}>
        <Canvas {...canvas} />
      </div>
      {children}
      <div class="figure-tools no-print">
        {table && (
          <button type="button" class="link" aria-expanded={open} onClick={() => setOpen(!open)}>
            {open ? 'Hide' : 'Show'} the numbers<span class="visually-hidden">: {title}</span>
          </button>
        )}
        <button type="button" class="link" onClick={() => savePng(spec, title)}>
          Save as PNG<span class="visually-hidden">: {title}</span>
        </button>
      </div>
      {open && table && <DataTable label={`Numbers: ${title}`} {...table()} />}
    </figure>
  );
}
