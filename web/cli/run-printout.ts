/** What `run` prints for people. */
import { formatExact } from '../formats/format.ts';
import type { Names } from '../formats/question.ts';
import { decisionNames, formatTotal } from '../formats/table.ts';
import { caveats, findings } from '../report/result.ts';
import type { Design, Inference, Verdict } from '../solver/index.ts';
import { describeQuestion } from './printout.ts';
import { printable, wrap } from './terminal.ts';

interface RunResult {
  design: Design;
  names: Names;
  verdict: Verdict;
  inference?: Inference;
  level: number;
}

export function describeRun(result: RunResult, unused: number): string {
  const { design, names, verdict, inference, level } = result;
  const { status, n, sum } = verdict;
  const words = decisionNames(names);
  const headline = {
    continue: 'Go on: no decision yet',
    undecided: 'The plan has ended with no decision',
    accept: `Stop: ${words.accept}`,
    reject: `Stop: ${words.reject}`,
  }[status];
  const lines = [
    describeQuestion(design.plan),
    '',
    `${headline}, after ${formatExact(n)} ${n === 1 ? 'observation' : 'observations'} with a total of ${formatTotal(sum)}.`,
    ...(unused > 0 ? [`Unused, because they came after the stop: ${formatExact(unused)}.`] : []),
  ];
  if (inference && (status === 'accept' || status === 'reject')) {
    const outcome = { design, decision: status, inference, level, words };
    lines.push('');
    for (const { label, value, meaning } of findings(outcome)) {
      lines.push(`${label}: ${value}`, ...wrap(meaning, '  '));
    }
    for (const caveat of caveats(outcome)) lines.push('', ...wrap(caveat));
  }
  return printable(lines);
}
