import type { Plan } from '../../../../solver/index.ts';
import { boundarySpec, openingFrame } from '../../../charts/boundary-spec.ts';
import { chartImage } from '../../../charts/image.ts';
import type { Axis, Colour, Series } from '../../../charts/spec.ts';
import type { Words } from '../../../../words/words.ts';

const widthMm = 182;
const pixelsPerMm = 5.5;

/** Round values along an axis, as close as a pencil can use: at most `most` of them. */
function gridValues({ min = 0, max = 1, whole }: Axis, most: number): number[] {
  const least = Math.max((max - min) / most, whole ? 1 : 0);
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
  const first = Math.ceil(min / step);
  return Array.from({ length: Math.floor(max / step) - first + 1 }, (_, i) => (first + i) * step);
}

function graphPaper(x: Axis, y: Axis, rows: number): Series[] {
  const line = (x0 = 0, y0 = 0, x1 = 0, y1 = 0): Series => ({
    colour: 'ink',
    width: 0.6,
    opacity: 0.3,
    points: [
      { x: x0, y: y0 },
      { x: x1, y: y1 },
    ],
  });
  return [
    ...gridValues(x, 100).map((at) => line(at, y.min, at, y.max)),
    ...gridValues(y, rows).map((at) => line(x.min, at, x.max, at)),
  ];
}

/** Grey scale: the two decisions differ by their shade and their labels. */
function inGrey<Part extends { colour: Colour }>(part: Part): Part {
  return { ...part, colour: part.colour === 'accept' ? 'muted' : 'ink' };
}

/** The boundaries on graph paper. `slope` times n is to be taken off the total before plotting. */
export function sheetChart(
  plan: Plan,
  reach: number,
  words: Words,
  heightMm: number,
  figure: string,
): { url: string; slope: number } {
  const frame = openingFrame(plan, reach);
  const spec = boundarySpec([{ plan }], words, frame);
  const series = [...spec.series.map(inGrey), ...graphPaper(spec.x, spec.y, heightMm / 2)];
  const y = figure === 'total' ? spec.y : { ...spec.y, title: figure };
  const grey = { ...spec, y, series, labels: spec.labels?.map(inGrey) };
  const url = chartImage(grey, '', pixelsPerMm * widthMm, Math.floor(pixelsPerMm * heightMm));
  return { url, slope: frame.slope };
}
