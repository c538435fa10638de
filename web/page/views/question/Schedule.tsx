import { batch } from '@preact/signals';
import type { VNode } from 'preact';
import { isSet, type Question, type QuestionField } from '../../../formats/question.ts';
import { coreNamed } from '../../../models/index.ts';
import { roundStep } from '../../model/theta-grid.ts';
import { answer } from '../../state/answer.ts';
import { intent, leave, question, scheduleFields, setFields, words } from '../../state/inputs.ts';
import { applies, ChoiceField, Drawer, NumberField, useHeld } from '../../form/fields.tsx';

type Rhythm = 'each' | 'groups' | 'few' | 'own';

/** Each way of looking, and the field that says it. A later one overrides those before it. */
const rhythms: Record<Rhythm, [label: string, field?: QuestionField]> = {
  each: ['After each one'],
  groups: ['In groups', 'groupSize'],
  few: ['A few times, at the best sizes', 'looks'],
  own: ['At sizes of my own', 'looksAt'],
};
const entries = Object.entries(rhythms) as [Rhythm, (typeof rhythms)[Rhythm]][];
/** A choice has the numbers that it was left with, or else starts from some that suit the plan. */
function chooseRhythm(rhythm: Rhythm, before: Rhythm): void {
  const size = answer.value?.fixedSize ?? 40;
  const { n = [], open } = answer.value?.design.plan ?? {};
  const few = n.length > 1 && n.length <= 10 && !open;
  // Ending at the fixed test's size, a plan can always keep the risks.
  const sizes = few ? n : [...new Set([Math.ceil(size / 2), size])];
  const starts: Record<Rhythm, Partial<Question>> = {
    each: {},
    groups: { groupSize: String(Math.max(2, roundStep(size / 5))) },
    few: { looks: '2' },
    own: { looksAt: sizes.join('; '), minSamples: '', maxSamples: '' },
  };
  const left = intent.value.left?.[`looks ${rhythm}`];
  const { earlyStop, minSamples, maxSamples } = question.value;
  const bounds = before === 'own' ? {} : { minSamples, maxSamples };
  batch(() => {
    leave(`looks ${before}`);
    setFields({
      ...{ groupSize: '', looks: '', looksAt: '' },
      ...(left ?? starts[rhythm]),
      ...(rhythm !== 'own' && bounds),
      earlyStop,
    });
  });
}

export function Schedule(): VNode | null {
  const current = question.value;
  const { unit, units, timeUnits, accept, reject, reject2 } = words.value;
  const set = (field: QuestionField): boolean => isSet(current, field) && applies(field);
  const chosen = entries.findLast(([, [, field]]) => !field || set(field))?.[0] ?? 'each';
  const [rhythm, holder] = useHeld(chosen);
  if (!scheduleFields.some(applies)) return null;
  // A life test is watched all the time, so it has no looks to choose.
  const timed = coreNamed(current.family)?.cost.atLooks === false;
  const shows = (field: QuestionField, usually: boolean): boolean => usually || set(field);
  const rejects = isSet(current, 'theta2') ? `“${reject}” or “${reject2}”` : `“${reject}”`;
  const whole = { inputMode: 'numeric', unit: units } as const;
  return (
    <Drawer
      title={timed ? 'How long can it run?' : 'When can you look?'}
      fields={scheduleFields}
      otherwise={timed ? 'as long as it needs' : `after each ${unit}, with no cap`}
    >
      {!timed && (
        <ChoiceField
          name="schedule"
          label="Look"
          value={rhythm}
          choices={entries
            .filter(([, [, field]]) => !field || applies(field))
            .map(([value, [label]]) => [value, label])}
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
        {shows('minSamples', rhythm !== 'own' && !timed) && (
          <NumberField {...whole} field="minSamples" brief label="At least" placeholder="any" />
        )}
        <NumberField
          field="maxTime"
          label="Total time, at most"
          unit={timeUnits}
          placeholder="no cap"
        />
        {shows('maxSamples', rhythm !== 'own') && (
          <NumberField {...whole} field="maxSamples" brief label="At most" placeholder="no cap" />
        )}
      </div>
      {set('earlyStop') && (
        <p class="hint">
          The other decision waits for the cap, so here a larger cap makes the plan longer.
        </p>
      )}
      {applies('earlyStop') && (
        <ChoiceField
          name="earlyStop"
          label="Stop early for"
          value={current.earlyStop.trim() || 'both'}
          choices={[
            ['both', 'Any decision'],
            ['accept', `Only “${accept}”`],
            ['reject', `Only ${rejects}`],
          ]}
          onChoose={(value) => setFields({ earlyStop: value === 'both' ? '' : value })}
        />
      )}
    </Drawer>
  );
}
