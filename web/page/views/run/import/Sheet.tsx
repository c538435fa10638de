import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { formsOf } from '../../../../formats/observations/apply.ts';
import type { Choices, Role } from '../../../../formats/observations/choices.ts';
import { columnLetters } from '../../../../formats/observations/grid.ts';
import { IGNORE, type Reading } from '../../../../formats/observations/reading.ts';
import type { Model } from '../../../../solver/index.ts';
import type { Words } from '../../../../words/words.ts';
import { withRole, withWordTurned } from './edits.ts';
import type { Summary } from './reader-thread.ts';

export interface SheetProps {
  summary: Summary;
  reading: Reading;
  model: Model;
  words: Words;
  choices: Choices;
  onChoices: (choices: Choices) => void;
}

/** What 0 and 1 stand for in a column with this role. */
function meanings(role: string, { columns }: Reading, words: Words): [string, string] {
  if (role === 'group') return [words.groupA, words.groupB];
  if (columns.some((column) => column.role === 'first')) return ['not passed', 'passed'];
  if (role === 'status') return ['not failed', 'failed'];
  return columns.some((column) => column.role === 'group')
    ? ['no event', 'event']
    : [words.no, words.yes];
}

/** Each word that is read, as a button that makes it count the other way. */
export function WordButtons({ summary, reading, words, choices, onChoices }: SheetProps): VNode {
  const [first] = reading.columns.filter(({ role }) => role === 'value');
  const groups = Object.entries(summary.words).map(([place, found]) => {
    const column = reading.columns[Number(place)];
    const { role, ones = [], zeros = [], others } = column;
    const names = meanings(role, reading, words);
    if (role === 'value' && column !== first) return null;
    return found.map((word) => (
      <button
        type="button"
        onClick={() => onChoices(withWordTurned(choices, reading, Number(place), found, word))}
      >
        “{word}” →{' '}
        {names.at(ones.includes(word) ? 1 : zeros.includes(word) ? 0 : (others ?? 2)) ?? '?'}
      </button>
    ));
  });
  if (groups.length === 0) return <></>;
  return (
    <div class="row import-words" role="group" aria-label="What each word counts as">
      {groups}
      <span class="hint">Press a word to change what it counts as.</span>
    </div>
  );
}

/** The sheet itself, with a role above each column, and the rows that are left out greyed. */
export function Sheet({
  summary: { rows, error },
  reading,
  model,
  words,
  choices,
  onChoices,
}: SheetProps): VNode {
  const roles = Object.entries({ [IGNORE]: () => 'Not used', ...formsOf(model).roles });
  const shift = (number: number): number =>
    reading.rowNames && number === reading.headerRow ? 1 : 0;
  const width = Math.max(...rows.map(({ cells }) => cells.length));
  const columns = reading.columns.slice(0, width);
  const label = (index: number): string =>
    reading.across ? String(index + 1) : columnLetters(index);
  // On a narrow screen the column that is read may lie beyond the edge.
  const frame = useRef<HTMLDivElement>(null);
  const lastRead = columns.findLastIndex(({ role }) => role !== IGNORE);
  useEffect(() => {
    const sheet = frame.current;
    const heading = sheet?.querySelectorAll('thead th')[lastRead + 1];
    if (!sheet || !heading) return;
    const hidden = heading.getBoundingClientRect().right - sheet.getBoundingClientRect().right;
    if (hidden > 0) sheet.scrollLeft += hidden;
  }, [lastRead]);
  return (
    <div ref={frame} class="import-sheet" role="region" aria-label="The sheet" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col">{reading.across ? 'Column' : 'Row'}</th>
            {columns.map(({ role, heading }, index) => (
              <th scope="col" class={role === IGNORE ? undefined : 'read'}>
                <select
                  aria-label={`Role of ${heading || `column ${label(index)}`}`}
                  value={role}
                  onChange={({ currentTarget }) =>
                    onChoices(withRole(choices, reading, index, currentTarget.value as Role))
                  }
                >
                  {roles.map(([value, name]) => (
                    <option value={value}>{name(words)}</option>
                  ))}
                </select>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ number, cells, used }) => (
            <tr class={used ? undefined : number === reading.headerRow ? 'heading' : 'left-out'}>
              <th scope="row">
                {number}
                {!used && <span class="visually-hidden"> (not read)</span>}
              </th>
              {columns.map(({ role }, index) => {
                const faulty =
                  error?.place?.row === number && (error.place.column ?? index) === index;
                const kind = faulty ? 'faulty' : used && role !== IGNORE ? 'read' : undefined;
                return (
                  <td class={kind}>{String(cells[index - shift(number)] ?? '').slice(0, 60)}</td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
