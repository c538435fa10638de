/** A Reading in the making, which a model's guesses fill in. */
import { listOf, quote } from '../../error.ts';
import { fold } from '../../text.ts';
import {
  ALL,
  NONE,
  ROLE_CHOICES,
  Unreadable,
  type Choices,
  type Doubt,
  type Remedy,
  type Role,
} from '../choices.ts';
import type { Grid, Row } from '../grid.ts';
import { IGNORE, type ColumnReading, type Reading } from '../reading.ts';
import { shapeOf, type Shape } from '../shape.ts';
import type { Context } from '../table.ts';
import { isIndex } from './hints.ts';

/** What a choice says to name this column. */
export function keyOf(
  { heading, index }: Pick<Shape, 'heading' | 'index'>,
  all: Pick<Shape, 'heading'>[],
): string {
  const unique = all.filter((each) => fold(each.heading) === fold(heading)).length === 1;
  return unique && /\p{L}/u.test(heading) && ![ALL, NONE].includes(fold(heading))
    ? heading
    : String(index + 1);
}

function labelOf({ heading, index }: Pick<Shape, 'heading' | 'index'>): string {
  return heading ? `${index + 1} ${quote(heading)}` : String(index + 1);
}

function labelsOf(columns: Pick<Shape, 'heading' | 'index'>[]): string {
  const labels = columns.slice(0, 12).map(labelOf);
  return listOf(columns.length > 12 ? [...labels, 'more'] : labels, 'and');
}

/** The index of the column with this heading or number. */
export function columnNamed(headings: string[], name: string): number {
  const columns = headings.map((heading, index) => ({ heading, index }));
  const named = columns.filter(({ heading }) => fold(heading) === fold(name));
  if (named.length === 1) return named[0].index;
  if (/^[1-9]\d*$/.test(name) && Number(name) <= headings.length) return Number(name) - 1;
  throw new Unreadable(
    named.length > 1
      ? `Several columns are called ${quote(name)}: ${labelsOf(named)}. Give its number.`
      : `There is no column ${quote(name)}. The columns are ${labelsOf(columns)}.`,
  );
}

export class Draft {
  readonly reading: Reading;
  readonly rows: Row[];
  readonly context: Context;
  readonly choices: Choices;
  readonly shapes: Shape[];
  /** All that stands above the data. */
  readonly title: string;
  /** About the guesses themselves. */
  readonly doubts: Doubt[] = [];
  private readonly closed: Set<number>;

  constructor(grid: Grid, reading: Reading, rows: Row[], context: Context, choices: Choices) {
    this.reading = reading;
    this.rows = rows;
    this.context = context;
    this.choices = choices;
    this.title = grid.rows
      .slice(0, 50)
      .filter(({ number }) => number < reading.firstRow)
      .map(({ cells }) => cells.join(' '))
      .join('\n');
    const headings = reading.columns.map(({ heading }) => heading);
    this.shapes = headings.map((heading, index) => shapeOf(rows, index, heading));
    this.closed = new Set([
      ...(reading.hidden === 'include' ? [] : (grid.hiddenColumns ?? [])),
      ...(choices.ignore ?? []).map((name) => columnNamed(headings, name)),
      ...(reading.where ?? []).map(({ column }) => column - 1),
      ...(reading.rowNames ? [0] : []),
      ...this.shapes
        .filter(({ heading, cells }) => heading === '' && cells.every((cell) => cell === ''))
        .map(({ index }) => index),
    ]);
    for (const [role, choice] of Object.entries(ROLE_CHOICES) as [Role, keyof Choices][]) {
      const name = choices[choice] as string | undefined;
      if (name === undefined || this.says(choice, ALL) || this.says(choice, NONE)) continue;
      const shape = this.shapes[columnNamed(headings, name)];
      const other = this.reading.columns[shape.index].role;
      // A column of groups may be all that there is to read.
      if (other !== IGNORE && role !== 'group') {
        throw new Unreadable(`Column ${labelOf(shape)} cannot have two roles.`);
      }
      this.give(shape, role);
    }
  }

  /** Whether a choice is this keyword, and not a column of that name. */
  says(choice: keyof Choices, keyword: string): boolean {
    const given = this.choices[choice];
    return (
      typeof given === 'string' &&
      fold(given) === keyword &&
      !this.shapes.some(({ name }) => name === keyword)
    );
  }

  /** The columns that have no role yet, and hold something. */
  get free(): Shape[] {
    return this.shapes.filter(
      ({ index }) => this.reading.columns[index].role === IGNORE && !this.closed.has(index),
    );
  }

  /** Those of them that hold numbers, other than the rows' own. */
  get numeric(): Shape[] {
    const all = this.free.filter((shape) => shape.numbers && !isIndex(shape));
    const most = Math.max(...all.map(({ filled }) => filled.length));
    return all.filter(({ filled, heading }) => heading !== '' || filled.length * 4 > most);
  }

  find(role: Role): Shape | undefined {
    return this.shapes.find(({ index }) => this.reading.columns[index].role === role);
  }

  give(shape: Shape, role: Role | typeof IGNORE, more: Partial<ColumnReading> = {}): Shape {
    Object.assign(this.reading.columns[shape.index], { role }, more);
    return shape;
  }

  key(shape: Shape): string {
    return keyOf(shape, this.shapes);
  }

  /** Gives the role to the only candidate, unless a column has it. Otherwise it asks. */
  choose(role: Role, candidates: Shape[], does: string, remedies: Remedy[] = []): Shape {
    const chosen = this.find(role) ?? (candidates.length === 1 ? candidates[0] : undefined);
    return chosen ? this.give(chosen, role) : this.ask(role, candidates, does, remedies);
  }

  ask(role: Role, candidates: Shape[], does: string, remedies: Remedy[] = []): never {
    const options = (candidates.length > 0 ? candidates : this.free).map((shape) => ({
      value: this.key(shape),
      label: shape.heading || `Column ${shape.index + 1}`,
    }));
    const message =
      candidates.length === 0
        ? `No column seems to ${does}. The columns are ${labelsOf(this.shapes)}.`
        : `Column${candidates.length > 1 ? `s ${labelsOf(candidates)} could each` : ` ${labelsOf(candidates)} could`} ${does}.`;
    throw new Unreadable(message, { question: { choice: ROLE_CHOICES[role], options }, remedies });
  }

  doubt(kind: string, message: string, remedies: Remedy[] = []): void {
    this.doubts.push({ kind, message, remedies });
  }
}
