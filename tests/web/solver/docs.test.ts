import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { problem, solver } from './support.ts';

// The examples import the built package by its name.
test.each(['README.md', 'docs/api.md'])('the examples of %s print what they say', (file) => {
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
  const requests = [
    problem({ family: 'hypergeometric', lotSize: 500 }, 0.01, 0.05, 0.05, 0.1),
    problem({ family: 'negative-binomial', dispersion: 4.6 }, 2, 3, 0.1, 0.1, { minSamples: 10 }),
    problem({ family: 'bernoulli' }, 0.5, 0.75, 0.05, 0.1, { theta2: 0.25 }),
    problem({ family: 'bernoulli' }, 0.2, 0.4, 0.05, 0.2, { looks: 2, earlyStop: 'accept' }),
    problem({ family: 'time-on-test' }, 2000, 1000, 0.1, 0.1),
    problem({ family: 'two-groups' }, 1, 1.2, 0.05, 0.2),
  ];
  const rows = readFileSync('README.md', 'utf8').matchAll(/\? +\| +([\d,]+) .*\| +([\d,]+)/g);
  const quoted = [...rows].map((row) => row.slice(1).map((cell) => +cell.replaceAll(',', '')));
  expect(quoted).toEqual(
    requests.map((request) => {
      const fixed = { ...request, looks: undefined, earlyStop: undefined, method: 'fixed' };
      return [solver.design(fixed).worstAsn, solver.design(request).objective].map(Math.round);
    }),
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
