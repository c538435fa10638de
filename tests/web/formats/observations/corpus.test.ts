// Each line of the corpus is a text, the choices given with it, and its entries. One with no entries
// must be refused. The entries are those that the second release read.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { read, sample } from './support.ts';

const corpus = String(sample('corpus.jsonl'))
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
const rounded = (entries) =>
  JSON.stringify(entries, (_, value) =>
    typeof value === 'number' ? +value.toPrecision(12) : value,
  );

test.each(corpus.map((each) => [each.text.slice(0, 50), each.choices, each]))(
  '%j with %j',
  (_, choices, { text, model, names, entries }) => {
    const found = read(text, model, choices, names);
    expect(rounded(found.entries), found.error?.message).toBe(rounded(entries));
    if (!entries) return;
    const kept = JSON.parse(JSON.stringify(found.reading));
    const again = read(text, model, kept, names);
    expect([again.entries, again.account]).toEqual([found.entries, found.account]);
  },
);

test('nothing that applies a Reading imports a guess', () => {
  const files = readdirSync('web', { recursive: true }).filter((path) =>
    /observations\/(apply|table|rows|form|groups)\.ts|forms(\/.*)?\.ts$/.test(path),
  );
  expect(files.length).toBeGreaterThan(10);
  for (const path of files)
    expect(readFileSync(`web/${path}`, 'utf8')).not.toMatch(/propose\/|guess\.ts/);
});
