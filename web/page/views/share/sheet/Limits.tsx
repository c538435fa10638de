/** The table of limits on paper, and the rule for reading it. */
import type { VNode } from 'preact';
import { isContinuous } from '../../../../formats/families.ts';
import { formatExact } from '../../../../formats/format.ts';
import type { Table } from '../../../../formats/short-table.ts';
import type { LimitColumn, TableRow } from '../../../../formats/table.ts';
import type { Plan } from '../../../../solver/index.ts';
import { looksOnce } from '../../../model/aim.ts';
import { counted, namesBySide, type Words } from '../../../../words/words.ts';
import { lookSentence } from '../description.ts';
import { printedCells, type PrintedTable } from './layout.ts';

export interface LimitsProps {
  plan: Plan;
  /** What the limits are on: "total", or a symbol. */
  figure: string;
  words: Words;
  table: PrintedTable;
}

/** Short enough for the narrowest column. The rule says which decision each stands for. */
const symbols: Record<Table['by'], Partial<Record<LimitColumn, string>>> = {
  looks: { low: '≤', innerLow: 'from', innerHigh: 'to', high: '≥', cut: 'cut' },
  total: { low: 'n ≥', high: 'n ≤' },
  failures: { low: 'time ≤', high: 'time ≥' },
};

export function headingOf(figure: string): string {
  return figure === 'total' ? 'Total' : figure;
}

function TotalsRule({ plan, figure, words, table }: LimitsProps): VNode {
  const { low, high } = namesBySide(plan, words);
  return (
    <>
      {lookSentence(plan, words, figure === 'total' ? 'the total' : figure)} Stop if it is at or
      under the left limit (<b>{low}</b>)
      {plan.theta2 !== undefined && (
        <>
          , in the middle range, ends included (<b>{words.accept}</b>),
        </>
      )}{' '}
      or at or over the right limit (<b>{high}</b>){looksOnce(plan) ? '.' : '; otherwise go on.'}
      {isContinuous(plan.model) && ' Where two limits are equal, the right one counts.'}
      {table.columns.some(({ key }) => key === 'cut') && (
        <>
          {' '}
          In a row with a cut, the limits only say when to stop: decide <b>{low}</b> if the total is
          at or under the cut, and <b>{high}</b> if it is over.
        </>
      )}
    </>
  );
}

/** The rule in a sentence, for the direction in which the table runs. */
export function Rule(props: LimitsProps): VNode {
  const { plan, words, table } = props;
  const { low, high } = namesBySide(plan, words);
  const rules: Record<Table['by'], VNode> = {
    looks: <TotalsRule {...props} />,
    total: (
      <>
        After every {words.unit}
        {plan.n[0] > 1 && ` from number ${formatExact(plan.n[0])} on`}, find the row of your total.
        With n {words.units} taken, stop if n has reached the left number (<b>{low}</b>), or is at
        or under the right number (<b>{high}</b>); otherwise go on.
      </>
    ),
    failures: (
      <>
        Keep to the row of the {words.units} so far. Stop if the latest came at or before that row’s
        first limit (<b>{low}</b>), or as soon as the total {words.timeUnits} reach its second limit
        (<b>{high}</b>); otherwise go on.
      </>
    ),
  };
  // Small type leaves the headings no room for the decisions' names.
  const key = table.columns.flatMap(({ key, decision }) =>
    decision && key !== 'innerHigh' && table.size !== 'large'
      ? `Column “${symbols[table.by][key]}”: ${words[decision]}.`
      : [],
  );
  return (
    <p class="sheet-rule">
      {rules[table.by]} <b>{key.join(' ')}</b>
    </p>
  );
}

/** Where the table stops, if the plan does not. */
export function endNote({
  words,
  table: { by, endsAt },
}: Pick<LimitsProps, 'words' | 'table'>): string {
  if (!endsAt) return '';
  const end = by === 'total' ? `a total of ${formatExact(endsAt.to)}` : counted(endsAt.to, words);
  return `This table stops at ${end}, but the plan goes on.`;
}

function Column({ plan, figure, words, table, rows }: LimitsProps & { rows: TableRow[] }): VNode {
  const { by, size, boxes, columns } = table;
  const timed = by === 'failures';
  const boxNames = timed
    ? [`Total ${words.timeUnits} then`]
    : ['This one', `${headingOf(figure)} so far`].slice(boxes === 1 ? 1 : 0);
  const blanks = boxNames.slice(0, boxes);
  return (
    <table>
      <thead>
        <tr>
          <th scope="col">
            {{ looks: 'n', total: 'Total', failures: size === 'large' ? 'Failures' : 'No.' }[by]}
          </th>
          {blanks.map((name) => (
            <th scope="col" class="sheet-box">
              {name}
            </th>
          ))}
          {columns.map(({ key, decision }) => (
            <th scope="col">
              {size === 'large' && decision && <span class="sheet-name">{words[decision]}</span>}{' '}
              {symbols[by][key]}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => {
          const [range, ...limits] = printedCells(table, size, row, plan);
          const unchecked = by === 'looks' && row.to < plan.n[0];
          return (
            <tr>
              <th scope="row">{range}</th>
              {blanks.map(() => (
                <td class={row.to > 0 ? 'sheet-box' : undefined} />
              ))}
              {unchecked ? (
                <td colSpan={limits.length} class="sheet-go">
                  go on
                </td>
              ) : (
                limits.map((limit) => <td>{limit}</td>)
              )}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

export function TablePage({ page, ...props }: LimitsProps & { page: number }): VNode {
  const { size, pages, columnsPerPage } = props.table;
  return (
    <div class={`sheet-columns sheet-${size}`} style={{ '--columns': columnsPerPage }}>
      {pages[page].map((rows) => (
        <Column {...props} rows={rows} />
      ))}
    </div>
  );
}
