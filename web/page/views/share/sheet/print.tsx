import { render, type VNode } from 'preact';
import type { Scenario } from '../../../../formats/question.ts';
import { earlyStopOf } from '../../../../formats/request.ts';
import type { Answer } from '../../../state/index.ts';
import { printDocument } from '../../../ui/print.tsx';
import type { Words } from '../../../../words/words.ts';
import { FieldSheet } from './FieldSheet.tsx';
import { sheetLayout, type PrintedTable } from './layout.ts';
import { paperOf } from './paper.ts';

/** Letter paper inside its margins, less a little for rounding. A4 is taller. */
const pageMm = 249;
const pixelsPerMm = 96 / 25.4;

/** The height of the sheet's text, which depends on the visitor's words and the device's fonts. */
function textHeight(sheet: VNode): number {
  const root = Object.assign(document.createElement('div'), { className: 'print-root' });
  document.body.append(root);
  render(sheet, root);
  const height = root.offsetHeight / pixelsPerMm;
  render(null, root);
  root.remove();
  return height;
}

/** Prints the sheet on one page if that holds nearly all runs, or with `whole`, its whole table. */
export function printSheet(
  answer: Answer,
  words: Words,
  scenario: Scenario,
  whole: boolean,
): PrintedTable {
  const props = { answer, words, scenario, ...paperOf({ answer, words, names: scenario.names }) };
  const options = { earlyStop: earlyStopOf(answer.question), reach: answer.design.q99, whole };
  const draft = sheetLayout(props.plan, options);
  const height = pageMm - textHeight(<FieldSheet {...props} layout={draft} textOnly />);
  const layout = sheetLayout(props.plan, { ...options, height });
  printDocument(<FieldSheet {...props} layout={layout} />);
  return layout.table;
}
