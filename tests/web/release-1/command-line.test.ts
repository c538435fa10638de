import { expect, test } from 'vitest';
import { readPlanFile } from '../../../web/formats/plan-file.ts';
import { toCall } from '../../../web/formats/request.ts';
import { scratchShell } from '../cli/shell.ts';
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

test.each(records('command-line'))('$command', ({ command, ...old }) => {
  const { status, stdout, stderr } = sh(command);
  expect(status, stderr).toBe(old.status);
  if (status !== 0) {
    expect(stdout).toBe('');
    expect(stderr).toMatch(/^kiefer-weiss: .*\n$/);
    // It still names the flag or the file at fault.
    expect(stderr).toContain(old.stderr.split(/:? /)[1]);
  } else if (command.includes('--csv')) expect(stdout).toBe(old.stdout);
  else if (old.stdout.includes('"format"')) expectSamePlanFile(stdout, old.stdout);
  else if (command.includes('--json')) expectKept(JSON.parse(stdout), JSON.parse(old.stdout), 2e-6);
  else {
    const wanted = lasting(figures(old.stdout));
    expect(lasting(figures(stdout)).filter((line) => wanted.includes(line))).toEqual(wanted);
  }
});
