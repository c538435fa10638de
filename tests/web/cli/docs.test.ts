/** The examples in the reference and in the trades' paths. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readLink } from '../../../web/formats/link.ts';
import { readPlanFile } from '../../../web/formats/plan-file.ts';
import { toCall } from '../../../web/formats/request.ts';
import { runCall } from '../../../web/solver/call.ts';
import { loadSolver } from '../../../web/solver/index.ts';
import { doublePlan } from '../formats/samples.ts';
import { scratchShell } from './shell.ts';

const { sh } = scratchShell();
const page = (name) => readFileSync(new URL(`../../../docs/${name}.md`, import.meta.url), 'utf8');
const blocks = (name, language) =>
  [...page(name).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(
    ([, text]) => text,
  );

test.each(['reference', 'trades'])('each command in %s prints what is shown', (name) => {
  const steps = blocks(name, 'console').join('').split(/^\$ /m).slice(1);
  expect(steps.length).toBeGreaterThan(5);
  for (const step of steps) {
    const [command, ...output] = step.split('\n');
    const printed = sh(`(${command}) 2>&1`).stdout.replaceAll('\r', '');
    // A line of … stands for lines that are left out.
    const parts = output.join('\n').split('…\n');
    const escaped = parts.map((part) => part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
    expect(printed, command).toMatch(new RegExp(`^${escaped.join('[^]*')}$`));
  }
});

test('every flag that the manual names exists', () => {
  const help = sh(
    'kiefer-weiss --help; kiefer-weiss design --help; kiefer-weiss run --help',
  ).stdout;
  const known = [...help.match(/--[a-z][\w-]*/g), '--allow-git'];
  const named = ['reference', 'data-files', 'trades'].flatMap((name) =>
    page(name).match(/--[a-z][\w-]*/g),
  );
  expect(named.filter((flag) => !known.includes(flag))).toEqual([]);
});

test('each link gives a plan', async () => {
  const solver = await loadSolver();
  for (const link of blocks('reference', 'link')[0].trim().split('\n')) {
    const { scenario, problems } = readLink(link);
    expect(problems).toEqual([]);
    expect(runCall(solver, toCall(scenario.question).call).alpha).toBeLessThanOrEqual(0.1);
  }
});

test('the plan file can be read', () => {
  const [planFile] = blocks('reference', 'json');
  expect(readPlanFile(planFile).plan).toEqual(doublePlan);
});
