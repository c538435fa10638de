import type { VNode } from 'preact';
import { parseNumber } from '../../../formats/number.ts';
import type { Design } from '../../../solver/index.ts';
import { formatTheta } from '../../words/sentences.ts';
import { firstFrom } from '../../model/outline.ts';
import { thetaGrid, thetaTitle } from '../../model/theta-grid.ts';
import { seed, truth } from '../../state/index.ts';
import { TextField } from '../../ui/Field.tsx';

const defaultSeed = 1;
const largestSeed = 2 ** 32 - 1;

/** A field's number, or what is wrong with it. */
export interface Reading {
  value?: number;
  error?: string;
}

export function readSeed(text: string): Reading {
  if (text.trim() === '') return { value: defaultSeed };
  const reading = parseNumber(text);
  return reading.ok &&
    Number.isInteger(reading.value) &&
    reading.value >= 0 &&
    reading.value <= largestSeed
    ? { value: reading.value }
    : { error: `Enter a whole number from 0 to ${largestSeed}.` };
}

/** An empty field means the theta that the plan is designed for. The solver checks the range. */
export function readTruth(text: string, design: Design): Reading {
  if (text.trim() === '') return { value: design.theta };
  const reading = parseNumber(text);
  return reading.ok ? { value: reading.value } : { error: reading.message };
}

interface SettingsProps {
  design: Design;
  theta: Reading;
  seedError?: string;
}

/** The true theta and the seed, both of which go into the link. */
export function Settings({ design, theta, seedError }: SettingsProps): VNode {
  const { plan } = design;
  const grid = thetaGrid(plan);
  const label = thetaTitle(plan.model);
  const preset = (name: string, value: number, text: string): VNode => (
    <button type="button" aria-pressed={theta.value === value} onClick={() => (truth.value = text)}>
      {name} {formatTheta(value, plan)}
    </button>
  );
  const between = design.theta !== plan.theta0 && design.theta !== plan.theta1;
  return (
    <div class="simulate-settings no-print">
      <TextField
        label={label}
        value={truth.value}
        placeholder={formatTheta(design.theta, plan).replaceAll(',', '')}
        onInput={(text) => (truth.value = text)}
        error={theta.error}
        slider={
          <input
            type="range"
            aria-label={`Slider: ${label}`}
            aria-valuetext={formatTheta(theta.value ?? design.theta, plan)}
            min={0}
            max={grid.length - 1}
            value={firstFrom(grid, theta.value ?? design.theta)}
            onInput={(event) => (truth.value = String(grid[event.currentTarget.valueAsNumber]))}
          />
        }
        remedy={
          <div class="row" role="group" aria-label="Usual true values">
            {preset('θ₀ =', plan.theta0, String(plan.theta0))}
            {between &&
              preset(
                design.asn >= design.worstAsn * (1 - 1e-4) ? 'Worst case,' : 'θ =',
                design.theta,
                '',
              )}
            {preset('θ₁ =', plan.theta1, String(plan.theta1))}
          </div>
        }
      />
      <TextField
        label="Seed"
        inputMode="numeric"
        value={seed.value}
        placeholder={String(defaultSeed)}
        onInput={(text) => (seed.value = text)}
        error={seedError}
        slider={
          <button
            type="button"
            onClick={() => (seed.value = String(2 + Math.floor(Math.random() * 99_998)))}
          >
            New seed
          </button>
        }
        hint="Everyone who opens this page’s link gets the same runs."
      />
    </div>
  );
}
