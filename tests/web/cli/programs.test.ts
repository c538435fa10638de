import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { beforeAll, describe, expect, test } from 'vitest';
import { main, scratchShell } from './shell.ts';

const { sh, write, json, expectRefusal, cwd } = scratchShell();
const design = (name, flags) =>
  expect(sh(`kiefer-weiss design ${flags} --save ${name}`).stderr).toBe('');
const yesNo = '--family bernoulli --theta0 5% --theta1 20% --alpha 5% --beta 10%';

beforeAll(() => {
  design('flaky', yesNo);
  design(
    'grouped',
    '--family poisson --theta0 1 --theta1 1.1 --alpha 1% --beta 1% --group-size 500',
  );
});

describe('--exit-code', () => {
  test.each([
    ['yes 0', 0],
    ['yes 1', 10],
    ['echo 0', 11],
    ['true', 11],
  ])('after `%s` is %i, and an endless producer is stopped', (producer, status) => {
    expect(sh(`${producer} | kiefer-weiss run flaky --follow --exit-code`).status).toBe(status);
  });

  test('holds for a file too, and an error stays 1', () => {
    write('ones', '1\n'.repeat(9));
    expect(sh('kiefer-weiss run flaky ones --exit-code').status).toBe(10);
    expect(sh('kiefer-weiss run flaky nothing --exit-code').status).toBe(1);
  });
});

describe('--follow', () => {
  test('gives the verdict that the whole file gives', () => {
    write(
      'counts',
      Array.from({ length: 9000 }, (_, i) => ((i * i) % 7 > 1 ? 1 : i % 3)).join('\n'),
    );
    const { status, n, sum, medianUnbiased } = json('kiefer-weiss run grouped counts');
    expect(status).not.toBe('continue');
    expect(json('cat counts | kiefer-weiss run grouped --follow')).toMatchObject({
      status,
      n,
      sum,
      medianUnbiased,
      unused: 0,
    });
  });

  test('stops at a bad line with its number and the position, unless the run has ended', () => {
    expectRefusal(
      "printf '0\\n\\n1\\nhm\\n0\\n' | kiefer-weiss run flaky --follow",
      /Line 4: .*n = 2, total 1/,
    );
    expect(
      json("printf '1\\n1\\n1\\n1\\n1\\nhm\\n' | kiefer-weiss run flaky --follow").status,
    ).toBe('reject');
  });

  test('guesses nothing: words and columns need their flags', () => {
    write('words', 'test,result\na,pass\nb,fail\nc,pass\n');
    expectRefusal('kiefer-weiss run flaky --follow < words', /Line 1/);
    expect(
      json('kiefer-weiss run flaky --follow --column result --yes fail < words'),
    ).toMatchObject({ n: 3, sum: 1 });
  });

  test('prints where the run stands at Ctrl-C', async () => {
    const child = spawn(process.execPath, [main, 'run', 'grouped', '--follow'], { cwd });
    let output = '';
    child.stdout.on('data', (piece) => (output += piece));
    // More than a pipe holds, so that the child is reading once this has been written.
    await new Promise((resolve) => child.stdin.write(`1\n2\n${'\n'.repeat(1e6)}`, resolve));
    child.kill('SIGINT');
    expect(await once(child, 'close')).toEqual([130, null]);
    expect(output).toMatch(/Go on.*after 2 observations with a total of 3/);
  });
});

test('paired passes and failures count the cases that differ', () => {
  const question =
    '--family bernoulli --differing 15% --theta0 50% --theta1 "+5 points" --alpha 5% --beta 20%';
  const { stdout } = sh(`kiefer-weiss design ${question} --save paired`);
  expect(stdout.replaceAll('\n', ' ')).toMatch(/θ = 0\.6666.*power falls from 8\d% to 3\d%/);
  write(
    'cases',
    'case,old,new\nc1,pass,pass\nc2,fail,pass\nc3,pass,fail\nc4,fail,pass\nc5,fail,fail',
  );
  expect(json('kiefer-weiss run paired cases --pair old,new')).toMatchObject({
    n: 3,
    sum: 2,
    doubts: [],
  });
  expect(json('kiefer-weiss run paired --follow --pair old,new --yes pass < cases')).toMatchObject({
    n: 3,
    sum: 2,
  });
  expectRefusal('kiefer-weiss run paired cases', /--pair old,new/);
});

describe('--improve', () => {
  const single = 'kiefer-weiss design --family bernoulli --own "n = 125, Ac = 3" --improve';

  test('finds the quality levels, and saves more under a larger cap', () => {
    const [own, larger, none] = ['', '--max-samples 160', '--max-samples none'].map((cap) =>
      json(`${single} ${cap}`),
    );
    expect(own.plan).toMatchObject({ theta0: 0.011, theta1: 0.0527 });
    expect([own, larger, none].map(({ asn0 }) => Math.round(asn0))).toEqual([122, 85, 81]);
    expect(sh(single).stdout.replaceAll('\n', ' ')).toMatch(
      /Your plan .* 125 .*95% and 10% of the time.*differ by at most/,
    );
  });
});

test('a cap that is too small is answered with what it allows', () => {
  const { stderr } = sh(`kiefer-weiss design ${yesNo} --max-samples 30 --early-stop reject`);
  const [, beta, theta1] =
    /Try --max-samples \d+\. Or keep the cap, with (--beta \S+) or (--theta1 \S+)\.\n/.exec(stderr);
  for (const offer of [beta, theta1]) {
    expect(
      json(`kiefer-weiss design ${yesNo} --max-samples 30 --early-stop reject ${offer}`).maxSamples,
    ).toBeLessThanOrEqual(30);
  }
});

describe('pairs of games', () => {
  const summary = (counts, games = 2 * counts.reduce((a, b) => a + b)) =>
    `Results of new vs base:\nGames: ${games}, Wins: 1\nPtnml(0-2): [${counts.join(', ')}], WL/DD Ratio: 0.9\n`;
  beforeAll(() =>
    design('match', '--family game-pairs --theta0 0 --theta1 2 --alpha 5% --beta 5%'),
  );

  // The counts are those of Stockfish's commit 218c74ec4, and of pull request 783 of fastchess.
  test.each([
    ['Total: 151072 W: 1 L: 1 D: 1\nPtnml(0-2): 372, 17511, 39320, 17934, 399', 2.9342],
    ['Games | N: 151072 W: 1\nPenta | [372, 17511, 39320, 17934, 399]', 2.9342],
    [summary([379, 10170, 21828, 10640, 343]), 2.9455],
  ])('%j gives the LLR that its tool prints', (log, llr) => {
    write('log', log);
    expect(json('kiefer-weiss run match log').llr).toBeCloseTo(llr, 2.5);
  });

  test('a piped log ends at the decision', () => {
    write(
      'log',
      Array.from({ length: 400 }, (_, i) =>
        summary([1, 20, 50, 27, 2].map((count) => count * (i + 1))),
      ).join(''),
    );
    const { status, n } = json('kiefer-weiss run match log');
    expect([status, n < 40_000]).toEqual(['reject', true]);
    expect(json('kiefer-weiss run match --follow < log')).toMatchObject({ status, n });
  });

  test('counts that disagree with the games are refused, and so are wins and losses alone', () => {
    write('log', summary([1, 2, 3, 4, 5], 32));
    expectRefusal('kiefer-weiss run match log', /Row 3: .*15 pairs.*32 games/);
    write('log', 'Score of new vs base: 10 - 8 - 30  [0.521] 48');
    expectRefusal('kiefer-weiss run match log', /cutechess.*logistic Elo/);
  });
});
