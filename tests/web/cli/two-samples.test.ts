import { beforeAll, describe, expect, test } from 'vitest';
import { scratchShell } from './shell.ts';

const { sh, write, json, expectRefusal } = scratchShell();
const design = (name, flags) =>
  expect(sh(`kiefer-weiss design ${flags} --save ${name}`).stderr).toBe('');
const rows = (header, lines) => [header, ...lines.map((cells) => cells.join())].join('\n');
function run(plan, text, flags = '') {
  write('data', text);
  return `kiefer-weiss run ${plan} data ${flags}`;
}

// Student's sleep data (Biometrika, 1908). R's t.test gives 4.0621 for the pairs, and 1.8608 unpaired.
const first = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2];
const second = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];
const sides = first.map((value, i) => [value, second[i]]);

describe('t-tests', () => {
  beforeAll(() => {
    const question = '--theta0 0 --theta1 0.5 --alpha 5% --beta 20%';
    design('one', `--family t ${question} --looks-at "10;40"`);
    design('two', `--family t-two-sample ${question} --looks-at "10;70"`);
  });

  test('pairs give the paired t, with estimates and the plain mean', () => {
    const command = run('one', rows('before,after', sides), '--pair before,after');
    expect(json(command)).toMatchObject({
      status: 'reject',
      n: 10,
      sum: expect.closeTo(4.0621, 4),
    });
    expect(sh(command).stdout).toMatch(
      /mean of 1\.58 and a standard deviation of 1\.23[^]*confidence interval/,
    );
    expect(json('kiefer-weiss run one --follow --pair before,after < data').sum).toBeCloseTo(
      4.0621,
      4,
    );
    expect(json(run('one', 'n,mean,sd\n10,1.58,1.229995')).sum).toBeCloseTo(4.0621, 4);
  });

  test.each([
    ['side by side', rows('control,treatment', sides)],
    [
      'beside a column of groups',
      rows(
        'group,gain',
        sides.flatMap(([a, b]) => [
          ['A', a],
          ['B', b],
        ]),
      ),
    ],
    ['as summaries', 'group,n,mean,sd\nA,10,0.75,1.78901\nB,10,2.33,2.002249'],
  ])('two groups %s give the pooled t', (_, text) => {
    expect(json(run('two', text))).toMatchObject({
      n: 10,
      sum: expect.closeTo(1.8608, 4),
      doubts: [],
    });
  });

  test('extra values wait, and a missing half of a pair is refused', () => {
    const uneven = rows('A,B', [...sides, [0.5, ''], [0.1, '']]);
    expect(json(run('two', uneven))).toMatchObject({
      n: 10,
      account: expect.stringMatching(/2 more values in A wait/),
    });
    expectRefusal(run('one', uneven, '--pair A,B'), /Row 12: The value is missing.*B12/);
  });

  test('unequal spreads and gross outliers are doubted', () => {
    const kinds = (lines) => json(run('two', rows('A,B', lines))).doubts.map(({ kind }) => kind);
    expect(kinds(sides.map(([a, b]) => [a, 5 * b]))).toEqual(['spread']);
    expect(kinds(sides.with(3, [-1.2, 16]))).toContain('outlier');
  });

  test('a difference needs a rough σ, and a share beyond a limit is a normal quantile', () => {
    const fixed = 'kiefer-weiss design --family t --alpha 5% --beta 10% --method fixed';
    expect(json(`${fixed} --rough-sd 4 --theta0 0 --theta1 "2 units"`).plan.theta1).toBe(0.5);
    expectRefusal(`${fixed} --theta0 0 --theta1 "2 units"`, /--theta1: .*rough σ/);
    const { plan } = json(`${fixed} --origin 10 --theta0 "1% above" --theta1 "5% above"`);
    expect([plan.theta0, plan.theta1]).toEqual([
      expect.closeTo(-2.326347874, 8),
      expect.closeTo(-1.644853627, 8),
    ]);
  });
});

describe('two arms', () => {
  const rates = '--family two-proportions --baseline 10% --theta0 0 --alpha 2.5% --beta 20%';
  beforeAll(() => {
    design('ab', `${rates} --theta1 +20% --timing "0.5;1" --futility non-binding --traffic 1000`);
    design(
      'means',
      '--family two-means --sd 2 --theta0 0 --theta1 1.5 --alpha 2.5% --beta 20% --looks-at "10;20;90"',
    );
    design(
      'survival',
      '--family log-rank --theta0 1 --theta1 0.7 --alpha 2.5% --beta 10% --timing "0.5;1" --method spending',
    );
  });
  const pooledZ = (n, a, m, b) =>
    (b / m - a / n) / Math.sqrt(((a + b) / (n + m)) * (1 - (a + b) / (n + m)) * (1 / n + 1 / m));

  test('a lift is relative or absolute, and never guessed', () => {
    const theta = (text) =>
      json(`kiefer-weiss design ${rates} --method fixed --theta1 "${text}"`).plan.theta1;
    expect(['+20%', '+2 points', '0.02'].map(theta)).toEqual([0.02, 0.02, 0.02]);
    expectRefusal(`kiefer-weiss design ${rates} --theta1 2%`, /--theta1: .*absolute or relative/);
  });

  test.each([
    [
      'daily',
      'date,variant,visitors,conversions\n2026-03-01,A,500,50\n2026-03-01,B,510,60\n2026-03-02,A,480,47\n2026-03-02,B,470,55',
    ],
    [
      'running',
      'date,variant,cumulative visitors,conversions\n2026-03-01,A,500,50\n2026-03-02,A,980,97\n2026-03-01,B,510,60\n2026-03-02,B,980,115',
    ],
    ['side by side', 'day,visitors A,sales A,visitors B,sales B\n1,500,50,510,60\n2,480,47,470,55'],
  ])('%s totals give an analysis for each date', (_, text) => {
    const found = json(run('ab', text));
    expect(found).toMatchObject({
      status: 'continue',
      n: 1960,
      sum: expect.closeTo(pooledZ(980, 97, 980, 115), 3),
      doubts: [],
    });
    expect(found.limits.map(({ n }) => n)).toEqual([1010, 1960]);
    expect(sh(run('ab', text)).stdout).toMatch(/Conditional power: \d+[^]*\(\d+ days\)/);
  });

  test('a broken split is doubted, and B does not win by its size', () => {
    const found = json(run('ab', 'arm,visitors,conversions\nA,47000,4700\nB,53000,5200'));
    expect(found).toMatchObject({ status: 'accept', doubts: [{ kind: 'split' }] });
  });

  test.each([
    ['arm,n,events\nA,10,12\nB,10,3', '', /Row 2: There cannot be 12 events among 10.*C2/],
    ['arm,n,events\nA,10,2\nB,10,3\nC,10,1', '', /Row 4: “C”/],
    ['arm,n,events\nA,0,0\nB,10,3', '', /Arm A has too few/],
    [
      'day,arm,n,x\n1,A,50,9\n1,B,50,9\n2,A,90,8\n2,B,95,12',
      '--cumulative',
      /Row 4: A running total cannot fall/,
    ],
  ])('%j is refused', (text, flags, message) => expectRefusal(run('ab', text, flags), message));

  test('rows of subjects are analysed at the planned looks, or with --final where they end', () => {
    const text = rows(
      'arm,gain',
      [...sides, [0.1, 0.9]].flatMap(([a, b]) => [
        ['A', a],
        ['B', b],
      ]),
    );
    expect(json(run('means', text)).limits.map(({ n }) => n)).toEqual([10, 20]);
    const ended = json(run('means', text, '--final'));
    expect(ended).toMatchObject({
      n: 22,
      status: expect.stringMatching(/accept|reject/),
      power: expect.any(Number),
    });
  });

  // Freireich et al. (Blood, 1963). R's survdiff gives a χ² of 16.8.
  test('survival times give the log-rank statistic', () => {
    const treated = '6 6 6 6+ 7 9+ 10 10+ 11+ 13 16 17+ 19+ 20+ 22 23 25+ 32+ 32+ 34+ 35+'.split(
      ' ',
    );
    const control = '1 1 2 2 3 4 4 5 5 8 8 8 8 11 11 12 12 15 17 22 23'.split(' ');
    const subject = (arm) => (time) => [arm, parseInt(time), Number(!time.endsWith('+'))];
    const text = rows('arm,weeks,status', [
      ...control.map(subject('placebo')),
      ...treated.map(subject('drug')),
    ]);
    const found = json(run('survival', text, '--one-analysis'));
    expect([found.n, found.sum < 0, found.sum ** 2]).toEqual([30, true, expect.closeTo(16.79, 2)]);
  });
});
