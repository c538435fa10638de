/** Finds an own table's header, and what each of its columns holds. */
import type { Hypotheses } from '../../solver/index.ts';
import { quote } from '../error.ts';
import { parseNumber } from '../number.ts';
import { decisionsBySide } from '../table.ts';
import { fold } from '../text.ts';
import { DELIMITERS, fail, splitAt, splitAtSpaces, splitLine } from './cells.ts';
import type { Cells, LimitName, Line } from './cells.ts';

/** The header is looked for among this many lines. */
const TOP = 20;

/**
 * The first that fits gives a heading's meaning. Some headings hold the user's name for a decision,
 * which may be any word, so the phrases that stand before or after such a name come first.
 */
const MEANINGS = [
  ['lowFrom', /^(observations|n) at least\b|if no higher at$/],
  ['highUntil', /^(observations|n) at most\b|if reached by$/],
  ['low', /^total( time)? at most\b|total is at most$|comes by a total time of$/],
  ['high', /^total( time)? at least\b|total is at least$|total time reaches$/],
  ['innerLow', /^(inner ?low|inner total from|total from|accept( h0)? from)\b|total is from$/],
  ['innerHigh', /^(inner ?high|inner total up to|total to|accept( h0)? (up )?to)\b|(^| )up to$/],
  ['cut', /^(exception|dividing total|cut)\b/],
  ['low', /^(reject )?(low|lower)( limit| bound\w*)?$/],
  ['high', /^(reject )?(high|higher|upper)( limit| bound\w*)?$/],
  ['accept', /^(cum\w* )?(ac|acc|accept\w*|futility)\b/],
  ['reject', /^(cum\w* )?(re|rej|reject\w*|efficacy)\b/],
  [
    'cumulative',
    /^(cum\w*|total) (n|size|sample|observations|items)|^cum\w*$|^(n|observations) so far$/,
  ],
  [
    'total',
    /^(running )?total$|^((number|no) of |total )?(failures|defect\w*|nonconforming|successes|responses|count|sum)$/,
  ],
  [
    'n',
    /^(n|size|sample size|look at|(number of )?(observations|events|items|patients|samples))\b/,
  ],
] as const;

type Meaning = (typeof MEANINGS)[number][0];

export interface Header {
  line: Line;
  /** Undefined for spaces. */
  delimiter?: string;
  headings: string[];
  meanings: (Meaning | undefined)[];
}

/** Where each kind of cell stands in a row. */
export interface Columns {
  places: { key: number } & Partial<Record<LimitName, number>>;
  /** The limits are numbers of observations, for each total; or they are if the rows start from 0. */
  byTotal: 'yes' | 'no' | 'from-zero';
}

function meaningOf(heading: string): Meaning | undefined {
  const words = fold(heading.normalize('NFKC'))
    .replace(/\(.*?\)|[^\p{L}\d]+/gu, ' ')
    .replace(/ +/g, ' ')
    .trim();
  return MEANINGS.find(([, pattern]) => pattern.test(words))?.[0];
}

function isKey(meaning: Meaning | undefined): boolean {
  return meaning === 'n' || meaning === 'total' || meaning === 'cumulative';
}

/** Single spaces part the headings, but not the words of those in common use. */
function splitWords(text: string): string[] {
  const phrase =
    /(?:cumulative )?sample size|(?:accept|reject|inner) (?:h0|h₀|low|high|from|to|number)\b|\S+/gi;
  return text.match(phrase) ?? [];
}

function headerIn(line: Line): Header | undefined {
  const { text } = line;
  const splits: { delimiter?: string; headings: string[] }[] = [
    ...DELIMITERS.map((delimiter) => ({ delimiter, headings: splitAt(text, delimiter) })),
    { headings: text.trim().split(/ {2,}/) },
    { headings: splitWords(text) },
  ];
  return splits
    .map((split) => ({ line, ...split, meanings: split.headings.map(meaningOf) }))
    .find(({ meanings }) => meanings.some(isKey) && meanings.some((m) => m && !isKey(m)));
}

/** A line of words alone, such as a title. */
export function isProse({ text }: Line): boolean {
  const cells = splitLine(text, 3);
  return !/^[-+]?\d/.test(cells[0] ?? '') && !cells.slice(1, 3).some((c) => parseNumber(c).ok);
}

/** The last line above the numbers that names what the table goes by, and a limit. */
export function findHeader(lines: Line[]): Header | undefined {
  const top = lines.slice(0, TOP).filter(({ text }) => text.length < 2000);
  const numbers = top.findIndex(({ text }) =>
    /^[\s|"]*[-+−–\d#*.,;]*\d[-+−–\d#*.,;\s|"]*$/.test(text),
  );
  const above = numbers < 0 ? top : top.slice(0, numbers);
  return above.map(headerIn).findLast((header) => header !== undefined);
}

/** Whether the table could also be one of looks, with its columns in their usual order. */
export function mayGoByPlace({ meanings, delimiter }: Header): boolean {
  const byTotal = meanings.includes('lowFrom') || meanings.includes('highUntil');
  // Spaces may have parted the words of one heading.
  return !byTotal && (isKey(meanings.find(Boolean)) || (!delimiter && meanings.length > 3));
}

/** Undefined unless the headings say where both limits are, or no other column could hold one. */
export function columnsOf(header: Header, hypotheses: Hypotheses): Columns | undefined {
  const { line, headings, meanings } = header;
  const twoSided = hypotheses.theta2 !== undefined;
  const acceptsLow = decisionsBySide(hypotheses).low === 'accept';
  const limitOf: Partial<Record<Meaning, LimitName>> = {
    ...{ low: 'low', high: 'high', lowFrom: 'low', highUntil: 'high' },
    ...{ innerLow: 'innerLow', innerHigh: 'innerHigh' },
    ...(!twoSided && { accept: acceptsLow ? 'low' : 'high', reject: acceptsLow ? 'high' : 'low' }),
  };
  if (meanings.includes('cut')) {
    fail(
      line.number,
      'an own table cannot have a column of exceptions. Use the plan file instead.',
    );
  }
  // Standards give the size of each sample, and beside it the number so far.
  const goesBy = (['cumulative', 'total', 'n'] as const).find((key) => meanings.includes(key));
  const places: Columns['places'] = { key: meanings.indexOf(goesBy) };
  for (const [place, meaning] of meanings.entries()) {
    // With one side, "Accept from" and "Reject up to" are its two limits.
    const inner = !twoSided && meaning?.startsWith('inner');
    const decision = inner && /^(accept|reject)/.exec(fold(headings[place]))?.[1];
    const name = meaning && limitOf[(decision as Meaning) || meaning];
    if (!name) continue;
    const other = places[name];
    if (other !== undefined) {
      fail(
        line.number,
        `${quote(headings[other])} and ${quote(headings[place])} head the same limit.`,
      );
    }
    places[name] = place;
  }
  const used = Object.values(places);
  const unknown = headings.some((heading, place) => heading !== '' && !used.includes(place));
  if ((places.low === undefined || places.high === undefined) && unknown) {
    return undefined;
  }
  const said = meanings.includes('lowFrom') || meanings.includes('highUntil');
  return {
    places,
    byTotal: said ? 'yes' : goesBy === 'total' ? 'from-zero' : 'no',
  };
}

/** A row's cells, by the places of their headings. */
export function cellsUnder(header: Header, { places }: Columns, { number, text }: Line): Cells {
  const { delimiter, headings, meanings } = header;
  const aligned = delimiter !== undefined && text.includes(delimiter);
  const cells = aligned
    ? splitAt(text, delimiter)
    : DELIMITERS.some((mark) => text.includes(mark)) && meanings.every(Boolean)
      ? splitLine(text, headings.length)
      : splitAtSpaces(text);
  const filled = cells.findLastIndex((cell) => cell !== '') + 1;
  const endsInNotes = !meanings.at(-1) && !parseNumber(cells[headings.length - 1] ?? '').ok;
  if (
    cells.length <= Math.max(...Object.values(places)) ||
    (filled > headings.length && !endsInNotes)
  ) {
    fail(
      number,
      `it has ${cells.length} ${cells.length === 1 ? 'entry' : 'entries'}, but there are ${headings.length} headings. Write - for no limit.`,
    );
  }
  const named = Object.entries(places).map(([name, place]) => [name, cells[place]]);
  return { row: number, ...Object.fromEntries(named) } as Cells;
}
