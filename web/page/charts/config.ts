import {
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  PointElement,
  Title,
  Tooltip,
  type ChartDataset,
  type ChartEvent,
  type ChartOptions,
  type LegendItem,
  type ScaleOptions,
} from 'chart.js';
import annotationPlugin, { type AnnotationOptions } from 'chartjs-plugin-annotation';
import zoomPlugin from 'chartjs-plugin-zoom';
import { formatExact } from '../../formats/format.ts';
import type { Axis, ChartEvents, ChartSpec, Colour, Label, Mark, Point, Series } from './spec.ts';
import type { Theme } from './theme.ts';

Chart.register(LineController, LineElement, PointElement, LinearScale, LogarithmicScale);
Chart.register(Filler, Legend, Title, Tooltip, annotationPlugin, zoomPlugin);

export type LineChart = Chart<'line', Point[]>;

const dashes: Partial<Record<Colour, number[]>> = {
  sprt: [8, 4],
  'two-sprt': [2, 3],
  fixed: [12, 3, 2, 3],
  own: [4, 2],
};
const radii: Record<string, number | undefined> = { dots: 4.5, marked: 3, crosses: 7 };
const fromTop = { start: 'end', center: 'center', end: 'start' } as const;
const fills = { below: 'start', above: 'end', previous: '-1' } as const;

function dataset(series: Series, theme: Theme): ChartDataset<'line', Point[]> {
  const { shape = 'line', colour, opacity = 1 } = series;
  const bars = shape === 'bars';
  const radius = theme.scale * (radii[shape] ?? 0);
  return {
    label: series.label ?? '',
    data: series.points,
    borderColor: theme.colour(colour, opacity),
    backgroundColor: theme.colour(colour, (bars ? 0.3 : 0.17) * opacity),
    borderWidth: theme.scale * (series.width ?? (bars ? 1 : 2)),
    borderDash: series.dash ?? (bars ? [] : (dashes[colour] ?? [])),
    borderJoinStyle: 'round',
    stepped: bars || shape === 'steps' ? 'middle' : false,
    showLine: shape !== 'dots' && shape !== 'crosses',
    fill: bars ? 'start' : series.fill ? fills[series.fill] : false,
    pointStyle: shape === 'crosses' ? 'crossRot' : 'circle',
    pointRadius: radius,
    pointHoverRadius: series.label ? Math.max(5, radius) : radius,
    pointBackgroundColor: theme.colour(colour, opacity),
  };
}

function legendItem(series: Series, theme: Theme): LegendItem {
  const { borderColor, backgroundColor, borderDash, borderWidth } = dataset(series, theme);
  return {
    text: series.label ?? '',
    fontColor: theme.colour('ink'),
    pointStyle: series.shape === 'bars' ? 'rect' : 'line',
    strokeStyle: borderColor as string,
    fillStyle: backgroundColor as string,
    lineDash: borderDash as number[],
    lineWidth: borderWidth as number,
  };
}

function axisNumber(value: number, axis: Axis, digits: number): string {
  if (axis.format) return axis.format(value);
  const shown = axis.percent ? 100 * value : value;
  return formatExact(Number(shown.toPrecision(digits))) + (axis.percent ? '%' : '');
}

function scale(axis: Axis, theme: Theme): ScaleOptions<'linear'> {
  const text = { color: theme.colour('muted'), font: theme.font };
  const onLogGrid = (value: number): boolean => {
    const decades = Math.log10((axis.max ?? 1) / (axis.min ?? 1e-9));
    return (decades > 3 ? /^1e/ : /^[125]e/).test(Number(value.toPrecision(6)).toExponential());
  };
  return {
    type: (axis.log ? 'logarithmic' : 'linear') as 'linear',
    min: axis.min,
    max: axis.max,
    title: { display: true, text: axis.title, ...text },
    grid: { color: theme.colour('rule', 0.55), tickLength: 5 },
    border: { color: theme.colour('muted') },
    ticks: {
      ...text,
      precision: axis.whole ? 0 : undefined,
      includeBounds: false,
      maxRotation: 0,
      maxTicksLimit: axis.log ? undefined : 9,
      autoSkipPadding: 12,
      callback: (value) =>
        axis.log && !onLogGrid(Number(value)) ? null : axisNumber(Number(value), axis, 14),
    },
  } as ScaleOptions<'linear'>;
}

function rule(mark: Mark, theme: Theme): AnnotationOptions {
  const colour = theme.colour(mark.colour ?? 'muted');
  const { at = 'end' } = mark;
  return {
    type: 'line',
    scaleID: mark.x === undefined ? 'y' : 'x',
    value: mark.x ?? mark.y,
    adjustScaleRange: false,
    borderColor: colour,
    borderWidth: 1,
    borderDash: [3, 3],
    label: {
      display: mark.label !== undefined,
      content: mark.label ?? '',
      // The plugin draws an upright rule from the top down.
      position: mark.x === undefined ? at : fromTop[at],
      color: colour,
      backgroundColor: theme.colour('paper', 0.88),
      font: { ...theme.font, weight: 'normal' },
      padding: 3,
    },
  };
}

const anchors = {
  'top-left': { position: { x: 'start', y: 'start' }, xAdjust: 8, yAdjust: 6 },
  'bottom-right': { position: { x: 'end', y: 'end' }, xAdjust: -8, yAdjust: -6 },
  'bottom-left': { position: { x: 'start', y: 'end' }, xAdjust: 6, yAdjust: -6 },
  centre: { position: 'center' },
} as const;

/** The slope of a line as it is drawn, in degrees clockwise. */
function tilt({ scales: { x, y } }: Chart, from: Point, to: Point): number {
  const run = x.getPixelForValue(to.x) - x.getPixelForValue(from.x);
  const fall = y.getPixelForValue(to.y) - y.getPixelForValue(from.y);
  return (Math.atan(fall / run) * 180) / Math.PI || 0;
}

function cornerLabel(label: Label, theme: Theme): AnnotationOptions {
  const { text, colour, corner, at, x, toward } = label;
  const top = corner === 'top-left';
  return {
    type: 'label',
    ...anchors[corner],
    xValue: ({ chart }) => at?.x ?? x ?? (top ? chart.scales.x?.min : chart.scales.x?.max) ?? 0,
    yValue: ({ chart }) => at?.y ?? (top ? chart.scales.y?.max : chart.scales.y?.min) ?? 0,
    rotation: ({ chart }) => (at && toward ? tilt(chart, at, toward) : 0),
    adjustScaleRange: false,
    padding: { x: 6, y: 3 },
    borderRadius: 3,
    backgroundColor: theme.colour('paper', 0.88),
    content: text,
    color: theme.colour(colour),
    font: { family: theme.font.family, size: theme.font.size + 2, weight: 'bold' },
  };
}

/** A label as an entry of the key. Two regions may share a colour, so it also says where it is. */
function keyItem({ text, colour, corner }: Label, theme: Theme): LegendItem {
  const place = corner === 'centre' ? 'in the middle' : corner === 'top-left' ? 'above' : 'below';
  return {
    text: `${text} (${place})`,
    fontColor: theme.colour(colour),
    pointStyle: 'rect',
    strokeStyle: theme.colour(colour),
    fillStyle: theme.colour(colour, 0.4),
    lineWidth: 1,
  };
}

/** The x under the pointer, if it is over the plot. */
function pointedX(event: ChartEvent, chart: Chart): number | undefined {
  const { left, right, top, bottom } = chart.chartArea;
  const [x, y] = [event.x ?? -1, event.y ?? -1];
  const inside = x >= left && x <= right && y >= top && y <= bottom;
  return inside ? chart.scales.x?.getValueForPixel(x) : undefined;
}

/** Chart.js replays the last move at every redraw, which would undo a step typed meanwhile. */
const heard = new WeakSet<Event>();

function interaction({ onPoint, onPick, zoom }: ChartEvents): ChartOptions<'line'> {
  const report = ({ chart }: { chart: Chart }): void => {
    if (chart.scales.x) zoom?.onRange(chart.scales.x.min, chart.scales.x.max);
  };
  return {
    onHover(event, _, chart): void {
      if (!event.native || heard.has(event.native)) return;
      heard.add(event.native);
      const x = pointedX(event, chart);
      if (x !== undefined) onPoint?.(x);
    },
    onClick(event, _, chart): void {
      const x = pointedX(event, chart);
      if (x !== undefined) onPick?.(x);
    },
    plugins: {
      zoom: zoom && {
        limits: { x: { min: zoom.min, max: zoom.max, minRange: zoom.minRange } },
        pan: { enabled: true, mode: 'x', onPan: report },
        zoom: {
          wheel: { enabled: true, modifierKey: 'ctrl' },
          pinch: { enabled: true },
          mode: 'x',
          onZoom: report,
        },
      },
    },
  };
}

/** Turns a spec into what Chart.js takes. */
export function configure(
  spec: ChartSpec,
  theme: Theme,
  events: ChartEvents = {},
): { data: LineChart['data']; options: ChartOptions<'line'> } {
  const legend = spec.series.filter(({ label }) => label).map((each) => legendItem(each, theme));
  const { labels = [] } = spec;
  const keyed = spec.keyed === 'always' || (spec.keyed === 'if-narrow' && theme.narrow);
  const key = keyed ? labels.map((label) => keyItem(label, theme)) : [];
  const { plugins, ...handlers } = interaction(events);
  return {
    data: { datasets: spec.series.map((series) => dataset(series, theme)) },
    options: {
      ...handlers,
      animation: false,
      parsing: false,
      maintainAspectRatio: false,
      layout: { padding: { top: 4, right: 10 } },
      interaction: { mode: 'nearest', axis: 'x', intersect: false },
      scales: { x: scale(spec.x, theme), y: scale(spec.y, theme) },
      plugins: {
        ...plugins,
        filler: { drawTime: 'beforeDatasetsDraw' },
        legend: {
          display: keyed || (spec.legend ?? legend.length > 1),
          align: 'start',
          onClick: () => undefined,
          labels: {
            font: theme.font,
            usePointStyle: true,
            pointStyleWidth: keyed ? 14 : 32,
            generateLabels: () => [...legend, ...key],
          },
        },
        tooltip: {
          enabled: spec.tooltips ?? legend.length > 0,
          filter: (item) => item.dataset.label !== '',
          backgroundColor: theme.colour('ink'),
          titleColor: theme.colour('paper'),
          bodyColor: theme.colour('paper'),
          titleFont: theme.font,
          bodyFont: theme.font,
          displayColors: false,
          callbacks: {
            title: ([item]) =>
              item ? `${spec.x.title}: ${axisNumber(item.parsed.x ?? 0, spec.x, 12)}` : '',
            label: (item) => `${item.dataset.label}: ${axisNumber(item.parsed.y ?? 0, spec.y, 4)}`,
          },
        },
        annotation: {
          annotations: [
            ...(spec.marks ?? []).map((mark) => rule(mark, theme)),
            ...(keyed ? [] : labels).map((label) => cornerLabel(label, theme)),
          ],
        },
      },
    },
  };
}
