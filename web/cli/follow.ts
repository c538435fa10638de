/** Judges standard input as it comes, and ends at the decision, so that its producer stops. */
import { FormatError } from '../formats/error.ts';
import { formatExact } from '../formats/format.ts';
import { several } from '../formats/observations/form.ts';
import type { NamedPlan } from '../formats/plan-file.ts';
import { earlyStopOf } from '../formats/request.ts';
import { formatLimit, formatTotal } from '../formats/table.ts';
import { coreOf } from '../models/index.ts';
import type { Solver, Verdict } from '../solver/index.ts';
import { howToRead, type FileRead } from './data.ts';
import { flagOf } from './design-flags.ts';
import type { RunFlags } from './run-flags.ts';
import { streamFor, type Line } from './stream.ts';

const LONGEST_LINE = 100_000;
/** Lines are judged this many at a time, so that little is read past the decision. */
const PIECE = 2000;
const PROGRESS_MS = 100;

/** The lines that are not empty, in pieces. */
async function* linesOf(input: NodeJS.ReadStream): AsyncGenerator<Line[]> {
  let [rest, count] = ['', 0];
  const numbered = (texts: string[]): Line[] =>
    texts.map((text) => ({ number: ++count, text: text.trim() })).filter(({ text }) => text !== '');
  for await (const chunk of input.setEncoding('utf8') as AsyncIterable<string>) {
    const texts = (rest + chunk).split('\n');
    rest = texts.pop() ?? '';
    for (let start = 0; start < texts.length; start += PIECE)
      yield numbered(texts.slice(start, start + PIECE));
    if (rest.length > LONGEST_LINE)
      throw new FormatError(`standard input: Line ${count + 1} is too long.`);
  }
  yield numbered([rest]);
}

export async function follow(
  solver: Solver,
  named: NamedPlan,
  flags: RunFlags,
): Promise<{ file: FileRead; interrupted: boolean }> {
  const { plan, question } = named;
  const idle = (['total', 'count', 'saveReading'] as const).find(
    (flag) => flags[flag] !== undefined,
  );
  if (idle) throw new FormatError(`${flagOf(idle)} cannot be used with --follow.`);
  const stream = streamFor(named, await howToRead(flags, named));
  const { data } = stream;
  const { statistic } = coreOf(plan.model);
  let verdict: Verdict = { status: 'continue', n: 0, sum: 0 };
  let [lines, judged, shownAt, interrupted] = [0, 0, 0, false];
  const position = (): string =>
    `n = ${formatExact(verdict.n)}, ${statistic.noun} ${statistic.sum ? formatTotal(verdict.sum) : formatLimit(verdict.sum, plan)}`;
  const show = (text: string): void =>
    void (process.stderr.isTTY && process.stderr.write(`\r\x1b[K${text}`));
  const interrupt = (): void => {
    interrupted = true;
    process.stdin.destroy();
  };
  process.once('SIGINT', interrupt);
  try {
    for await (const piece of linesOf(process.stdin)) {
      const problem = stream.take(piece);
      lines += piece.length;
      if (!data.analyses) verdict = solver.judge(plan, data.entries, earlyStopOf(question));
      else if (data.analyses.length > judged)
        verdict = solver.monitor(plan, data.analyses, { brief: true });
      judged = data.analyses?.length ?? 0;
      // With --final, the planned last look waits for the end of the data.
      const waits = flags.final && !plan.open && verdict.n >= plan.n[plan.n.length - 1];
      if (verdict.status !== 'continue' && !waits) break;
      if (problem)
        throw new FormatError(
          `standard input: ${problem} So far there is no decision, at ${position()}.`,
        );
      if (performance.now() < shownAt + PROGRESS_MS) continue;
      shownAt = performance.now();
      show(`Go on: ${position()}`);
    }
  } catch (error) {
    if (!interrupted) throw error;
  } finally {
    process.off('SIGINT', interrupt);
    show('');
  }
  // What was read past the decision is no part of the run.
  if (verdict.status !== 'continue' && !flags.final) {
    const { used = data.entries.length, analyses } = verdict as {
      used?: number;
      analyses?: unknown[];
    };
    Object.assign(data, {
      entries: data.entries.slice(0, used),
      analyses: data.analyses?.slice(0, analyses?.length),
      latest: undefined,
    });
  }
  const ending = interrupted
    ? 'until Ctrl-C'
    : verdict.status === 'continue'
      ? `to its end, after ${several(lines, 'line')}`
      : 'up to the decision';
  return { file: { data, account: `standard input, ${ending}.`, doubts: [] }, interrupted };
}
