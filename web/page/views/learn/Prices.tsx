import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { formatExact, formatNumber, formatPercent } from '../../../formats/format.ts';
import type { Plan } from '../../../solver/index.ts';
import { boundarySpec } from '../../charts/boundary-spec.ts';
import { Figure } from '../../charts/Figure.tsx';
import type { ChartSpec } from '../../charts/spec.ts';
import { Field } from '../../ui/Field.tsx';
import { useSolver } from '../../worker/use-solver.ts';
import { coin, coinWords } from './lesson.ts';

const prices = [30, 50, 70, 100, 150, 200, 300, 500, 700, 1000, 1500, 2000, 3000];
const theta = (coin.theta0 + coin.theta1) / 2;
/** One frame for every price, level along the band, so that the band is seen to grow. */
const frame = { from: 0, to: 330, slope: theta };

function bandSpec(plan: Plan): ChartSpec {
  const { x, y, series, labels } = boundarySpec([{ plan }], coinWords, frame);
  return {
    x,
    y: { ...y, min: -9, max: 9 },
    series: series.map((line) => ({ ...line, width: 1 })),
    marks: [{ x: plan.n[plan.n.length - 1] }],
    labels,
    tooltips: false,
  };
}

/** The plan that backward induction gives for a price of error that the reader sets. */
export function Prices(): VNode | null {
  const [step, setStep] = useState(prices.indexOf(300));
  const price = prices[step];
  const { value: design, error } = useSolver(
    (call) => call('fromMultipliers', { ...coin, theta, lambda0: price, lambda1: price }),
    [price],
  );
  const spec = useMemo(() => design && bandSpec(design.plan), [design]);
  if (error) return <p class="error">{error.message}</p>;
  if (!design || !spec) return null;
  const { plan } = design;
  const control = (
    <Field
      label={`A wrong verdict costs as much as ${formatExact(price)} tosses`}
      control={(props) => (
        <input
          {...props}
          type="range"
          min={0}
          max={prices.length - 1}
          value={step}
          aria-valuetext={formatExact(price)}
          onInput={(event) => setStep(event.currentTarget.valueAsNumber)}
        />
      )}
    />
  );
  return (
    <Figure
      title="A higher price buys a wider, longer band"
      spec={spec}
      controls={control}
      table={() => ({
        columns: ['Tosses', 'Fair if heads at most', 'Biased if heads at least'],
        length: plan.n.length,
        row: (i) => [plan.n[i], plan.low[i] ?? '–', plan.high[i] ?? '–'],
      })}
    >
      <p class="hint" role="status">
        At this price the risks are {formatPercent(design.alpha, 2)} and{' '}
        {formatPercent(design.beta, 2)}. The plan averages {formatNumber(design.worstAsn, 3)} tosses
        at worst, and ends by {formatExact(plan.n[plan.n.length - 1])}. The band’s steady climb is
        taken out to show its shape.
      </p>
    </Figure>
  );
}
