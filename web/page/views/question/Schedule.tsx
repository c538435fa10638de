import { batch } from '@preact/signals';
import type { VNode } from 'preact';
import { isSet, type Question, type QuestionField } from '../../../formats/question.ts';
import { coreNamed } from '../../../models/index.ts';
import { roundStep } from '../../model/theta-grid.ts';
import { answer } from '../../state/answer.ts';
import { intent, leave, question, scheduleFields, setFields, words } from '../../state/inputs.ts';
import { applies, ChoiceField, Drawer, NumberField, useHeld } from '../../form/fields.tsx';
import { EarlyStops } from './EarlyStops.tsx';

type Rhythm = 'each' | 'groups' | 'few' | 'shares' | 'own';

/** Each way of looking, and the field that says it. A later one overrides those before it. */
const rhythms: Record<Rhythm, [label: string, field?: QuestionField]> = {
  each: ['After each one'],
  groups: ['In groups', 'groupSize'],
  few: ['A few times, at the best sizes', 'looks'],
  shares: ['At set shares of the last size', 'timing'],
  own: ['At sizes of my own', 'looksAt'],
};
const entries = Object.entries(rhythms) as [Rhythm, (typeof rhythms)[Rhythm]][];
/** Such looks say where the run starts and ends. */
const placed = (rhythm: Rhythm): boolean => rhythm === 'own' || rhythm === 'shares';

/** A choice has the numbers that it was left with, or else starts from some that suit the plan. */
function chooseRhythm(rhythm: Rhythm, before: Rhythm): void {
  const size = answer.value?.fixedSize ?? 40;
  const { n = [], open } = answer.value?.design.plan ?? {};
  const few = n.length > 1 && n.length <= 10 && !open;
  const longest = Math.max(size, n.at(-1) ?? size);
  // With a look at the fixed test's size, a plan can always keep the risks.
  const sizes = few
    ? n
    : [...new Set([Math.ceil(size / 2), size, Math.min(longest, Math.ceil(1.25 * size))])];
  const starts: Record<Rhythm, Partial<Question>> = {
    each: {},
    groups: { groupSize: String(Math.max(2, roundStep(size / 5))) },
    few: { looks: '2' },
    shares: { timing: '0.25; 0.5; 0.75; 1' },
    own: { looksAt: sizes.join('; '), minSamples: '', maxSamples: '' },
  };
  const left = intent.value.left?.[`looks ${rhythm}`];
  const { earlyStop, minSamples, maxSamples, futility } = question.value;
  const many = rhythm === 'each' || rhythm === 'groups';
  const bounds = placed(before) ? {} : { minSamples, maxSamples };
  batch(() => {
    leave(`looks ${before}`);
    setFields({
      ...{ groupSize: '', looks: '', looksAt: '', timing: '' },
      ...(left ?? starts[rhythm]),
      ...(placed(rhythm) ? { minSamples: '', maxSamples: '' } : bounds),
      // A list of early stops is for the looks that it was written for.
      earlyStop:
        earlyStop.includes(';') || left?.earlyStop?.includes(';')
          ? (left?.earlyStop ?? '')
          : earlyStop,
      futility: many ? '' : futility || (left?.futility ?? ''),
    });
  });
}

export function Schedule(): VNode | null {
  const current = question.value;
  const { unit, units, timeUnits } = words.value;
  const set = (field: QuestionField): boolean => isSet(current, field) && applies(field);
  const usual = current.method === 'spending' ? 'shares' : 'each';
  const chosen = entries.findLast(([, [, field]]) => field && set(field))?.[0] ?? usual;
  const [rhythm, holder] = useHeld(chosen);
  if (!scheduleFields.some(applies)) return null;
  // A life test is watched all the time, so it has no looks to choose.
  const timed = coreNamed(current.family)?.cost.atLooks === false;
  const shows = (field: QuestionField, usually: boolean): boolean => usually || set(field);
  const ownCap = current.method === 'improve' && !current.maxSamples.trim();
  // For two arms and for games the solver chooses a group size where none is given.
  const grouped = coreNamed(current.family)?.monitored;
  const whole = { inputMode: 'numeric', unit: units } as const;
  return (
    <Drawer
      title={timed ? 'How long can it run?' : 'When can you look?'}
      fields={scheduleFields}
      otherwise={
        timed
          ? 'as long as it needs'
          : `after each ${grouped ? 'group' : unit}, with ${ownCap ? 'your plan’s cap' : 'no cap'}`
      }
    >
      {!timed && (
        <ChoiceField
          name="schedule"
          label="Look"
          value={rhythm}
          choices={entries
            .filter(([, [, field]]) => (field ? applies(field) : usual === 'each'))
            .map(([value, [label]]) => [
              value,
              value === 'each' && grouped ? 'Often, in small groups' : label,
            ])}
          onChoose={(value) => chooseRhythm(value as Rhythm, rhythm)}
        />
      )}
      <div {...holder}>
        {shows('looks', rhythm === 'few') && (
          <NumberField {...whole} field="looks" label="Looks, at most" unit="from 1 to 10" />
        )}
        {shows('groupSize', rhythm === 'groups') && (
          <NumberField {...whole} field="groupSize" label="Group size" />
        )}
        {shows('timing', rhythm === 'shares') && (
          <NumberField
            field="timing"
            label="Shares of the last size (timing)"
            hint="Rising to 1, as in 0.5; 0.75; 1. The last size is found for you."
            inputMode="text"
          />
        )}
        {shows('looksAt', rhythm === 'own') && (
          <NumberField
            field="looksAt"
            label={`Numbers of ${units} at the looks`}
            hint="Rising, as in 13; 43. The last is the cap."
            inputMode="text"
          />
        )}
      </div>
      <div>
        {shows('minSamples', !placed(rhythm) && !timed) && (
          <NumberField {...whole} field="minSamples" brief label="At least" placeholder="any" />
        )}
        <NumberField
          field="maxTime"
          label="Total time, at most"
          unit={timeUnits}
          placeholder="no cap"
        />
        {shows('maxSamples', !placed(rhythm)) && (
          <NumberField
            {...whole}
            field="maxSamples"
            brief
            label="At most"
            placeholder={current.method === 'improve' ? 'as yours' : 'no cap'}
          />
        )}
      </div>
      <EarlyStops few={rhythm !== 'each' && rhythm !== 'groups'} />
    </Drawer>
  );
}
