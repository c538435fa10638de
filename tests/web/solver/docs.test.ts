import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { problem, solver } from './support.ts';

// The examples import the built package by its name.
test.each(['README.md', 'docs/reference.md'])('the examples of %s print what they say', (file) => {
  const blocks = readFileSync(file, 'utf8').matchAll(/```js\n(.*?)```/gs);
  const program = [...blocks].map(([, code]) => code).join('\n');
  const promised = [...program.matchAll(/; \/\/ (.*)/g)].map(([, text]) => text);
  const printed = execFileSync(process.execPath, ['--input-type=module', '--eval', program], {
    encoding: 'utf8',
    env: { ...process.env, FORCE_COLOR: '0' },
  });
  expect(promised.length).toBeGreaterThan(0);
  expect(printed.trim().split('\n')).toEqual(promised);
});

test('the savings in the README are the solver’s', () => {
  const trial = { looks: 3, futility: 'non-binding' };
  const requests = [
    problem({ family: 't' }, 0, 0.5, 0.05, 0.05),
    problem({ family: 'two-proportions', baseline: 0.1 }, 0, 0.02, 0.05, 0.2, trial),
    problem({ family: 'log-rank' }, 1, 0.7, 0.025, 0.1, trial),
    problem({ family: 'hypergeometric', lotSize: 500 }, 0.01, 0.05, 0.05, 0.1),
    problem({ family: 'negative-binomial', dispersion: 4.6 }, 2, 3, 0.1, 0.1, { minSamples: 10 }),
    problem({ family: 'bernoulli' }, 0.5, 0.75, 0.05, 0.1, { theta2: 0.25 }),
    problem({ family: 'time-on-test' }, 2000, 1000, 0.1, 0.1),
    problem({ family: 'game-pairs' }, 0, 5, 0.05, 0.05, { groupSize: 100 }),
  ];
  const fixed = { method: 'fixed', looks: undefined, futility: undefined, groupSize: undefined };
  const gsDesign = {
    method: 'spending',
    looks: undefined,
    timing: [1 / 3, 2 / 3, 1],
    spending: { alpha: { gamma: -4 }, beta: { gamma: -2 } },
  };
  const rows = readFileSync('README.md', 'utf8').matchAll(
    /\? +\| +([\d,]+) .*\| +([\d,]+) \| +([\d,]+)/g,
  );
  const quoted = [...rows].map((row) => row.slice(1).map((cell) => +cell.replaceAll(',', '')));
  expect(quoted).toEqual(
    requests.map((request) =>
      [fixed, request.looks ? gsDesign : { method: 'sprt' }, {}].map((other) =>
        Math.round(solver.design({ ...request, ...other }).worstAsn),
      ),
    ),
  );
});

test('every link in the manual leads to a file, and to a heading in it', () => {
  const anchors = (file) =>
    [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replaceAll(' ', '-'),
    );
  const pages = readdirSync('docs').filter((name) => name.endsWith('.md'));
  const links = ['README.md', ...pages.map((name) => `docs/${name}`)].flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^#)]*)#?([^)]*)\)/g)].map(
      ([, path, anchor]) => ({ page, file: path ? join(dirname(page), path) : page, anchor }),
    ),
  );
  expect(links.length).toBeGreaterThan(pages.length);
  expect(
    links.filter(
      ({ file, anchor }) => !existsSync(file) || (anchor && !anchors(file).includes(anchor)),
    ),
  ).toEqual([]);
});
