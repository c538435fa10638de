/** Guesses which words in a column count 1. */
import { quote } from '../../error.ts';
import { isDash, marksMissing, wordOf } from '../cells.ts';
import { BLANK, Unreadable, type Choices } from '../choices.ts';
import { quoteWords } from '../form.ts';
import { cellAt, type Cell, type Row } from '../grid.ts';
import type { ColumnReading } from '../reading.ts';
import { mostly } from '../shape.ts';
import type { Context } from '../table.ts';
import { bitOf, YES_AND_NO } from './hints.ts';

export type Coding = Pick<ColumnReading, 'ones' | 'zeros' | 'others'>;

/** What a column's words stand for. */
export interface Sense {
  /** As it follows "Which word means". */
  outcome: string;
  /** The choice that names the word for it. */
  choice: 'yes' | 'groupB';
  /** The plan's names for 1 and for 0. */
  names?: [string, string];
  /** The value that a word suggests. By default, that of yes and no. */
  suggest?: (word: string) => 0 | 1 | undefined;
}

/** Whether a word is this name, its singular or its plural. */
export function isName(word: string, name: string): boolean {
  const forms = name.split('/').map(wordOf).filter(Boolean);
  return forms.some((form) => [form, `${form}s`, form.replace(/(?<=..)s$/, '')].includes(word));
}

/** Tells the words that the plan or the user has named. */
export function ownWords({ names }: Context, choices: Choices): (cell: Cell) => boolean {
  const { yes = '', groupB = '', onlyYes = [], onlyNo = [] } = choices;
  const all = [names.yes, names.no, names.groupA, names.groupB, yes, groupB, ...onlyYes, ...onlyNo];
  return (cell) => all.some((name) => isName(wordOf(cell), name));
}

/** The words of these columns, the commonest first. */
function wordsIn(rows: Row[], columns: { index: number }[]): string[] {
  const cells = new Map<Cell, number>();
  for (const row of rows) {
    for (const column of columns)
      cells.set(cellAt(row, column), (cells.get(cellAt(row, column)) ?? 0) + 1);
  }
  const counts = new Map<string, number>();
  for (const [cell, count] of cells)
    counts.set(wordOf(cell), (counts.get(wordOf(cell)) ?? 0) + count);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([word]) => word);
}

function listed(given: string[], all: string[]): string[] {
  const words = given
    .map(wordOf)
    .flatMap((word) =>
      word === BLANK && !all.includes(BLANK) ? ['', ...all.filter(isDash)] : [word],
    );
  if (words.some((word) => word === '' || all.includes(word)) || all.length < 2) return words;
  throw new Unreadable(
    `No row has ${quoteWords(words, 'or')}. The column holds ${quoteWords(all)}.`,
  );
}

/** By the plan's own names or their initials. N could be "no" as well as "Nonconforming". */
function byNames(word: string, [one, zero]: [string, string]): 0 | 1 | undefined {
  const initials = [zero, one].map((name) => wordOf(name)[0]);
  if (isName(word, one) !== isName(word, zero)) return isName(word, one) ? 1 : 0;
  const place = initials[0] === initials[1] ? -1 : initials.indexOf(word);
  return place < 0 ? undefined : (place as 0 | 1);
}

/** With the counterparts of the words seen, which a longer copy of the file may hold. */
function coding(
  words: string[],
  value: (word: string) => 0 | 1 | undefined,
  names: string[] = [],
): Coding {
  const counterparts = YES_AND_NO.filter(
    ([yes, no]) =>
      words.includes(yes) || (words.includes(no) && !words.some((word) => bitOf(word) === 1)),
  );
  const all = [
    ...new Set([...words, ...counterparts.flat(), ...names.filter(Boolean).map(wordOf)]),
  ];
  return {
    ones: all.filter((word) => value(word) === 1),
    zeros: all.filter((word) => value(word) === 0),
  };
}

export function proposeCoding(
  rows: Row[],
  columns: { index: number }[],
  sense: Sense,
  choices: Choices,
): Coding {
  const all = wordsIn(rows, columns);
  const { onlyYes, onlyNo } = sense.choice === 'yes' ? choices : {};
  if (onlyYes && onlyNo) return { ones: listed(onlyYes, []), zeros: listed(onlyNo, []) };
  if (onlyYes) return { ones: listed(onlyYes, all), zeros: [], others: 0 };
  if (onlyNo) return { ones: [], zeros: listed(onlyNo, all), others: 1 };

  const signs = all.includes('+');
  const words = all.filter(
    (word) => word !== '' && (!marksMissing(word) || (signs && word === '-')),
  );
  const { names = ['', ''], suggest = bitOf } = sense;
  const given = choices[sense.choice];
  if (given !== undefined) {
    const one = wordOf(given);
    const flip = bitOf(one);
    if (flip !== undefined && words.every((word) => bitOf(word) !== undefined)) {
      return coding([...words, one], (word) => (bitOf(word) === flip ? 1 : 0));
    }
    const others = words.filter((word) => word !== one);
    if (words.includes(one) || others.length < 2) return { ones: [one], zeros: others.slice(0, 1) };
  } else {
    const value = (word: string): 0 | 1 | undefined => {
      const [named, suggested] = [byNames(word, names), suggest(word)];
      return word.length === 1 && named !== undefined && suggested === 1 - named && words.length < 2
        ? undefined
        : (named ?? suggested);
    };
    const common = words.slice(0, 2);
    if (/^-?[\d.,]+$/.test(words[0] ?? '') && words.every((word) => /^-?\d/.test(word)))
      return coding(['1', '0'], value, names);
    if (
      common.every((word) => value(word) !== undefined) ||
      (words.length > 2 && mostly(words, (word) => value(word) !== undefined))
    )
      return coding(words, value, names);
  }
  const options = words.slice(0, 20).map((word) => ({ value: word, label: word }));
  const many = words.length > 2 || all.includes('');
  throw new Unreadable(
    `The column holds ${quoteWords(words)}. Which word means ${sense.outcome}?`,
    {
      question: { choice: many && sense.choice === 'yes' ? 'onlyYes' : sense.choice, options },
      remedies:
        all.includes('') && sense.choice === 'yes'
          ? [{ when: `every filled cell means ${sense.outcome}`, choices: { onlyNo: [BLANK] } }]
          : [],
    },
  );
}

export function outcomeSense({ names }: Context): Sense {
  return {
    outcome: names.yes ? quote(names.yes) : 'the outcome that the plan counts',
    choice: 'yes',
    names: [names.yes, names.no],
  };
}
