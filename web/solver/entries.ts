/** Checks the entries of a run, and packs each into the numbers that its model's tally takes. */
import { checkList, checkNumber, checkNumbers, refuse } from './shapes.ts';
import type { Model } from './types.ts';

/** How a model's entries are written. */
interface Form {
  /** What a list of observations holds, and what a batch looks like, for messages. */
  observations: string;
  batch: string;
  packObservation(field: string, value: unknown): number[];
  packBatch(field: string, batch: Record<string, unknown>): number[];
}

function numbersIn(field: string, value: unknown, keys: string[]): number[] {
  checkNumbers(field, value, keys, [], `${field}.`);
  return keys.map((key) => (value as Record<string, number>)[key] as number);
}

function number(field: string, value: unknown): number {
  checkNumber(field, value);
  return value as number;
}

const totals: Form = {
  observations: 'numbers',
  batch: '{ total, size }',
  packObservation: (field, value) => [number(field, value)],
  packBatch: (field, batch) => numbersIn(field, batch, ['total']),
};

const oneSample: Form = {
  observations: 'numbers',
  batch: '{ size, mean, sd }',
  packObservation: (field, value) => [number(field, value), 0],
  packBatch: (field, batch) => numbersIn(field, batch, ['mean', 'sd']),
};

const twoSamples: Form = {
  observations: 'pairs [a, b]',
  batch: '{ size, a, b }',
  packObservation(field, value) {
    if (!Array.isArray(value) || value.length !== 2) {
      refuse(field, 'a pair [a, b], with one value from each group', value);
    }
    checkList(field, value);
    const [a, b] = value as [number, number];
    return [a, 0, b, 0];
  },
  packBatch: (field, batch) =>
    ['a', 'b'].flatMap((group) => numbersIn(`${field}.${group}`, batch[group], ['mean', 'sd'])),
};

const forms = new Map([
  ['t', oneSample],
  ['t-two-sample', twoSamples],
]);

export function packObservations(model: Model, observations: unknown): number[] {
  const form = forms.get(model.family);
  if (form === undefined) {
    checkList('observations', observations);
    return observations as number[];
  }
  if (!Array.isArray(observations)) {
    refuse('observations', `a list of ${form.observations}`, observations);
  }
  return Array.from(observations, (value: unknown, i) =>
    form.packObservation(`observations[${String(i)}]`, value),
  ).flat();
}

export function packEntries(model: Model, entries: unknown): { sizes: number[]; totals: number[] } {
  const form = forms.get(model.family) ?? totals;
  if (!Array.isArray(entries)) {
    refuse('entries', `a list of ${form.observations} or ${form.batch}`, entries);
  }
  const sizes: number[] = [];
  const values: number[] = [];
  for (const [i, entry] of (entries as unknown[]).entries()) {
    const field = `entries[${String(i)}]`;
    if (typeof entry === 'object' && !Array.isArray(entry)) {
      checkNumbers(field, entry, []);
      const batch = entry as Record<string, unknown>;
      values.push(...form.packBatch(field, batch));
      sizes.push(number(`${field}.size`, batch.size));
    } else {
      values.push(...form.packObservation(field, entry));
      sizes.push(1);
    }
  }
  return { sizes, totals: values };
}
