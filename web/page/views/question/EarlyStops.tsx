import type { VNode } from 'preact';
import { isSet } from '../../../formats/question.ts';
import { earlyStopOf } from '../../../formats/request.ts';
import { numberIn } from '../../../formats/typed-theta.ts';
import { applies, ChoiceField } from '../../form/fields.tsx';
import { question, setFields, words } from '../../state/inputs.ts';

/** Which decisions may end the run before its last look, and whether a futility stop binds. */
export function EarlyStops({ few }: { few: boolean }): VNode {
  const current = question.value;
  const { accept, reject, reject2 } = words.value;
  const rejects = isSet(current, 'theta2') ? `“${reject}” or “${reject2}”` : `“${reject}”`;
  const choices: [string, string][] = [
    ['both', 'Any decision'],
    ['accept', `Only “${accept}” (futility)`],
    ['reject', `Only ${rejects}`],
  ];
  const isList = current.earlyStop.includes(';');
  const list = current.earlyStop
    .split(';')
    .map((each) => each.trim())
    .filter(Boolean);
  const sizes = (current.looksAt || current.timing).split(';').filter((each) => each.trim());
  const early = (sizes.length || (numberIn(current.looks) ?? 0)) - 1;
  const byLook = few && applies('futility') && early > 0 && early < 12;
  const stops = Array.from({ length: byLook ? early : 0 }, (_, i) => list[i] ?? 'both');
  const setList = (all: string[]): void =>
    setFields({ earlyStop: all.join('; ') + (all.length > 1 ? '' : ';') });

  function choose(value: string): void {
    if (value === 'list') setList(stops.map((_, i) => (i ? 'both' : 'accept')));
    else setFields({ earlyStop: value === 'both' ? '' : value });
  }

  return (
    <>
      {applies('earlyStop') && (
        <ChoiceField
          name="earlyStop"
          label="Stop early for"
          hint={
            earlyStopOf(current) === 'both'
              ? undefined
              : 'The other decision waits for the cap, so here a larger cap makes the plan longer.'
          }
          value={isList ? 'list' : current.earlyStop.trim() || 'both'}
          choices={byLook || isList ? [...choices, ['list', 'Choose for each look']] : choices}
          onChoose={choose}
        />
      )}
      {isList &&
        stops.map((value, look) => (
          <ChoiceField
            {...{ value, choices }}
            name={`earlyStop-${look + 1}`}
            label={`At look ${look + 1}`}
            onChoose={(chosen) => setList(stops.map((each, i) => (i === look ? chosen : each)))}
          />
        ))}
      {isList && byLook && list.length !== early && (
        <button type="button" onClick={() => setList(stops)}>
          Use these {early} early stops
        </button>
      )}
      {applies('futility') && (few || isSet(current, 'futility')) && (
        <ChoiceField
          name="futility"
          label={`A futility stop (“${accept}”)`}
          value={current.futility.trim() || 'binding'}
          choices={[
            ['binding', 'Binds: it is always followed'],
            ['non-binding', 'Is non-binding: it may be overruled'],
          ]}
          onChoose={(value) => setFields({ futility: value === 'binding' ? '' : value })}
        />
      )}
    </>
  );
}
