import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { FormatError } from '../../../web/formats/error.ts';
import { readLink, writeLink } from '../../../web/formats/link.ts';
import { parseNumber } from '../../../web/formats/number.ts';
import { parseOwnPlan } from '../../../web/formats/own-plan.ts';
import { readPlanFile } from '../../../web/formats/plan-file.ts';
import { questionFields } from '../../../web/formats/question.ts';
import { toCall } from '../../../web/formats/request.ts';
import { readRunFile } from '../../../web/formats/saved-run.ts';
import { questionWith } from '../../../web/formats/scenario.ts';
import { read } from './observations/support.ts';
import { doublePlan, fixture, lotQuestion, lotScenario, seeded } from './samples.ts';

const PIECES = [
  ...['0', '1', '7', '26', '-1', '0.5', '1,000', '1e999', '5%', 'NaN', 'null', 'yes', 'pass'],
  ...[' ', '\t', ',', ';', '|', '"', '\n', '\n', '\r', '-', ':', '&', '=', '%', '#', '\0', 'é'],
  ...['[', ']', '{', '}', 'total', 'sep=', '__proto__', 'own', 'normal'],
];
const piece = fc.constantFrom(...PIECES);
const scraps = fc.oneof(
  { weight: 4, arbitrary: fc.string({ unit: piece, maxLength: 40, size: 'max' }) },
  { weight: 1, arbitrary: fc.string({ unit: 'binary' }) },
);

/** A sound text with a few stretches replaced. */
const mangled = (text) =>
  fc
    .array(fc.tuple(fc.nat(text.length), fc.nat(4), fc.option(piece, { nil: '' })), {
      maxLength: 3,
    })
    .map((edits) =>
      edits.reduce((t, [at, cut, put]) => t.slice(0, at) + put + t.slice(at + cut), text),
    );

/** Sound JSON with any value at one place in it. */
const withOtherValue = (text) =>
  fc.tuple(fc.nat(), fc.jsonValue({ maxDepth: 1 })).map(([choice, value]) => {
    let count = 0;
    JSON.parse(text, (_, item) => (count++, item));
    let place = choice % count;
    return JSON.stringify(JSON.parse(text, (_, item) => (place-- === 0 ? value : item)));
  });

/** Every input gives a value without NaN or Infinity, or our own error. Both must occur. */
async function fuzz(inputs, read, runs = 1500) {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(inputs, async (input) => {
      let value;
      try {
        value = await read(input);
      } catch (error) {
        if (!(error instanceof FormatError)) throw error;
        expect(error.message).not.toMatch(/undefined|\n|\[object/);
        return void seen.add('error');
      }
      JSON.stringify(value, (key, item) => {
        if (typeof item === 'number') expect(Number.isFinite(item), key).toBe(true);
        return item;
      });
      seen.add('value');
    }),
    seeded(runs),
  );
  expect([...seen].sort()).toEqual(['error', 'value']);
}

const refuse = (message) => {
  throw new FormatError(message);
};

test('numbers', () =>
  fuzz(scraps, (text) => parseNumber(text).value ?? refuse(parseNumber(text).message)));

test('questions', () =>
  fuzz(
    fc.dictionary(fc.constantFrom(...questionFields), fc.oneof(piece, scraps), { maxKeys: 4 }),
    (fields) => {
      const reading = toCall(questionWith({ ...lotQuestion, ...fields }));
      return reading.call ?? refuse(Object.values(reading.errors)[0]);
    },
  ));

test('own tables', () =>
  fuzz(fc.oneof(scraps, mangled('n,low,high\n13,0,2\n14-26,-,2\n')), (text) =>
    parseOwnPlan(text, doublePlan),
  ));

test('links', () =>
  fuzz(fc.oneof(scraps, mangled(writeLink(lotScenario))), (text) => {
    const { scenario, problems = [] } = readLink(text) ?? {};
    expect([undefined, doublePlan]).toContainEqual(scenario?.plan);
    return problems.length > 0 ? refuse(problems[0].message) : scenario;
  }));

test.each([
  ['plan-v1.json', readPlanFile],
  ['run-v1.json', readRunFile],
  ['plan-v2.json', readPlanFile],
  ['run-v2.json', readRunFile],
])('files like %s', (name, read) => {
  const text = fixture(name);
  return fuzz(fc.oneof(mangled(text), withOtherValue(text), fc.json(), fc.uint8Array()), read);
});

const model = fc.constantFrom(
  { family: 'bernoulli' },
  { family: 'binomial', trials: 7 },
  { family: 'normal', sd: 1 },
  { family: 'exponential' },
  { family: 'time-on-test' },
  { family: 'two-groups' },
);

function observe([file, family, choices]) {
  const { entries, table, reading, error } = read(file, family, choices);
  if (error) throw error;
  if (reading.form === 'values' && table.all('value').length === 1) {
    expect(entries).toHaveLength(table.rows.length);
  }
  return entries;
}

test('observations', () => {
  const choices = fc.record(
    {
      column: fc.constantFrom('1', '2', 'all'),
      decimal: fc.constantFrom('.', ','),
      yes: piece,
      sizeColumn: fc.constantFrom(undefined, '1', '2'),
      cumulative: fc.boolean(),
    },
    { requiredKeys: [] },
  );
  const file = fc.oneof(
    scraps,
    mangled('Title\nid;x\nA;1\nB;0\nC;1\n'),
    mangled('n,hours,status\n1,7,failed\n2,26,running\n'),
    fc.uint8Array(),
  );
  return fuzz(fc.tuple(file, model, choices), observe, 4000);
}, 60_000);

test('workbooks', async () => {
  const file = await writeExcelFile([[{ value: 'x' }], [{ value: 1 }], [{ value: 0 }]]).toBuffer();
  const parts = unzipSync(file);
  const withBadXml = fc
    .constantFrom(...Object.keys(parts))
    .chain((name) =>
      mangled(Buffer.from(parts[name]).toString()).map((xml) =>
        zipSync({ ...parts, [name]: strToU8(xml) }),
      ),
    );
  const withBadByte = fc
    .tuple(fc.nat(file.length - 1), fc.nat(255))
    .map(([at, byte]) => Buffer.from(file).fill(byte, at, at + 1));
  await fuzz(fc.tuple(fc.oneof(withBadXml, withBadByte), model), observe, 600);
}, 60_000);
