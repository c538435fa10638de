/** What `design` prints for each kind of plan, against published figures where there are any. */
import { expect, test } from 'vitest';
import { scratchShell } from './shell.ts';

const { sh } = scratchShell();

/** The printout, with each run of spaces as one. */
function printed(flags, table) {
  const own = table ? `printf '${table}' | kiefer-weiss design --own -` : 'kiefer-weiss design';
  const { status, stdout, stderr } = sh(`${own} ${flags}`);
  expect(status, stderr).toBe(0);
  expect(stdout).not.toMatch(/NaN|undefined|null|Infinity/);
  return stdout.replace(/^ +/gm, '').replace(/ +/g, ' ');
}

const simon = '--family bernoulli --theta0 20% --theta1 40% --alpha 5% --beta 20%';

test('Simon’s optimal design has its proof, its quantiles and a row for each look', () => {
  const text = printed(`${simon} --looks 2 --early-stop accept`);
  // clinfun: 3/13 and 12/43, an average of 20.58, and an early stop with chance 0.7473.
  expect(text).toMatch(/\n13 3 –\n43 12 13\n$/);
  expect(text).toContain('Average under H0 20.58\n');
  expect(text).toContain('\nH0 13 74.73% 0%\n');
  expect(text).toMatch(/50% of runs end by 13 .*\n80% of runs end by 43 /);
  expect(text).toMatch(/Proved the best plan with limits on the running total/);
});

test('normal limits are given as z values and nominal p-values', () => {
  const text = printed(
    '--family normal --sd 2 --theta0 0 --theta1 1',
    '25 0 25.758\\n100 39.2 39.2',
  );
  expect(text).toContain('\n25 0.000 0.5 2.576 0.005\n100 1.960 0.025 1.960 0.025\n');
});

test('a lot says how its shares were rounded, and a plan for rare defects comes by total', () => {
  const text = printed(
    '--family hypergeometric --lot-size 50 --theta0 3% --theta1 9% --alpha 5% --beta 10%',
  );
  expect(text.replaceAll('\n', ' ')).toContain(
    '1 item against 5 items. The shares were rounded outward, from 1.5 items and 4.5 items.',
  );
  expect(text).toContain('Average, at worst 23.0');
  expect(text).toMatch(/by total:\nTotal .*\n0 \d+ –\n/);
});

test('time on test has a row for 0 failures, and gives the calendar time', () => {
  const table = '0 - 310\\n1 - 450\\n2 60 590\\n3 200 700\\n4 700 -';
  const text = printed('--family time-on-test --theta0 200 --theta1 100 --units-on-test 10', table);
  expect(text).toContain('Risk α 41.08%\nRisk β 12.73%\n');
  expect(text).toContain('Longest run 700\nMost failures 4\n');
  expect(text).toMatch(/Calendar time .* 70 at most/);
  expect(text).toMatch(/\n0 – 310.0\n(.*\n){3}4 700.0 –\n$/);
});

test('two sides have three decisions, each with its chance', () => {
  const coin = '--family bernoulli --theta0 0.5 --theta1 0.75 --theta2 0.25 --reject2 tails';
  const text = printed(coin, '4 0 - - 4\\n6 1 2 4 5');
  expect(text).toContain('H0 θ = 0.5 against H1 θ = 0.75 and H2 θ = 0.25');
  expect(text).toContain('Under Look at tails accept H0 reject H0 (higher)\nH0 4 6.25% 0% 6.25%\n');
  expect(text).toMatch(/\n6 1 2 4 5\n$/);
});

test('two groups count events, and with a baseline, subjects', () => {
  const groups = '--family two-groups --theta0 1 --theta1 +50% --baseline 2% --group-b new';
  const text = printed(groups, '100 59 60');
  expect(text).toContain('the rate in new ÷ the rate in A');
  // 100 events at overall rates of 2% and 2.5%.
  expect(text).toContain('Average subjects 5,000 under H0, 4,000 under H1\n');
});

test('an offered cap, put in place of the refused one, gives a plan', () => {
  for (const refused of ['--looks 2 --early-stop accept --max-samples 20', '--looks-at "10;20"']) {
    const { stderr } = sh(`kiefer-weiss design ${simon} ${refused}`);
    const [, offer] = /Try (.*?)\.\s/.exec(stderr) ?? [];
    expect(printed(`${simon} ${refused} ${offer}`)).toContain('Longest run');
  }
});

test('a question of the first release keeps its table, unless the short one is asked for', () => {
  const table = '1-2 - 1\\n3 - -\\n4-5 - 2\\n6 0 2\\n7-8 - 2\\n9 1 2';
  const rates = '--family bernoulli --theta0 0.01 --theta1 0.5';
  const byTotal = '\n0 6 –\n1 9 2\n2 or more – 9\n';
  const listed = printed(rates, table);
  expect(listed).toContain(byTotal);
  expect(listed).toMatch(/\n1–2 – 1\n3 – –\n4–5 – 2\n6 0 2\n7–8 – 2\n9 1 2\n$/);
  expect(printed(`${rates} --short`, table).endsWith(byTotal)).toBe(true);
});
