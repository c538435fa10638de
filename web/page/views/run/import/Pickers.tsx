/** The choices that say how to read a table. */
import type { VNode } from 'preact';
import { families, isTimed } from '../../../../formats/families.ts';
import type { Asked, Choices, Option, Role } from '../../../../formats/observations/choices.ts';
import type { Model } from '../../../../solver/index.ts';
import { Field } from '../../../ui/Field.tsx';
import type { Summary } from './reader-thread.ts';

/** The options of each question that the reading has asked so far. */
export type Questions = Partial<Record<Asked, Option[]>>;

interface Picker {
  label: string;
  options: Option[] | undefined | false;
  value: string | undefined;
  choose: (value: string) => Choices;
}

interface PickersProps {
  model: Model;
  summary: Summary;
  questions: Questions;
  choices: Choices;
  onChoose: (change: Choices) => void;
}

const NONE = 'none';

function formPicker({ model, summary, choices }: PickersProps): Picker {
  const { values, theta } = families[model.family];
  const batched = choices.sizeColumn !== undefined;
  const byGroup = (summary.chosen.groupColumn ?? summary.chosen.partner) !== undefined;
  const single = values === 'lifetime' ? 'The time since the previous failure' : 'One observation';
  const forms = isTimed(model)
    ? {
        gaps: 'The total time since the row before',
        totals: 'The total time so far',
        units: 'One unit’s own time on test',
      }
    : {
        gaps: byGroup ? 'Its own counts' : batched ? 'The total of its batch' : single,
        totals: byGroup
          ? 'The counts so far'
          : theta === 'ratio'
            ? 'The events in B so far'
            : 'The total so far',
      };
  return {
    label: 'Each row holds',
    options: Object.entries(forms).map(([value, label]) => ({ value, label })),
    value: choices.cumulative ? 'totals' : (choices.times ?? summary.times ?? 'gaps'),
    choose: (form) => ({
      cumulative: form === 'totals',
      times: isTimed(model) && (form === 'gaps' || form === 'units') ? form : undefined,
    }),
  };
}

function pickersFor(props: PickersProps): Picker[] {
  const { model, summary, questions, choices } = props;
  const { values, theta } = families[model.family];
  const { columns, chosen, rows } = summary;
  const real = columns.length > 1 && columns.filter(({ value }) => value !== 'all');
  const orNone = (label: string): Picker['options'] => real && [{ value: NONE, label }, ...real];
  const asked = (choice: Exclude<Asked, Role>, label: string): Picker => ({
    label,
    options: questions[choice],
    value: choices[choice],
    choose: (value) => ({ [choice]: value }),
  });
  const inUse = (role: Role, otherwise?: string): string | undefined =>
    chosen[role] ?? (summary.error?.choice === role ? undefined : otherwise);
  const perRow = summary.times === 'units' ? 'Units' : 'Failures';
  const byGroup = chosen.groupColumn !== undefined;
  const bySubject = byGroup && chosen.groupColumn !== chosen.column;
  const paired = values === 'yes-no' && chosen.partner !== undefined;
  const summed = choices.sizeColumn !== undefined || choices.cumulative;
  const asksGroups = byGroup || !summed || summary.error?.choice === 'groupColumn';
  const sizes = byGroup ? 'Number that each row stands for' : 'Batch sizes';
  const asOutcomes = (option: Option): Option =>
    option.value === chosen.groupColumn ? { ...option, label: 'None: all are events' } : option;
  return [
    asked('sheet', 'Sheet'),
    asked('rowNames', 'The first column holds'),
    asked('decimal', 'Read it as'),
    {
      label: 'Column of groups',
      options: theta === 'ratio' && asksGroups && !paired && real,
      value: inUse('groupColumn'),
      choose: (groupColumn) => ({ groupColumn }),
    },
    asked('groupB', 'Group B is'),
    {
      label: byGroup ? 'Column of outcomes' : 'Column',
      options: columns.length > 1 && !paired && columns.map(asOutcomes),
      value: inUse('column'),
      choose: (column) => ({ column }),
    },
    {
      label: 'Column that says failed or running',
      options:
        values === 'lifetime' &&
        orNone((chosen.sizeColumn ?? chosen.partner) ? 'None' : 'None: every row is a failure'),
      value: inUse('statusColumn', NONE),
      choose: (statusColumn) => ({ statusColumn }),
    },
    asked(
      'yes',
      values === 'lifetime' ? 'Means failed' : bySubject ? 'Is an event' : 'Counts as yes',
    ),
    ...(rows.length > 0 && (!byGroup || summed) ? [formPicker(props)] : []),
    {
      label: isTimed(model) ? `${perRow} in each row` : sizes,
      options: !paired && orNone('None: one in each row'),
      value: inUse('sizeColumn', NONE),
      choose: (column) =>
        column === NONE
          ? { sizeColumn: undefined, cumulativeSizes: false, ...(byGroup && { cumulative: false }) }
          : { sizeColumn: column },
    },
    {
      label: 'Each size is',
      options: choices.sizeColumn !== undefined &&
        !byGroup && [
          { value: 'own', label: 'The number in its batch' },
          { value: 'running', label: 'The number so far' },
        ],
      value: choices.cumulativeSizes ? 'running' : 'own',
      choose: (sizes) => ({ cumulativeSizes: sizes === 'running' }),
    },
  ];
}

export function Pickers(props: PickersProps): VNode {
  return (
    <div class="import-pickers">
      {pickersFor(props).map(({ label, options, value = '', choose }) => {
        if (!options) return undefined;
        const select = (control: object): VNode => (
          <select
            {...control}
            value={value}
            onChange={(e) => props.onChoose(choose(e.currentTarget.value))}
          >
            <option value="" disabled>
              Choose…
            </option>
            {options.map((option) => (
              <option value={option.value}>{option.label.slice(0, 60)}</option>
            ))}
          </select>
        );
        return <Field key={label} label={label} control={select} />;
      })}
    </div>
  );
}
