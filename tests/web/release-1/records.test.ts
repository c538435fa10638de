// What the first release wrote opens whole, and is written back as that release would read it.
import { describe, expect, test } from 'vitest';
import { readLink, writeLink } from '../../../web/formats/link.ts';
import { readPlanFile, writePlanFile } from '../../../web/formats/plan-file.ts';
import { toCall } from '../../../web/formats/request.ts';
import { readRunFile, writeRunFile } from '../../../web/formats/saved-run.ts';
import { records } from './frozen.ts';

const fieldsOf = (link) => Object.fromEntries(new URLSearchParams(link.slice(1)));

describe.each(records('records'))('$planFile.question.family', (record) => {
  const { link, view, seed, truth, call, planFile, run } = record;
  const { format: _, version: __, question, names, ...design } = planFile;
  const { plan } = design;

  test('the link', () => {
    const { scenario, problems } = readLink(link);
    expect(problems).toEqual([]);
    expect(scenario).toMatchObject({ question, names, view, seed, truth });
    expect(scenario.plan).toEqual(plan);
    expect(fieldsOf(writeLink(scenario))).toEqual(fieldsOf(link));
  });

  test('the link without its plan asks the same of the solver', () => {
    const { scenario } = readLink(link.replace(/&(check|plan)=[^&]*/g, ''));
    expect(toCall(scenario.question)).toEqual({ ok: true, call });
  });

  test('the plan file', () => {
    const read = readPlanFile(JSON.stringify(planFile));
    expect(read).toMatchObject({ question, names });
    expect(read.plan).toEqual(plan);
    expect(JSON.parse(writePlanFile(read.question, read.names, design))).toEqual(planFile);
  });

  if (!run) return;
  test('the saved run', () => {
    const { title, started, updated, entries } = run;
    const read = readRunFile(JSON.stringify(run));
    expect(read).toMatchObject({ title, started, updated, entries, question, names, plan });
    expect(JSON.parse(writeRunFile(read))).toEqual(run);
  });
});
