import { beforeAll, describe, expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { sample, samplePath } from '../formats/observations/files.ts';
import { fixture } from '../formats/samples.ts';
import { scratchShell } from './shell.ts';

const { sh, write, json, expectRefusal } = scratchShell();

/** Writes the plan file of a table of limits, and gives the start of a command that runs it. */
function planned(name, question, table) {
  write('table', table);
  const { status, stderr } = sh(
    `kiefer-weiss design ${question} --own table --json > ${name}.json`,
  );
  expect(status, stderr).toBe(0);
  return `kiefer-weiss run ${name}.json`;
}
const file = (name) => JSON.stringify(samplePath(name));

describe('run', () => {
  beforeAll(() => write('lot.json', fixture('plan-v1.json')));
  const run = (data, flags = '') => {
    write('data', data);
    return `kiefer-weiss run lot.json data ${flags}`;
  };

  test('goes on until the plan stops', () => {
    expect(json(run('no\nyes\n'))).toMatchObject({
      status: 'continue',
      n: 2,
      sum: 1,
      unused: 0,
      doubts: [],
    });
  });

  test('estimates after the stop, and counts the unused data', () => {
    const result = json(run(`${'no\n'.repeat(13)}yes\nyes\n`, '--level 90%'));
    expect(result).toMatchObject({ status: 'accept', n: 13, sum: 0, unused: 2, estimate: 0 });
    // No defect at the first look: Clopper and Pearson's upper limit.
    expect(result.interval[1]).toBeCloseTo(1 - 0.05 ** (1 / 13), 8);
  });

  test('reads a workbook, and standard input', async () => {
    const rows = [['part', 'bad'], ...Array.from({ length: 13 }, (_, i) => [i + 1, i < 2])];
    const file = await writeExcelFile(
      rows.map((row) => row.map((value) => ({ value }))),
    ).toBuffer();
    const expected = { status: 'reject', n: 13, sum: 2 };
    expect(json(run(file))).toMatchObject(expected);
    expect(json('cat data | kiefer-weiss run lot.json -')).toMatchObject(expected);
  });

  test.each([
    ['pass\nfail\nfail', /“fail” and “pass”.*--yes WORD/, '--yes fail', 2],
    ['a,b\n1,0\n1,1', /“a” and 2 “b”.*--column NAME/, '--column b', 1],
    ['0\n1,000', /Row 2: “1,000” could mean 1000 or 1.*--decimal/, '--decimal comma', 1],
    ['1st shift\n1\n1', /Row 1.*--first-row 2/, '--first-row 2', 2],
  ])('names the flag that settles %j', (data, message, flag, sum) => {
    expectRefusal(run(data), message);
    expect(json(run(data, flag)).sum).toBe(sum);
  });

  test('names the file and the row of a fault, even past the stop', () => {
    expectRefusal(run(`${'0\n'.repeat(14)}-1`), /data: Row 15/);
    expectRefusal('kiefer-weiss run data lot.json', /data: This is not a plan file/);
    expectRefusal('kiefer-weiss run lot.json .', /a folder/);
    expectRefusal(run(Buffer.alloc(10_000_001)), /too large/);
    expectRefusal('yes | kiefer-weiss run lot.json -', /standard input: The file is too large/);
  });

  test('warns of a plan that breaks its stated risks', () => {
    write('edited.json', fixture('plan-v1.json').replace('"beta": "0.1"', '"beta": "0.01"'));
    expect(sh('echo 1 | kiefer-weiss run edited.json -').stderr).toMatch(
      /stated risk β: it is 9.217%/,
    );
  });
});

describe('files that are easily misread', () => {
  test('a sum under the column does not flip the verdict, and hidden rows are a choice', () => {
    const run = planned('counts', '--family poisson --theta0 0.5 --theta1 1', '1-20 - 15');
    const { stdout, stderr } = sh(`${run} ${file('autosum.xlsx')}`);
    expect(stdout).toContain('Go on: no decision yet, after 12 observations with a total of 9.');
    expect([stdout, stderr]).toEqual([expect.stringContaining('Left out: row 14'), '']);
    expect(sh(`${run} ${file('filtered.xlsx')}`).stderr).toMatch(
      /^Warning: Rows 2 and 3 are hidden.* add --hidden include\.$/m,
    );
    expect(json(`${run} ${file('filtered.xlsx')} --hidden include`)).toMatchObject({
      n: 2,
      sum: 18,
    });
  });

  test('codes other than 0 and 1 get the hint that settles them', () => {
    const run = `kiefer-weiss run lot.json ${file('minus-one.txt')}`;
    expectRefusal(run, /Name it with --yes WORD\.\n$/);
    expect(json(`${run} --yes 1`)).toMatchObject({ n: 4, sum: 1 });
  });

  test('the flags that a refusal advises can be pasted into a shell', () => {
    const run = planned('parts', '--family bernoulli --theta0 0.1 --theta1 0.3', '50 9 10');
    const piped = (text) => `printf '${text}' | ${run} -`;
    const parts = `${piped('part,result\\nP1,all good\\nP2,dent\\nP3,all good\\nP4,chip\\n')} --column result`;
    const [advice] = /--only-no '.*'/.exec(sh(`${parts} --yes dent`).stderr);
    expect(json(`${parts} ${advice}`)).toMatchObject({ n: 4, sum: 2 });
    const shifts = piped('good,bad\\n18,2\\n19,1\\n');
    expect(json(`${shifts} --column bad --rest-column good`)).toMatchObject({ n: 40, sum: 3 });
  });

  test('lifetimes are not running totals, nor units that still run', () => {
    const run = planned('lives', '--family exponential --theta0 200 --theta1 100', '20 2800 2800');
    const clock = `${run} ${file('clock-times.csv')} --column 2`;
    expect(sh(clock).stderr).toMatch(/Warning: The column only rises.* add --cumulative\./);
    expect(json(`${clock} --cumulative`)).toMatchObject({ n: 10, sum: 850 });
    expectRefusal(
      `${run} ${file('still-running.csv')} --column hours`,
      /have not failed.*time-on-test/,
    );
  });
});

describe('batches', () => {
  const question = '--family bernoulli --theta0 0.01 --theta1 0.05';

  test('are judged as each ends', () => {
    const run = `${planned('boxes', question, '100 0 9\n240 2 9\n400 6 12\n480 12 13')} ${file('batches.csv')}`;
    expectRefusal(run, /--column NAME.* add --size-column checked\./);
    // The totals are 2, 5, 6, 8 and 12, and only the look at 100 falls inside a box.
    const result = json(`${run} --column faulty --size-column checked`);
    expect(result).toMatchObject({ status: 'reject', n: 400, sum: 12, unused: 80, estimate: 0.03 });
    expect(result).toMatchObject({ approximate: true, skipped: 1 });
  });

  test('may arrive between looks, but not beyond the last', () => {
    const run = planned('score', question, '62 0 3\n120 - 4\n150 3 4');
    const { stdout } = sh(`${run} --total 0 --count 100`);
    expect(stdout).toMatch(/Stop: accept H0, after 100 .*\nApproximate: 1 look.*interval/s);
    expect(json(`${run} --total 1 --count 62`)).toMatchObject({
      status: 'continue',
      n: 62,
      sum: 1,
      unused: 0,
    });
    expect(json(`${run} --total 0 --count 200`)).toMatchObject({
      status: 'undecided',
      beyond: true,
    });
    expect(sh(`${run} --total 0 --count 200`).stdout).toMatch(/No verdict.*last look, at 150/s);
  });

  test('never stop early on a side that the plan forbids', () => {
    const simon = '--theta0 0.2 --theta1 0.4 --alpha 0.05 --beta 0.2 --looks 2 --early-stop accept';
    sh(`kiefer-weiss design --family bernoulli ${simon} --json > simon.json`);
    // It accepts up to 3 of 13 and 12 of 43, and rejects from 13 of 43.
    const after20 = (total) => json(`kiefer-weiss run simon.json --total ${total} --count 20`);
    expect([3, 4, 13].map((total) => after20(total).status)).toEqual([
      'accept',
      'continue',
      'continue',
    ]);
  });

  test('with two sides, stop only where the limits around them agree', () => {
    const coin = '--family bernoulli --theta0 0.5 --theta1 0.75 --theta2 0.25';
    const run = planned('sides', coin, '10 1 5 5 9\n20 4 8 12 16\n30 9 10 20 21');
    const after22 = (total) => json(`${run} --total ${total} --count 22`);
    expect([4, 7, 11, 17, 21].map(after22).map(({ status, side }) => side ?? status)).toEqual([
      'low',
      'continue',
      'accept',
      'continue',
      'high',
    ]);
  });

  test.each([
    ['', /Give a file, or --total and --count/],
    ['--total 3', /--total needs --count/],
    ['--total 3 --count 2', /--total: .*at most the 2 trials/],
    ['--total 0 --count 0', /--count: .*from 1 up/],
    ['data --total 1 --count 2', /one or the other/],
    ['--total 1 --count 2 --cumulative', /--cumulative applies only to a file/],
    ['data --cumulative-sizes', /--cumulative-sizes needs --size-column/],
    ['data --times units', /--times does not apply to the bernoulli family/],
  ])('%j is refused', (flags, message) =>
    expectRefusal(`kiefer-weiss run lot.json ${flags}`, message),
  );
});

describe('models', () => {
  test('time on test stops between failures, or says how long is left', () => {
    const question = '--family time-on-test --theta0 2000 --theta1 1000';
    const run = planned('life', question, '0-4 - 10500\n5 - 12000\n6 always -');
    const units = `${run} ${file('still-running.csv')}`;
    expect(json(units)).toMatchObject({
      status: 'continue',
      n: 5,
      sum: 10800,
      unused: 0,
      timeLeft: 1200,
    });
    const { stdout } = sh(units);
    expect(stdout).toMatch(/5 failures in a total time of 10800.*15 units\srunning, that is 80 /s);
    expect(stdout).toMatch(/all\sstarted\stogether/);
    const passed = json(`${run} --total 11000 --count 0`);
    expect(passed).toMatchObject({
      status: 'accept',
      n: 0,
      sum: 10500,
      estimate: null,
      unbiased: null,
    });
    // No failure in a time t has the chance exp(−t / θ).
    expect(passed.interval).toEqual([expect.closeTo(10500 / Math.log(40), 3), null]);
    expect(sh(`${run} --total 11000 --count 0`).stdout).not.toMatch(/null|NaN|Infinity/);
  });

  describe('a life test’s score so far does not say when the failures came', () => {
    const question = '--family time-on-test --theta0 200 --theta1 100';
    const score = (total, count) =>
      `kiefer-weiss run handbook.json --total ${total} --count ${count}`;
    // It accepts at 310, 450, 590 and 700, and failures 2 to 4 reject up to 60, 200 and 700.
    beforeAll(() => void planned('handbook', question, sample('life-table.txt')));

    test.each([
      [400, 1, { status: 'continue', n: 1, timeLeft: expect.closeTo(50, 9) }],
      [500, 2, { status: 'continue', n: 2, timeLeft: expect.closeTo(90, 9) }],
      [600, 2, { status: 'accept', n: 2, sum: 590, unused: 0 }],
      [200, 3, { status: 'reject', n: 3, sum: 200 }],
    ])('%i hours with %i failures', (total, count, expected) => {
      const unseen = { approximate: true, skipped: count };
      expect(json(score(total, count))).toMatchObject({ ...expected, ...unseen });
    });

    test('and may not show which limit came first', () =>
      expectRefusal(score(800, 4), /whether failure 4 came before a total time of 700/));

    test('but a file does, and a failure after the time was up is unused', () => {
      const { stdout } = sh('echo 400 | kiefer-weiss run handbook.json -');
      expect(stdout).toMatch(
        /accept H0, after 0 failures in a total time of 310.0.\nUnused.*: 1\./,
      );
    });
  });

  test('counts that are far more clumped than the model allows get a warning', () => {
    const run = planned('even', '--family poisson --theta0 1 --theta1 3', '20 35 36');
    expect(sh(`echo 0 0 14 0 0 0 11 0 0 1 | ${run} -`).stderr).toMatch(
      /^Warning: The variance .* --family negative-binomial/m,
    );
    const { stdout, stderr } = sh(`echo 1 3 2 0 2 4 1 2 3 1 | ${run} -`);
    expect(stderr).not.toContain('Warning');
    expect(stdout).toContain('The next look is at 20, after 10 more.');
  });

  test('two sides name the side, and take a string of the user’s outcomes', () => {
    const question = '--family bernoulli --theta0 0.5 --theta1 0.75 --theta2 0.25';
    const names = '--yes Heads --no Tails --reject2 "favours tails"';
    const run = `echo TTTTTTTTH | ${planned('coin', `${question} ${names}`, '8 0 - - 8\n20 5 6 14 15')} -`;
    expect(sh(run).stdout).toContain('Stop: favours tails, after 8 observations');
    const result = json(run);
    expect(result).toMatchObject({ status: 'reject', side: 'low', unused: 1 });
    expect(result.pValue).toBeCloseTo(2 / 256, 10);
  });

  test('two groups count events, and estimate a ratio', () => {
    const question = '--family two-groups --theta0 1 --theta1 3 --group-a old --group-b new';
    write('ab.csv', 'page,bought\nold,1\nnew,0\nnew,1\nold,0\nnew,1\nnew,1');
    const run = `${planned('ab', question, '4 2 3')} ab.csv`;
    expect(sh(run).stdout).toContain('Stop: reject H0, after 4 events: 1 in old and 3 in new.');
    expect(json(run)).toMatchObject({ estimate: expect.closeTo(3, 10), unbiased: null });
  });

  test('a lot is estimated in items, and holds no more than its size', () => {
    const question = '--family hypergeometric --lot-size 50 --theta0 2% --theta1 20%';
    const run = planned('items', question, '10 1 2');
    expect(sh(`${run} --total 2 --count 10`).stdout).toMatch(
      /10 of the lot’s 50 items.*: 10 items/s,
    );
    expectRefusal(`${run} --total 2 --count 51`, /--count: The lot holds 50 items/);
  });
});

describe('--final', () => {
  const simon = () =>
    planned('simon', '--family bernoulli --theta0 0.1 --theta1 0.3', '10 1 -\n29 5 6');
  const patients = (size, responses) =>
    `${'1\n'.repeat(responses)}${'0\n'.repeat(size - responses)}`;

  test('is named wherever there is no verdict', () => {
    write('few', patients(25, 5));
    expect(sh(`${simon()} few`).stdout).toMatch(/Go on[^]*--final/);
    expect(sh(`${simon()} --total 7 --count 33`).stdout).toMatch(/No verdict[^]*--final/);
  });

  test('decides where the data end, and says what that costs', () => {
    write('few', patients(25, 6));
    write('many', patients(33, 6));
    expect(json(`${simon()} few --final`)).toMatchObject({ status: 'reject', n: 25, final: true });
    expect(json(`${simon()} many`)).toMatchObject({ status: 'reject', n: 29, unused: 4 });
    expect(json(`${simon()} many --final`)).toMatchObject({ status: 'accept', n: 33, unused: 0 });
    const words = sh(`${simon()} few --final`).stdout.replaceAll('\n', ' ');
    expect(words).toMatch(/power that remains is \d+.*results played no part/);
  });
});

test('a reader that closes both streams early is no fault', () => {
  write('spread', '0\n'.repeat(9) + '40\n');
  const command = planned('counts', '--family poisson --theta0 1 --theta1 2', '50 70 71');
  expect(sh(`${command} spread`).stderr).toMatch(/Warning/);
  expect(sh(`(${command} spread 2>&1; echo $? > status) | true; cat status`).stdout).toBe('0\n');
});

describe('design --save', () => {
  const design = 'kiefer-weiss design --family poisson --theta0 0.5 --theta1 0.7';

  test('keeps the old file if the new one cannot be written', () => {
    write('kept.json', 'old');
    expectRefusal(`ulimit -f 1; ${design} --alpha 0.1 --beta 0.1 --save kept.json`, /--save/);
    expect(sh('cat kept.json*').stdout).toBe('old');
  });

  test('takes neither a flag nor its own input for the name', () => {
    write('mine', '10 3 9');
    expectRefusal(`${design} --own mine --save --json`, /--save needs the name of a file/);
    expectRefusal(`${design} --own mine --save ./mine`, /reads that file/);
  });

  test('thresholds need no risks with --method sprt, and x is no limit', () => {
    expect(sh(`${design} --method sprt --log-a -2 --log-b 2`).status).toBe(0);
    write('mine', '10 3 x\n20 11 12');
    expectRefusal(`${design} --own mine`, /“x” is not a limit. Write a number, or - for no limit/);
  });
});

describe('the reading', () => {
  const plan = () =>
    planned('lot2', '--family bernoulli --theta0 1% --theta1 20% --yes defective', '60 3 4');

  test('stands beside the verdict with its doubts, which change no exit status', () => {
    write('cartons', 'carton,pulled,rejects\nA,30,1\nB,30,0');
    const { status, stdout } = sh(`${plan()} cartons`);
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /Go on[^]*\nRead: 2 rows of “rejects”[^]*\nDoubt: [^]*--size-column\spulled/,
    );
    expect(json(`${plan()} cartons`).doubts).toEqual([
      { kind: 'batches', message: expect.any(String) },
    ]);
    expectRefusal(`${plan()} cartons --strict`, /--strict refuses.*“pulled”/);
    expect(json(`${plan()} cartons --strict --size-column pulled`)).toMatchObject({
      status: 'accept',
      n: 60,
    });
  });

  test('is saved, and used again with no guess', () => {
    write('week1', 'line,result\nA,pass\nB,fail\nA,fail');
    write('week2', 'line,result\nA,pass\nB,fail\nA,fail\nA,pass\nC,fail');
    const first = json(`${plan()} week1 --yes fail --where line=A --save-reading kept.json`);
    expect(JSON.parse(sh('cat kept.json').stdout)).toEqual(first.reading);
    expect(json(`${plan()} week2 --reading kept.json`)).toMatchObject({ n: 3, sum: 1, doubts: [] });
    expectRefusal(
      `${plan()} week2 --reading kept.json --yes pass`,
      /cannot be used with --reading/,
    );
    expectRefusal(`${plan()} week2 --reading lot2.json`, /a plan file, not a reading/);
  });

  test('may run along a row, and count several words', () => {
    write('wide', 'part,1,2,3,4\nfinish,dent,fine,scratch,fine\nsize,fine,fine,fine,fine');
    const flags = '--row finish --only-yes dent --only-yes scratch';
    expect(json(`${plan()} wide ${flags}`)).toMatchObject({ n: 4, sum: 2 });
  });
});
