/** What `run` prints. */
import { untilNextLook } from '../formats/entries.ts';
import { isTimed, countsByGroup, populationOf } from '../formats/families.ts';
import { formatExact, formatNumber } from '../formats/format.ts';
import type { NamedPlan } from '../formats/plan-file.ts';
import { decisionNames, formatLimit, formatTotal, namedSides } from '../formats/table.ts';
import { parseTheta } from '../formats/theta.ts';
import type { ThetaForm } from '../formats/theta.ts';
import { describeFinish, powerOf } from '../report/finish.ts';
import { caveats, findings } from '../report/result.ts';
import { analysisTable, gameFigures, monitoringRemarks } from '../report/monitoring.ts';
import { coreOf } from '../models/index.ts';
import { costed, wordsFor } from '../words/words.ts';
import type { Misfit } from '../solver/index.ts';
import type { FileRead } from './data.ts';
import { describeQuestion } from './printout.ts';
import { withFlags } from './reading-flags.ts';
import type { Standing } from './standing.ts';
import { align, printable, wrap } from './terminal.ts';

export interface RunResult extends NamedPlan, Standing {
  /** How the data were read, if they came from a file or a stream. */
  file?: FileRead;
  level: number;
}

/** About the file, and about the model. */
export function doubtsOf({ file, warnings }: RunResult): Standing['warnings'] {
  return [
    ...(file?.doubts ?? []).map((doubt) => ({ kind: doubt.kind, message: withFlags(doubt) })),
    ...warnings,
  ];
}

/** The table has the latest of a longer list. The JSON has them all. */
const MOST_ANALYSES = 20;

function counted(count: number, noun: string): string {
  return `${formatExact(count)} ${noun}${count === 1 ? '' : 's'}`;
}

function headline({ judgement: { status, side, beyond }, names, plan }: RunResult): string {
  if (beyond) return 'No verdict';
  if (status === 'continue') return 'Go on: no decision yet';
  if (status === 'undecided') return 'The plan has ended with no decision';
  return `Stop: ${decisionNames(names, plan)[side ? namedSides(plan)[side] : status]}`;
}

function position({ judgement: { n, sum, status }, names, plan, question }: RunResult): string {
  const { model } = plan;
  const { statistic } = coreOf(model);
  if (!statistic.sum) {
    return `${costed(n, model, wordsFor(names, question))}${n > 1 ? ` with a ${statistic.noun} of ${formatLimit(sum, plan)}` : ''}`;
  }
  if (isTimed(model)) {
    // A test that passes ends at a limit, which is shown as in its table.
    const time =
      status === namedSides(plan).high ? formatLimit(sum, plan, 'high') : formatTotal(sum);
    return `${counted(n, 'failure')} in a total time of ${time}`;
  }
  if (countsByGroup(model)) {
    return `${counted(n, 'event')}: ${formatExact(n - sum)} in ${names.groupA || 'A'} and ${formatExact(sum)} in ${names.groupB || 'B'}`;
  }
  const lot = populationOf(model);
  const taken =
    lot === undefined
      ? counted(n, 'observation')
      : `${formatExact(n)} of the lot’s ${counted(lot, 'item')}`;
  return `${taken} with a total of ${formatTotal(sum)}`;
}

function aboutBatches({ judgement, plan, inference }: RunResult): string {
  const { beyond, approximate, skipped } = judgement;
  if (beyond) {
    return `A batch ended beyond the plan’s last look, at ${formatExact(plan.n.at(-1) ?? 0)}, and its total does not show what the plan decided. Give that batch in parts, or one observation at a time.`;
  }
  if (!approximate) return '';
  const why = isTimed(plan.model)
    ? `the time of ${counted(skipped, 'failure')} is not known. The test might have stopped sooner`
    : `${counted(skipped, 'look')} fell inside a batch and ${skipped === 1 ? 'was' : 'were'} not judged. One by one, the data might have stopped the plan sooner`;
  return `Approximate: ${why}, so the verdict${inference ? ', its risks and the estimates' : ' and its risks'} are not exact.`;
}

/** Nothing where the plan looks at the very next observation. */
function aboutNextLook({ judgement: { status, n }, plan, monitored }: RunResult): string {
  const more = status === 'continue' && !monitored ? untilNextLook(plan, n) : 0;
  if (more <= 1) return '';
  return `The next look is at ${formatExact(n + more)}, after ${formatExact(more)} more.`;
}

/** A lift or an efficacy, if the question was put as one. */
function formOf({ question, plan }: RunResult): ThetaForm | undefined {
  if (coreOf(plan.model).statistic.sum && !countsByGroup(plan.model)) return undefined;
  const reading = parseTheta(question.theta1, plan.model);
  return reading.ok ? reading.form : undefined;
}

export function describeMisfit({ reason, ratio }: Misfit): string {
  const advice =
    reason === 'clumped'
      ? 'Clumped counts need --family negative-binomial, with a --dispersion that fits.'
      : 'Check the data, and the family and the spread that the plan assumes.';
  return `The variance of the data is ${formatNumber(ratio, 2)} times what the model allows, so the real risks may be far from those stated. ${advice}`;
}

function aboutTimeLeft({ timeLeft, running, names, plan }: RunResult): string {
  if (timeLeft == null) return '';
  const onClock = running
    ? ` With ${counted(running, 'unit')} running, that is ${formatNumber(timeLeft / running)} on the clock.`
    : '';
  const decision = decisionNames(names, plan)[namedSides(plan).high];
  return `A further total time of ${formatNumber(timeLeft, 6)} with no failure will stop the test: ${decision}.${onClock}`;
}

/** How the run was ended, or how to get a verdict that the plan does not give. */
function aboutEnding({ finish, judgement: { status, n }, unused, plan }: RunResult): string {
  if (finish) return describeFinish(finish);
  if (status === 'continue' || status === 'undecided') {
    return 'If no more data will come, --final decides where they end.';
  }
  return unused > 0 && n === plan.n.at(-1) && !isTimed(plan.model)
    ? 'If they belong to the last look, --final moves it to where the data end.'
    : '';
}

function aboutAnalyses(result: RunResult): string[] {
  const { monitored, plan, names, question } = result;
  if (!monitored) return [];
  const words = wordsFor(names, question);
  const [headings, ...rows] = analysisTable(monitored.verdict, plan, words);
  const table =
    rows.length > 0
      ? ['', ...align([headings, ...rows.slice(-MOST_ANALYSES)], 'padStart'), '']
      : [];
  return [
    ...table,
    ...monitoringRemarks(monitored, result, words).flatMap((remark) => wrap(remark)),
  ];
}

function aboutMoments({ moments, judgement: { n, sum } }: RunResult): string {
  const equal = n > 1 && sum === 0 && !/deviation of (?!0\b(?!\.))/.test(moments ?? '');
  return moments
    ? `The data have ${moments}.${equal ? ' While all are equal there is no t.' : ''}`
    : '';
}

export function describeRun(result: RunResult): string {
  const { design, names, plan, judgement, unused, inference, level } = result;
  const { status, side, beyond, approximate } = judgement;
  const lines = [
    describeQuestion(design.plan),
    '',
    `${headline(result)}, after ${position(result)}.`,
    ...(unused > 0 && !beyond
      ? [`Unused, because they came after the stop: ${formatExact(unused)}.`]
      : []),
    ...wrap(aboutBatches(result)),
    ...wrap(aboutNextLook(result)),
    ...wrap(aboutTimeLeft(result)),
    ...aboutAnalyses(result),
    ...wrap(aboutMoments(result)),
    ...wrap(aboutEnding(result)),
  ];
  if (inference && (status === 'accept' || status === 'reject')) {
    const words = decisionNames(names, plan);
    const form = formOf(result);
    const outcome = { design, decision: status, side, inference, level, words, approximate, form };
    lines.push('');
    for (const { label, value, meaning } of findings(outcome)) {
      lines.push(`${label}: ${value}`, ...wrap(meaning, '  '));
    }
    for (const caveat of caveats(outcome)) lines.push('', ...wrap(caveat));
  }
  if (result.file) lines.push('', ...wrap(`Read: ${result.file.account}`));
  lines.push(...doubtsOf(result).flatMap(({ message }) => wrap(`Doubt: ${message}`)));
  return printable(lines);
}

/** The fields about batches appear only where a batch passed a look. */
export function runJson(result: RunResult): string {
  const { judgement, finish, file, monitored, unused, timeLeft, inference, plan } = result;
  const { status, side, n, sum, approximate, skipped, beyond } = judgement;
  const fields = {
    ...{ status, side, n, sum, unused },
    ...(approximate && { approximate, skipped }),
    ...(beyond && { beyond }),
    ...(finish?.moved && { final: true, alpha: finish.ended?.alpha, power: powerOf(finish) }),
    ...(monitored && { ...monitored.verdict, ...gameFigures(monitored, plan) }),
    ...{
      timeLeft,
      ...inference,
      reading: file?.reading,
      account: file?.account,
      doubts: doubtsOf(result),
    },
  };
  return `${JSON.stringify(fields, null, 2)}\n`;
}
