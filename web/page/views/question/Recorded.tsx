import { batch } from '@preact/signals';
import type { VNode } from 'preact';
import { circumstancesOf } from '../../../formats/circumstances.ts';
import { isSet, type Names, type Question } from '../../../formats/question.ts';
import { namesWith, questionWith } from '../../../formats/scenario.ts';
import { withFamily, withLot } from '../../model/edits.ts';
import {
  families,
  familyNamed,
  recordings,
  type Family,
  type FamilyName,
  type Recorded,
} from '../../model/families.ts';
import { errors } from '../../state/answer.ts';
import { areExampleNames, exampleOf } from '../../state/examples.ts';
import { names, question, setFields, words } from '../../state/inputs.ts';
import { applies, ChoiceField, NumberField } from './fields.tsx';
import { NumberBox } from './NumberBox.tsx';
import { inRiskForm } from './stops.ts';

/** What each kind of record held when it was left. It lasts until the question is next edited. */
let left: { shown?: Question; by: Map<string, [Question, Names]> } = { by: new Map() };

/** An example's values, settings and words would be nonsense for another kind of record. */
function chooseRecorded(recorded: string): void {
  const current = question.value;
  const { family } = recordings[recorded as Recorded];
  const [theta0, theta1] = families[family].start;
  const { alpha, beta } = current;
  const basis = exampleOf(current) ? questionWith({ theta0, theta1, alpha, beta }) : current;
  if (left.shown !== current) left = { by: new Map() };
  left.by.set(familyNamed(current.family)?.recorded ?? '', [current, names.value]);
  const [before, itsNames] = left.by.get(recorded) ?? [];
  batch(() => {
    setFields(before ?? withFamily(basis, family));
    if (itsNames && areExampleNames(itsNames)) names.value = itsNames;
    else if (areExampleNames(names.value)) names.value = namesWith();
  });
  left.shown = question.value;
}

function Kind({ family }: { family: Family }): VNode | null {
  const kinds = Object.entries(families).filter(([, each]) => each.recorded === family.recorded);
  if (kinds.length === 1) return null;
  return (
    <ChoiceField
      name="family"
      label="Of which kind?"
      value={question.value.family}
      choices={kinds.map(([name, { label }]) => [name, label])}
      onChoose={(name) => setFields(withFamily(question.value, name as FamilyName))}
    />
  );
}

function Lot(): VNode | null {
  // A lot has no two-sided test.
  if (isSet(question.value, 'theta2') && !applies('lotSize')) return null;
  return (
    <NumberField
      always
      brief
      field="lotSize"
      label="From a lot of"
      unit={names.value.unit ? words.value.units : 'items'}
      placeholder="optional"
      inputMode="numeric"
      onText={(text) => setFields(withLot(question.value, text))}
    />
  );
}

/** A number that does not change the plan, but turns its figures into the visitor's own terms. */
function Circumstance({ name }: { name: NonNullable<Family['circumstance']> }): VNode {
  const text = names.value[name];
  const onText = (typed: string): void => void (names.value = { ...names.value, [name]: typed });
  const error = circumstancesOf(names.value).errors[name];
  const common = { name, text, onText, error, brief: true };
  return name === 'unitsOnTest' ? (
    <NumberBox
      {...common}
      label="Units running at once"
      placeholder="optional"
      inputMode="numeric"
    />
  ) : (
    <NumberBox
      {...common}
      label={`Usual rate in “${words.value.groupA}”`}
      placeholder="optional"
      inputMode="decimal"
      forms={['percent', 'plain']}
      onConvert={(form) => onText(inRiskForm(text, form))}
    />
  );
}

export function WhatIsRecorded(): VNode {
  const family = familyNamed(question.value.family);
  const { constant, circumstance } = family ?? {};
  const isYesOrNo = family?.recorded === 'yes-no';
  return (
    <div class="step recorded">
      <ChoiceField
        name="recorded"
        label="What do you record?"
        error={family && !isYesOrNo ? undefined : errors.value.family}
        value={family?.recorded ?? question.value.family}
        choices={Object.entries(recordings).map(([value, { label }]) => [value, label])}
        onChoose={chooseRecorded}
      />
      <div class="details">
        {isYesOrNo ? <Lot /> : family && <Kind family={family} />}
        {constant && (
          <NumberField
            {...constant}
            key={constant.field}
            label={constant.label(words.value)}
            slider={constant.usual !== ''}
            brief={constant.usual === ''}
            placeholder={constant.usual === '' ? 'equal' : undefined}
          />
        )}
        {circumstance && <Circumstance name={circumstance} key={circumstance} />}
      </div>
    </div>
  );
}
