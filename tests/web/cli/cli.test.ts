import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, onTestFinished, test } from 'vitest';
import { version } from '../../../package.json';
import { loadSolver } from '../../../web/solver/index.ts';
import { main, scratchShell } from './shell.ts';

const { sh, json, expectRefusal } = scratchShell();
const design = 'kiefer-weiss design --family poisson --theta0 0.5 --theta1 0.7';
const risks = '--alpha 10% --beta 0,1';

test('--version and --help', () => {
  expect(sh('kiefer-weiss --version')).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(sh('kiefer-weiss --help')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/design.*run/s),
  });
  expect(sh('kiefer-weiss design --help').stdout).toContain('--max-samples <n>');
  expect(sh('kiefer-weiss help run').stdout).toContain('--column <name>');
});

describe('design', () => {
  test('gives the library’s design, and keeps quiet off a terminal', async () => {
    const request = {
      model: { family: 'poisson' },
      theta0: 0.5,
      theta1: 0.7,
      alpha: 0.1,
      beta: 0.1,
    };
    const expected = (await loadSolver()).design({ ...request, groupSize: 5, maxSamples: 150 });
    const command = `${design} ${risks} --group-size 5 --max-samples 150`;
    expect(json(command)).toMatchObject({ format: 'kiefer-weiss-plan', version: 1, ...expected });
    expect(sh(command).stderr).toBe('');
  });

  test('reproduces the paper’s first design from its multipliers', () => {
    const result = json(`${design} --lambda0 305.94 --lambda1 326.39 --theta 0.58464`);
    expect(result.q99).toBe(165);
    expect(result.asn).toBeCloseTo(67.93, 1);
  });

  test('takes negative numbers', () => {
    expect(json(`${design} --log-a -2 --log-b 2`)).toMatchObject({
      logA: -2,
      plan: { open: true },
    });
  });

  test('prints the table as CSV', () => {
    const lots = 'kiefer-weiss design --family bernoulli --theta0 0.001 --theta1 0.05';
    const rows = sh(`${lots} --alpha 0.05 --beta 0.1 --accept =1+1 --csv`)
      .stdout.trim()
      .split('\r\n');
    expect(rows[0]).toBe('Observations,Total at most: =1+1,Total at least: reject H0');
    expect([rows[1], rows.at(-1)]).toEqual(['1,,1', '45,0,1']);
  });

  const hasScript = spawnSync('script', ['--version']).status === 0;
  test.runIf(hasScript)('shows a progress bar on a terminal', () => {
    const { stdout } = sh(`script -qec '${design} ${risks} --csv >table.csv' /dev/null`);
    expect(sh('cat table.csv').stdout).toMatch(/^Observations,/);
    expect(stdout).toMatch(/Designing .* \d+%/);
  });

  test.each([
    ['kiefer-weiss design', /--family is missing/],
    [`${design} --alpha 0.1`, /--beta is missing/],
    [`${design} --alpha 0 --beta 0.1`, /--alpha: /],
    [`${design} --alpha x --beta 0.1`, /--alpha: “x” is not a number/],
    [`${design} ${risks} --max-samples 1,000`, /--max-samples: “1,000” could mean/],
    [`${design} ${risks} --max-samples 98`, /--max-samples: .* Try --max-samples 99\./],
    [`${design} ${risks} --theta 0.6 --extra 1:-1`, /--extra: Term 1’s weight must/],
    [`${design} ${risks} --theta2 0.9`, /--theta2: .* other side of --theta0/],
    [`${design} ${risks} --looks 2 --errors closest`, /--errors: “closest” cannot .* --looks\./],
    [`${design} ${risks} --trials 3`, /--trials does not apply/],
    [`${design} ${risks} --lot-size 50`, /--lot-size does not .* with --family hypergeometric\./],
    [
      `${design} ${risks} --method sprt --looks 2`,
      /--looks does .* with --method kiefer-weiss or improve\./,
    ],
    [
      `${design} ${risks} --looks 2 --looks-at "9;20"`,
      /--looks: It cannot be used with --looks-at/,
    ],
    [`${design} ${risks} --looks-at "30;20"`, /--looks-at: Size 2 must be greater/],
    [`${design} ${risks} --early-stop accept`, /--early-stop.* Try --max-samples \d+\./],
    [`${design} ${risks} --looks 2 --past "20 20 -"`, /--past: .*already spent/],
    [`${design} ${risks} --baseline 5%`, /--baseline applies only to two-groups/],
    [`${design} ${risks} --json --csv`, /cannot be used with/],
    [`${design} ${risks} --alhpa 1`, /unknown option/],
    [`${design} --own nowhere.txt`, /nowhere.txt: There is no such file/],
    [`${design} ${risks} --save nowhere/p.json`, /--save nowhere.p.json: There is no such folder/],
    ['kiefer-weiss desing', /Unknown command “desing”/],
    ['kiefer-weiss --port 70000', /0 to 65535/],
  ])('%s fails in one line', expectRefusal);
});

test('with no command, serves the page on this computer', async () => {
  const server = spawn(process.execPath, [main, '--port', '0']);
  onTestFinished(() => void server.kill());
  const [line] = await once(server.stdout, 'data');
  const [address, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(String(line));
  expect(await (await fetch(address)).text()).toMatch(/<title>.*Kiefer.Weiss/);
  expect((await fetch(`${address}nothing`)).status).toBe(404);
  expectRefusal(`kiefer-weiss --port ${port}`, /in use/);
});
