import { expect, test } from 'vitest';
import { readPlanFile } from '../../../web/formats/plan-file.ts';
import { toCall } from '../../../web/formats/request.ts';
import { scratchShell } from '../cli/shell.ts';
import { solver } from '../solver/support.ts';
import { expectKept, expectNoWorse, records } from './frozen.ts';

const { sh } = scratchShell();

/** The lines that a program could read: no explanations, and no widths of columns. */
function figures(text) {
  return text
    .split('\n')
    .filter((line) => !/^ {2}\S.*[a-z]{2}/.test(line))
    .map((line) => line.trim().replace(/ +/g, ' '))
    .filter(Boolean);
}

/** A bound, the multipliers and the theta that is fitted with them may change. */
function lasting(lines) {
  if (!lines.some((line) => line.startsWith('Multipliers'))) return lines;
  return lines
    .filter((line) => !line.startsWith('Average at θ'))
    .map((line) =>
      line.replace(/^(Lower bound|Multipliers λ0, λ1|99% of runs end by \S+).*/, '$1'),
    );
}

function expectSamePlanFile(text, oldText) {
  const { format, version, question, names, ...old } = JSON.parse(oldText);
  const now = JSON.parse(text);
  expect([now.format, now.version, now.question, now.names]).toEqual([
    format,
    version,
    question,
    names,
  ]);
  const { kind, request } = toCall(readPlanFile(oldText).question).call;
  if (kind === 'assess') expectKept(now, old, 1e-6);
  else expectNoWorse(now, old, request);
}

/** The plan in a table of counts. Without an exception, a stop decides for its own side. */
function planIn(csv, { model, theta0, theta1 }) {
  const rows = csv.trim().split('\r\n').slice(1);
  const [n, low, high, cuts] = [0, 1, 2, 3].map((column) =>
    rows.map((row) => row.split(',')[column]).map((cell) => (cell ? Number(cell) : null)),
  );
  const cut = cuts.map((exception, look) => exception ?? low[look] ?? high[look] - 1);
  return { model, theta0, theta1, n, low, high, cut };
}

/** Multipliers may give another plan, if its Lagrangian is no larger. */
function expectSameTable(command, csv, oldCsv) {
  if (csv === oldCsv || !command.includes('--lambda0')) return expect(csv).toBe(oldCsv);
  expect(csv.split('\r\n')[0]).toBe(oldCsv.split('\r\n')[0]);
  const { question } = readPlanFile(sh(command.replace('--csv', '--json')).stdout);
  const { request } = toCall(question).call;
  const [now, old] = [csv, oldCsv].map((table) => {
    const { objective, alpha, beta } = solver.assess(planIn(table, request), {
      theta: request.theta,
    });
    return objective + request.lambda0 * alpha + request.lambda1 * beta;
  });
  expect(now).toBeLessThanOrEqual(old * (1 + 1e-9));
}

test.each(records('command-line'))('$command', ({ command, ...old }) => {
  const { status, stdout, stderr } = sh(command);
  expect(status, stderr).toBe(old.status);
  if (status !== 0) {
    expect(stdout).toBe('');
    expect(stderr).toMatch(/^kiefer-weiss: .*\n$/);
    // It still names the flag or the file at fault.
    expect(stderr).toContain(old.stderr.split(/:? /)[1]);
  } else if (command.includes('--csv')) expectSameTable(command, stdout, old.stdout);
  else if (old.stdout.includes('"format"')) expectSamePlanFile(stdout, old.stdout);
  else if (command.includes('--json')) expectKept(JSON.parse(stdout), JSON.parse(old.stdout), 2e-6);
  else {
    const wanted = lasting(figures(old.stdout));
    expect(lasting(figures(stdout)).filter((line) => wanted.includes(line))).toEqual(wanted);
  }
});
