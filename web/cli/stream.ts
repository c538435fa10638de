/** The data of a stream, taken in piece by piece. Nothing about them is guessed. */
import { lookWatcher, sizeOfAnalysis } from '../formats/analyses.ts';
import { sizeOf, totalOf, untilNextLook, type Entry } from '../formats/entries.ts';
import { FormatError } from '../formats/error.ts';
import { apply, formsOf } from '../formats/observations/apply.ts';
import { wordOf } from '../formats/observations/cells.ts';
import { ROLE_CHOICES, Unreadable, type Choices } from '../formats/observations/choices.ts';
import type { Data } from '../formats/observations/form.ts';
import type { Row } from '../formats/observations/grid.ts';
import { columnNamed } from '../formats/observations/propose/draft.ts';
import { IGNORE, READING_FORMAT, type Reading } from '../formats/observations/reading.ts';
import { MARKS, splitLine } from '../formats/observations/split.ts';
import { Table } from '../formats/observations/table.ts';
import type { NamedPlan } from '../formats/plan-file.ts';
import { pooled } from '../formats/samples.ts';
import { coreOf } from '../models/index.ts';
import { flagOf } from './design-flags.ts';

export interface Line {
  number: number;
  text: string;
}

export interface Stream {
  readonly data: Data;
  /** Takes the lines up to any that is bad, and returns what is wrong with that. */
  take(lines: Line[]): string | undefined;
}

const STREAMED = [
  'column',
  'firstColumn',
  'sizeColumn',
  'restColumn',
  'groupColumn',
  'groupB',
  'size',
  'yes',
  'onlyYes',
  'onlyNo',
  'decimal',
  'firstRow',
  'blank',
  'dash',
];

/** A heading is expected only where a flag names a column by it. */
function readingFor(first: Line, choices: Choices, { plan, names }: NamedPlan): Reading {
  const given = Object.entries(ROLE_CHOICES).filter(([, choice]) => choices[choice] !== undefined);
  const separator =
    given.length === 0
      ? 'none'
      : ((['tab', 'semicolon', 'comma', 'space'] as const).find((name) =>
          first.text.includes(MARKS[name]),
        ) ?? 'none');
  const cells = splitLine(first.text, MARKS[separator]);
  const headed = given.some(([, choice]) => !/^\d+$/.test(choices[choice] ?? ''));
  const headings = cells.map((cell) => (headed ? cell : ''));
  const roles = new Map(
    given.map(([role, choice]) => [columnNamed(headings, choices[choice] ?? ''), role]),
  );
  if (given.length === 0) roles.set(0, 'value');
  const has = (role: string): boolean => [...roles.values()].includes(role);
  const { observation } = coreOf(plan.model);
  const own = (name: string, digit: string): string[] => [digit, ...(name ? [wordOf(name)] : [])];
  const [ones, zeros] = [
    choices.onlyYes ?? (choices.yes === undefined ? undefined : [choices.yes]),
    choices.onlyNo,
  ].map((words) => words?.map(wordOf));
  const outcome =
    (choices.onlyYes ?? choices.onlyNo)
      ? {
          ones: ones ?? [],
          zeros: zeros ?? [],
          others: ones && zeros ? undefined : ones ? (0 as const) : (1 as const),
        }
      : { ones: ones ?? own(names.yes, '1'), zeros: ones ? [] : own(names.no, '0') };
  const batched =
    has('size') || choices.size !== undefined || (has('rest') && observation.groups !== 2);
  const worded = observation.values === 'yes-no' && !batched;
  const form = has('first')
    ? 'pairs'
    : has('group')
      ? 'subjects'
      : has('rest') && !batched
        ? 'columns'
        : batched
          ? 'batches'
          : 'values';
  const { forms } = formsOf(plan.model);
  return {
    ...{ format: READING_FORMAT, version: 3, separator, decimal: choices.decimal ?? '.' },
    ...{ size: choices.size, blank: choices.blank, dash: choices.dash },
    firstRow: choices.firstRow ?? first.number + Number(headed),
    form: forms.some(({ name }) => name === form) ? form : forms[0].name,
    columns: headings.map((heading, index) => {
      const role = roles.get(index) ?? IGNORE;
      if (role === 'group')
        return {
          heading,
          role,
          ones: [wordOf(choices.groupB ?? (names.groupB || 'B'))],
          zeros: [],
        };
      return { heading, role, ...(worded && role !== IGNORE && outcome) };
    }),
  };
}

/** Entries between two looks are merged, so that a run keeps one for each look that it has passed. */
function merger({ plan }: NamedPlan, kept: Entry[]): (entries: Entry[]) => void {
  const { statistic, cost } = coreOf(plan.model);
  let [n, open] = [0, [] as Entry[]];
  const merged = (): Entry => {
    if (open.length === 1) return open[0];
    if (!statistic.sum) return pooled(open);
    const sum = (part: (entry: Entry) => number): number =>
      open.reduce<number>((total, entry) => total + part(entry), 0);
    return { total: sum(totalOf), size: sum(sizeOf) };
  };
  return (entries) => {
    if (open.length > 0) kept.pop();
    for (const entry of entries) {
      const reaches = sizeOf(entry) >= untilNextLook(plan, n) || !cost.atLooks;
      open.push(entry);
      n += sizeOf(entry);
      if (!reaches) continue;
      kept.push(merged());
      open = [];
    }
    if (open.length > 0) kept.push((open = [merged()])[0]);
  };
}

function tableStream(named: NamedPlan, how: Choices | Reading): Stream {
  const context = { ...named.plan, names: named.names };
  const data: Data = { entries: [], meaning: [] };
  const keep = merger(named, data.entries);
  let reading = 'format' in how ? structuredClone(how) : undefined;
  const unstreamed = reading
    ? (['cumulative', 'cumulativeSizes', 'order', 'across'] as const).find((key) => reading?.[key])
    : Object.keys(how).find((key) => !STREAMED.includes(key));
  if (unstreamed) throw new FormatError(`${flagOf(unstreamed)} cannot be used with --follow.`);
  const top: Row[] = [];

  /** Of two words, the user has named one. The first other word is the second. */
  function learnWords(rows: Row[], { columns }: Reading): void {
    for (const [index, { ones, zeros, others }] of columns.entries()) {
      if (!ones || zeros?.length !== 0 || others !== undefined) continue;
      const other = rows
        .map(({ cells }) => wordOf(cells[index] ?? ''))
        .find((word) => word !== '' && !ones.includes(word));
      if (other !== undefined) zeros.push(other);
    }
  }
  function read(rows: Row[], using: Reading): string | undefined {
    try {
      const table = new Table({ rows: [...top, ...rows] }, using, context);
      if (table.rows.length > 0) keep(apply(table).entries);
      return undefined;
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      const good = rows.filter(({ number }) => number < (error.place?.row ?? 0));
      return (
        (good.length < rows.length && good.length > 0 ? read(good, using) : undefined) ??
        error.message.replace(/^Row/, 'Line')
      );
    }
  }
  return {
    data,
    take(lines) {
      if (lines.length === 0) return undefined;
      reading ??= readingFor(lines[0], how as Choices, named);
      const { separator = 'none', firstRow } = reading;
      const mark = MARKS[separator as keyof typeof MARKS] ?? MARKS.none;
      const split = (text: string): string[] =>
        text.includes('"') || mark === ' '
          ? splitLine(text, mark)
          : text.split(mark).map((cell) => cell.trim());
      const rows = lines.map(({ number, text }) => ({ number, cells: split(text) }));
      top.push(...rows.filter(({ number }) => number < firstRow).slice(0, 100));
      const body = rows.filter(({ number }) => number >= firstRow);
      learnWords(body, reading);
      return body.length > 0 ? read(body, reading) : undefined;
    },
  };
}

function logStream({ plan }: NamedPlan, read: (line: string) => number[] | undefined): Stream {
  const analyses: NonNullable<Data['analyses']> = [];
  const data: Data = { entries: [], analyses, meaning: [] };
  const due = lookWatcher(plan);
  return {
    data,
    take(lines) {
      for (const { number, text } of lines) {
        try {
          const counts = read(text);
          if (
            !counts ||
            counts.join() === (analyses.at(-1) as { counts?: number[] } | undefined)?.counts?.join()
          )
            continue;
          data.latest = due(sizeOfAnalysis({ counts }))
            ? void analyses.push({ counts })
            : { counts };
        } catch (error) {
          if (!(error instanceof FormatError)) throw error;
          return `Line ${number}: ${error.message}`;
        }
      }
      return undefined;
    },
  };
}

export function streamFor(named: NamedPlan, how: Choices | Reading): Stream {
  const { model } = named.plan;
  const log = formsOf(model).stream?.();
  if (log) return logStream(named, log);
  if (!coreOf(model).monitored) return tableStream(named, how);
  throw new FormatError(
    `--follow does not apply to the ${model.family} family. Run it on the file so far, with --exit-code.`,
  );
}
