import type { VNode } from 'preact';
import { parseNumber } from '../../../formats/number.ts';
import { parseTheta, writeTheta } from '../../../formats/theta.ts';
import { coreOf } from '../../../models/index.ts';
import type { Design } from '../../../solver/index.ts';
import { join } from '../../form/units.ts';
import { inDomain } from '../../model/families.ts';
import { firstFrom } from '../../model/outline.ts';
import { hypothesised, thetaGrid, thetaTitle } from '../../model/theta-grid.ts';
import { seed, truth } from '../../state/index.ts';
import { TextField } from '../../ui/Field.tsx';
import { formatTheta } from '../../../words/theta.ts';
import type { Words } from '../../../words/words.ts';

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
export function readTruth(text: string, design: Design, { form }: Words): Reading {
  if (text.trim() === '') return { value: design.theta };
  const { model } = design.plan;
  // A bare number that makes no sense as it stands is in the unit that the form shows.
  const bare = parseTheta(text, model);
  const senseless = !bare.ok || !inDomain(coreOf(model).theta, bare.value);
  const withUnit = senseless && parseNumber(text).ok && parseTheta(join(text, form, [form]), model);
  const reading = withUnit && withUnit.ok ? withUnit : bare;
  return reading.ok ? { value: reading.value } : { error: reading.message };
}

interface TruthProps {
  design: Design;
  theta: Reading;
  words: Words;
}

/** The true theta: typed, dragged, or one of the values that the plan was made for. */
export function TruthField({ design, theta, words }: TruthProps): VNode {
  const { plan } = design;
  const grid = thetaGrid(plan);
  const label = thetaTitle(plan.model);
  const written = (value: number): string => writeTheta(value, words.form, plan.model);
  const presets = hypothesised(plan).map((value, i) => {
    return { name: `θ${'₀₁₂'[i]}:`, value, text: written(value) };
  });
  if (!hypothesised(plan).includes(design.theta)) {
    const name = design.asn >= design.worstAsn * (1 - 1e-4) ? 'Worst case:' : 'θ:';
    presets.push({ name, value: design.theta, text: '' });
  }
  const chosen = ({ value, text }: (typeof presets)[number]): boolean =>
    theta.value === value || truth.value === text;
  return (
    <div class="simulate-truth no-print">
      <TextField
        label={label}
        value={truth.value}
        placeholder={formatTheta(design.theta, plan, words).replaceAll(',', '')}
        onInput={(text) => (truth.value = text)}
        error={theta.error}
        slider={
          <input
            type="range"
            aria-label={`Slider: ${label}`}
            aria-valuetext={formatTheta(theta.value ?? design.theta, plan, words)}
            min={0}
            max={grid.length - 1}
            value={firstFrom(grid, theta.value ?? design.theta)}
            onInput={(event) => (truth.value = written(grid[event.currentTarget.valueAsNumber]))}
          />
        }
      />
      <div class="row" role="group" aria-label="Usual true values">
        {presets
          .sort((a, b) => a.value - b.value)
          .map((preset) => (
            <button
              type="button"
              aria-pressed={chosen(preset)}
              onClick={() => (truth.value = preset.text)}
            >
              {preset.name} {formatTheta(preset.value, plan, words)}
            </button>
          ))}
      </div>
    </div>
  );
}

export function newSeed(): void {
  seed.value = String(2 + Math.floor(Math.random() * 99_998));
}

export function SeedField({ error }: { error?: string }): VNode {
  return (
    <div class="simulate-seed no-print">
      <TextField
        label="Seed"
        inputMode="numeric"
        value={seed.value}
        placeholder={String(defaultSeed)}
        onInput={(text) => (seed.value = text)}
        error={error}
        slider={
          <button type="button" onClick={newSeed}>
            New seed
          </button>
        }
        hint="Everyone who opens this page’s link gets the same runs."
      />
    </div>
  );
}
