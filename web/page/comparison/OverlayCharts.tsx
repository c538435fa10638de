import type { ComponentChildren, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { whenTheta } from '../../words/theta.ts';
import { BoundaryChart } from '../charts/BoundaryChart.tsx';
import { Figure } from '../charts/Figure.tsx';
import type { Words } from '../../words/words.ts';
import { averagesSpec, averagesTable, tailsSpec, tailsTable, type Overlay } from './overlay.ts';

interface ChartProps {
  curves: Overlay;
  words: Words;
  stale?: boolean;
  /** The caption. */
  children?: ComponentChildren;
}

export function BoundariesOverlaid({ curves, words, stale, children }: ChartProps): VNode {
  const plans = useMemo(
    () => curves.traces.map(({ design, label, colour }) => ({ plan: design.plan, label, colour })),
    [curves],
  );
  const reach = Math.max(...curves.traces.map(({ design }) => design.q99));
  return (
    <BoundaryChart title="Where each test stops" {...{ plans, reach, words, stale }}>
      {children}
    </BoundaryChart>
  );
}

export function AveragesOverlaid({ curves, words, stale, children }: ChartProps): VNode {
  const spec = useMemo(() => averagesSpec(curves, words), [curves, words]);
  const table = (): ReturnType<typeof averagesTable> => averagesTable(curves, words);
  return (
    <Figure title="How long each test takes on average" tall {...{ spec, table, stale }}>
      {children}
    </Figure>
  );
}

export function TailsOverlaid({ curves, words, stale, children }: ChartProps): VNode {
  const spec = useMemo(() => tailsSpec(curves, words), [curves, words]);
  const title = `How long a run can last, ${whenTheta(curves.theta, curves.hypotheses, words)}`;
  return (
    <Figure tall table={() => tailsTable(curves)} {...{ title, spec, stale }}>
      {children}
    </Figure>
  );
}
