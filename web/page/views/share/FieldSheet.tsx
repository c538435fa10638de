import type { VNode } from 'preact';
import { isContinuous } from '../../../formats/families.ts';
import { formatExact } from '../../../formats/format.ts';
import type { Scenario } from '../../../formats/question.ts';
import { decisionsBySide } from '../../../formats/table.ts';
import type { Plan } from '../../../solver/index.ts';
import { families } from '../../model/families.ts';
import type { Answer } from '../../state/index.ts';
import { counted, type Words } from '../../words/words.ts';
import { linksAreLocal, linkTo } from './address.ts';
import { designSentences, lookSentence, riskSentences, sizeSentences } from './description.ts';
import { QR_CAPACITY, QrCode } from './QrCode.tsx';
import { sheetChart } from './sheet-chart.ts';
import { sheetTable, type SheetTable } from './sheet-rows.ts';
import { TablePage } from './TablePage.tsx';
import './sheet.css';

function Rule({ plan, words, table }: { plan: Plan; words: Words; table: SheetTable }): VNode {
  const sides = decisionsBySide(plan);
  const [low, high] = [words[sides.low], words[sides.high]];
  const rows = table.pages.flat(2);
  return (
    <ol class="sheet-rule">
      <li>
        Keep {families[plan.model.family].total(words)}. {lookSentence(plan, words)}
        {table.merged && ' A row with a range holds at every look in that range.'}
      </li>
      <li>
        If the total is at or under the left limit, stop: <b>{low}</b>.
      </li>
      <li>
        If it is at or over the right limit, stop: <b>{high}</b>.
        {isContinuous(plan.model) && ' This also settles a total that equals both limits.'}
      </li>
      {rows.some((row) => row.cut !== undefined) && (
        <li>
          Where a row has a cut, the limits only say when to stop. Then decide <b>{low}</b> if the
          total is at or under the cut, and <b>{high}</b> if it is over.
        </li>
      )}
      <li>
        {plan.n.length > 1 && 'Otherwise go on. A dash means no stop on that side. '}
        {table.endsAt === undefined &&
          `The plan ends at ${counted(plan.n[plan.n.length - 1], words)}.`}
      </li>
    </ol>
  );
}

function SheetLink({ scenario }: { scenario: Scenario }): VNode {
  const pinned = linkTo(scenario);
  const link = pinned.length <= QR_CAPACITY ? pinned : linkTo({ ...scenario, plan: undefined });
  if (link.length > QR_CAPACITY) {
    return <p class="sheet-link">This plan is too long for a QR code. Keep its plan file.</p>;
  }
  return (
    <div class="sheet-link">
      <QrCode link={link} />
      <p>
        {link === pinned
          ? 'Opens this exact plan.'
          : 'Opens the question only: the plan is too long for a code. Keep its plan file.'}
        {linksAreLocal() && ' Works only on the computer that printed it.'}
      </p>
    </div>
  );
}

interface FieldSheetProps {
  answer: Answer;
  words: Words;
  scenario: Scenario;
}

/** All that is needed to carry a plan out with a pencil. */
export function FieldSheet({ answer, words, scenario }: FieldSheetProps): VNode {
  const { call, design, flags } = answer;
  const { plan, q99 } = design;
  const table = sheetTable(plan, q99);
  const chart = plan.n.length > 1 ? sheetChart(plan, q99, words) : undefined;
  const ending = table.endsAt !== undefined && (
    <p class="sheet-warning">
      This table stops at {counted(table.endsAt, words)}, but the plan goes on. If you get there
      with no decision, continue in the calculator’s Run view.
      {table.endsAt < q99 && ' Runs often get that far: a plan in groups would fit on paper.'}
    </p>
  );
  return (
    <article class="field-sheet on-paper">
      <SheetLink scenario={scenario} />
      <h1>Field sheet</h1>
      <p class="sheet-lines">
        <span>For</span> <span>By</span> <span>Date</span>
      </p>
      <Rule plan={plan} words={words} table={table} />
      {ending}
      <p class="sheet-lines">
        <span>Stopped at n =</span> <span>Total</span> <span>Decision</span>
      </p>
      {flags.length > 0 && <p class="sheet-warning">{flags.join(' ')}</p>}
      <p class="sheet-facts">
        {designSentences(call, plan, words)} {riskSentences(call, design, words)}{' '}
        {sizeSentences(design, words)}
        {isContinuous(plan.model) && ' These figures are for the limits before rounding.'}
      </p>
      {chart && (
        <figure>
          <img src={chart.url} alt="The plan’s limits on graph paper" />
          <figcaption>
            At each look, mark the running total
            {chart.slope !== 0 &&
              ` ${chart.slope > 0 ? 'minus' : 'plus'} ${formatExact(Math.abs(chart.slope))} × n`}
            . Near a limit, or past the edge of the chart, go by the table.
          </figcaption>
        </figure>
      )}
      {table.pages.map((columns, page) => (
        <TablePage key={page} {...{ plan, words, columns }} columnsPerPage={table.columnsPerPage} />
      ))}
      {ending}
    </article>
  );
}
