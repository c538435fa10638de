import type { VNode } from 'preact';
import { formsOf } from '../../../../formats/observations/apply.ts';
import type { Choices } from '../../../../formats/observations/choices.ts';
import { TIME_UNITS } from '../../../../formats/observations/reading.ts';
import { coreOf } from '../../../../models/index.ts';
import { Field, TextField } from '../../../ui/Field.tsx';
import { changed } from './edits.ts';
import type { SheetProps } from './Sheet.tsx';

type Options = [value: string, label: string][];

const GAPS: Options = [
  ['', 'Stops the reading'],
  ['zero', 'Means none'],
  ['skip', 'Is left out'],
];

/** Every other part of a Reading, each with the value that is in force. */
export function Settings({
  summary,
  reading,
  model,
  words,
  choices,
  onChoices,
}: SheetProps): VNode {
  const choose = (change: Choices): void => onChoices(changed(choices, change));
  const { roles } = formsOf(model);
  const menu = (
    label: string,
    choice: keyof Choices,
    value: string | undefined,
    options: Options,
  ): VNode => (
    <Field
      label={label}
      control={(control) => (
        <select
          {...control}
          value={value ?? ''}
          onChange={({ currentTarget }) => choose({ [choice]: currentTarget.value || undefined })}
        >
          {options.map(([each, name]) => (
            <option value={each}>{name}</option>
          ))}
        </select>
      )}
    />
  );
  const whole = (label: string, choice: 'firstRow' | 'lastRow' | 'size' | 'units'): VNode => (
    <TextField
      {...{
        label,
        value: String(choices[choice] ?? ''),
        placeholder: String(reading[choice] ?? ''),
      }}
      inputMode="numeric"
      onInput={(text) =>
        choose({ [choice]: Number(text.replace(/\D/g, '').slice(0, 7)) || undefined })
      }
    />
  );
  const tick = (
    label: string,
    checked: boolean | undefined,
    change: (on: boolean) => Choices,
  ): VNode => (
    <label class="import-tick">
      <input
        type="checkbox"
        checked={checked ?? false}
        onChange={({ currentTarget }) => choose(change(currentTarget.checked))}
      />
      {label}
    </label>
  );
  const value = reading.columns.find(({ role }) => role === 'value');
  const selectable = reading.columns.flatMap(({ heading, role }, index): Options => {
    const cells = summary.rows
      .filter(({ number }) => number >= reading.firstRow)
      .map((row) => String(row.cells[index] ?? ''));
    const distinct = [...new Set(cells)].filter(Boolean);
    return role === 'value' || distinct.length === cells.length
      ? []
      : distinct.map((cell) => [
          `${index + 1}=${cell}`,
          `${heading || `Column ${index + 1}`} is ${cell}`,
        ]);
  });
  const [selected] = reading.where ?? [];
  return (
    <details class="import-settings">
      <summary>Rows, order, blanks and totals</summary>
      <div class="run-pickers">
        {summary.sheets.length > 1 &&
          menu(
            'Sheet',
            'sheet',
            reading.sheet,
            summary.sheets.map((name) => [name, name]),
          )}
        {whole('First row', 'firstRow')}
        {whole('Last row', 'lastRow')}
        {selectable.length > 0 && (
          <Field
            label="Rows to use"
            control={(control) => (
              <select
                {...control}
                value={
                  selectable.find(
                    ([each]) =>
                      selected &&
                      each.toLowerCase() === `${selected.column}=${selected.value}`.toLowerCase(),
                  )?.[0] ?? ''
                }
                onChange={({ currentTarget }) =>
                  onChoices({
                    ...choices,
                    where: currentTarget.value ? [currentTarget.value] : undefined,
                  })
                }
              >
                <option value="">All</option>
                {selectable.map(([each, name]) => (
                  <option value={each}>{name}</option>
                ))}
              </select>
            )}
          />
        )}
        {menu('Order', 'order', reading.order ?? 'oldest-first', [
          ['oldest-first', 'Oldest at the top'],
          ['newest-first', 'Newest at the top'],
        ])}
        {menu('An empty cell', 'blank', reading.blank, GAPS)}
        {menu('A dash', 'dash', reading.dash, GAPS)}
        {menu('Decimals follow', 'decimal', reading.decimal, [
          ['', 'A point or a comma'],
          ['.', 'A point'],
          [',', 'A comma'],
        ])}
        {roles.survivors ? (
          <>
            {menu('A row holds', 'times', reading.form === 'gaps' ? 'gaps' : 'units', [
              ['gaps', 'Total time, over all units'],
              ['units', 'Time on the clock'],
            ])}
            {menu('Times are in', 'timeUnit', value?.timeUnit, [
              ['', words.timeUnits],
              ...TIME_UNITS.map((unit): Options[number] => [unit, `${unit}s`]),
            ])}
            {whole('Units that started', 'units')}
          </>
        ) : (
          coreOf(model).statistic.sum && whole('Each row is a batch of', 'size')
        )}
      </div>
      {tick('The values are running totals', reading.cumulative, (cumulative) => ({ cumulative }))}
      {reading.columns.some(({ role }) => role === 'size') &&
        tick('The sizes are running totals', reading.cumulativeSizes, (cumulativeSizes) => ({
          cumulativeSizes,
        }))}
      {coreOf(model).monitored &&
        tick('All the rows make one analysis', reading.oneAnalysis, (oneAnalysis) => ({
          oneAnalysis,
        }))}
      {reading.columns.length > 1 &&
        tick('Every cell is an observation', choices.column === 'all', (on) => ({
          column: on ? 'all' : undefined,
        }))}
      {tick('The data run along a row', choices.row !== undefined, (on) => ({
        ...{ row: on ? String(summary.rows.find(({ used }) => used)?.number ?? 1) : undefined },
        ...{ column: undefined, firstRow: undefined, lastRow: undefined },
      }))}
    </details>
  );
}
