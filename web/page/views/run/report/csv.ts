/** The report as a spreadsheet: the facts, the estimates, and a row for each entry. */
import { sizeOf, totalOf } from '../../../../formats/entries.ts';
import { populationOf } from '../../../../formats/families.ts';
import { writeCsv, type Cell } from '../../../../formats/csv.ts';
import { isOnClock } from '../../../../formats/log.ts';
import { coreOf } from '../../../../models/index.ts';
import type { Inference } from '../../../../solver/index.ts';
import { families } from '../../../model/families.ts';
import { decisionName } from '../../../../words/words.ts';
import { describeQuestion, describeTheta } from '../about-plan.ts';
import { describeState, describeUnits } from '../clock.ts';
import { describeImports } from '../import/Accounts.tsx';
import { describeEntry } from '../path.ts';
import { dataRows, isLate } from './data-rows.ts';
import { departures, type Facts } from './facts.ts';

/** Without the noise that sums and products of decimal fractions leave. */
function clean(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(14));
}

function summary(facts: Facts): Cell[][] {
  const { run, words, design, verdict } = facts;
  return [
    ['Run', run.title],
    ['Title', words.title],
    ['Lot or site', run.site],
    ['Person', run.person],
    ['Started', run.started],
    ['Last changed', run.updated],
    ['Data', families[run.plan.model.family].label],
    ['Question', describeQuestion(run, words)],
    ['Estimates are of', describeTheta(run.plan.model, words)],
    ['Alpha', design.alpha],
    ['Beta', Math.max(design.beta, design.beta2 ?? 0)],
    ['Status', verdict.status],
    ['Verdict', decisionName(verdict, run.plan, words)],
    ['Approximate', verdict.approximate ? 'yes' : 'no'],
    ['Observations used', verdict.n],
    ['Total', clean(verdict.sum)],
    ...[...describeImports(run), describeUnits(run, words), ...departures(facts)]
      .filter(Boolean)
      .map((note) => ['Note', note]),
  ];
}

/** An infinite figure, or one that the model does not have, is an empty cell. */
function estimates({ run, analyses }: Facts): Cell[][] {
  if (analyses.length === 0) return [];
  const lot = populationOf(run.plan.model);
  const row = (label: string, figure: (inference: Inference) => number | null): Cell[] => [
    lot === undefined ? label : `${label} (items)`,
    ...analyses.map(({ outcome }) => {
      const value = figure(outcome.inference);
      return value === null || value === -Number.MAX_VALUE ? null : clean(value * (lot ?? 1));
    }),
  ];
  return [
    [],
    [
      'Figure',
      ...analyses.map(({ outcome }) => (outcome.overrun ? 'With the over-run' : 'At the stop')),
    ],
    ['Observations', ...analyses.map(({ n }) => n)],
    row('Median-unbiased estimate', ({ medianUnbiased }) => medianUnbiased),
    ['Confidence level', ...analyses.map(({ outcome }) => outcome.level)],
    row('Interval from', ({ interval }) => interval[0]),
    row('Interval to', ({ interval }) => interval[1]),
    row('Unbiased estimate', ({ unbiased }) => unbiased),
    row('Plain estimate', ({ estimate }) => estimate),
    row('Matched interval from', ({ matchedInterval }) => matchedInterval[0]),
    row('Matched interval to', ({ matchedInterval }) => matchedInterval[1]),
    [
      run.plan.theta2 === undefined ? 'One-sided p-value' : 'Two-sided p-value',
      ...analyses.map(({ outcome }) => outcome.inference.pValue),
    ],
  ];
}

function data(facts: Facts): Cell[][] {
  const { run, verdict, words } = facts;
  const { sum: summed, noun } = coreOf(run.plan.model).statistic;
  const onClock = run.log.some(isOnClock);
  const twoSided = run.plan.theta2 !== undefined;
  const late = run.overrun ? 'over-run' : 'unused';
  const limits = ['Lower limit', ...(twoSided ? ['Inner from', 'Inner to'] : []), 'Upper limit'];
  const rows = dataRows(facts).map((row) => {
    const { index, n, sum, low, high, innerLow, innerHigh } = row;
    const [entry, fact] = [run.entries[index], run.log[index]];
    const use = isLate(row, verdict) ? 'used up to the stop' : 'used';
    return [
      ...[index + 1, clean(totalOf(entry)), sizeOf(entry), n, clean(sum)],
      ...[low, ...(twoSided ? [innerLow, innerHigh] : []), high],
      index < verdict.used ? use : late,
      ...(isOnClock(fact) ? [fact.time, describeState(fact.state, words)] : []),
      ...(summed ? [] : [describeEntry(fact, run.plan.model, words)]),
    ];
  });
  const clock = onClock ? ['On the clock', 'Seen'] : [];
  return [
    [],
    [
      'Entry',
      'Value',
      'Size',
      'n',
      summed ? 'Running total' : noun,
      ...limits,
      'Use',
      ...clock,
      ...(summed ? [] : ['Seen']),
    ],
    ...rows,
  ];
}

export function reportCsv(facts: Facts, rows: Cell[][] = data(facts)): string {
  return writeCsv([summary(facts), estimates(facts), rows].flat());
}
