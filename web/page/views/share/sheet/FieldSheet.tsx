import type { VNode } from 'preact';
import { circumstancesOf } from '../../../../formats/circumstances.ts';
import { isContinuous, isTimed } from '../../../../formats/families.ts';
import { formatExact } from '../../../../formats/format.ts';
import type { Scenario } from '../../../../formats/question.ts';
import { coreOf } from '../../../../models/index.ts';
import type { Paper } from '../../../../models/page-facet.ts';
import type { Plan } from '../../../../solver/index.ts';
import type { Answer } from '../../../state/index.ts';
import { bindingNote } from '../../../words/rule.ts';
import type { Words } from '../../../../words/words.ts';
import { linksAreLocal, linksOpenAFile, linkTo } from '../address.ts';
import { designSentence, riskSentences, sizeSentences } from '../description.ts';
import { QrCode } from '../QrCode.tsx';
import { Boxes } from './Boxes.tsx';
import { sheetChart } from './chart.ts';
import { covers, type SheetLayout } from './layout.ts';
import { endNote, headingOf, Rule, TablePage } from './Limits.tsx';
import './sheet.css';

/** The longest link whose code a phone can read at the size that it has on the sheet. */
const longestLink = 850;

function SheetLink({ scenario }: { scenario: Scenario }): VNode | null {
  const pinned = linkTo(scenario);
  const link = pinned.length <= longestLink ? pinned : linkTo({ ...scenario, plan: undefined });
  if (link.length > longestLink || linksOpenAFile()) return null;
  return (
    <div class="sheet-link">
      <QrCode link={link} />
      <p>
        {link === pinned
          ? 'Opens this exact plan.'
          : 'Opens the question, and designs the plan afresh.'}
        {linksAreLocal() && ' Works only on the computer that printed it.'}
      </p>
    </div>
  );
}

interface ChartProps {
  plan: Plan;
  figure: string;
  reach: number;
  words: Words;
  height: number;
}

function Chart({ plan, figure, reach, words, height }: ChartProps): VNode {
  const { url, slope } = sheetChart(plan, reach, words, height - 9, figure);
  const drift = ` ${slope > 0 ? 'minus' : 'plus'} ${formatExact(Math.abs(slope))} × n`;
  return (
    <figure>
      <img src={url} alt="The plan’s limits on graph paper" />
      <figcaption>
        {isTimed(plan.model)
          ? `Draw to the right as time goes by, and one step up at each ${words.unit}.`
          : `At each look, mark ${figure === 'total' ? 'the running total' : figure}${slope === 0 ? '' : drift}.`}{' '}
        Near a limit, or past the edge of the chart, go by the table.
      </figcaption>
    </figure>
  );
}

interface SheetProps extends Paper {
  answer: Answer;
  words: Words;
  scenario: Scenario;
  layout: SheetLayout;
  /** Leaves out all that the layout makes room for, so that the rest can be measured. */
  textOnly?: boolean;
}

/** All that is needed to carry a plan out with a pencil. */
export function FieldSheet(props: SheetProps): VNode {
  const { answer, plan, figure, words, scenario, layout, textOnly } = props;
  const { design, flags } = answer;
  const { q99 } = design;
  const { table, strips, chartHeight } = layout;
  const limits = { plan, figure, words, table };
  const timed = isTimed(plan.model);
  const units = timed ? circumstancesOf(scenario.names).unitsOnTest : undefined;
  const chart = chartHeight && (
    <Chart {...{ plan, figure, words }} reach={q99} height={chartHeight} />
  );
  const ending = table.endsAt && (
    <p class="sheet-warning">
      {endNote(limits)}{' '}
      {covers(table, q99)
        ? 'About 1 run in 100 or fewer gets there.'
        : 'Runs often get there: a plan in groups would fit on paper.'}{' '}
      If yours does, continue in the calculator’s Run view.
    </p>
  );
  const later = textOnly ? [] : table.pages.slice(1);
  const hasDash = table.rows.some((row) => table.columns.some(({ key }) => row[key] === null));
  return (
    <article class="field-sheet on-paper">
      <header>
        <SheetLink scenario={scenario} />
        <h1>{words.title || 'Field sheet'}</h1>
        <p class="sheet-lines">
          <span>For</span> <span>By</span> <span>Date</span>
        </p>
        <p>{props.how}</p>
        {units && units > 1 && (
          <p>
            While all {formatExact(units)} units run, each {words.timeUnit} on the clock adds{' '}
            {formatExact(units)} to the total.
          </p>
        )}
        <Rule {...limits} />
        {flags.length > 0 && <p class="sheet-warning">{flags.join(' ')}</p>}
      </header>
      {!textOnly && (
        <>
          {timed && chart}
          <TablePage {...limits} page={0} />
          {later.length > 0 ? <p class="sheet-warning">The table goes on overleaf.</p> : ending}
          {strips && <Boxes {...{ plan, figure }} {...strips} />}
          {!timed && chart}
        </>
      )}
      <p class="sheet-lines">
        <span>Stopped at {timed ? `failure no.` : 'n ='}</span> <span>{headingOf(figure)}</span>{' '}
        <span>Decision</span>
      </p>
      <p class="sheet-facts">
        {designSentence(answer, words)} {coreOf(plan.model).words.assumes(words)}{' '}
        {riskSentences(answer, words)} {plan.futility && `${bindingNote(plan, words)} `}{' '}
        {sizeSentences(design, words)}
        {isContinuous(plan.model) && ' These figures are for the limits before rounding.'}
        {hasDash && ' A dash means that there is no such stop.'}
      </p>
      {later.map((_, i) => (
        <section class="sheet-page">
          <Rule {...limits} />
          <TablePage {...limits} page={i + 1} />
          {i + 2 === table.pages.length && ending}
        </section>
      ))}
    </article>
  );
}
