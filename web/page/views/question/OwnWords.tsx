import type { VNode } from 'preact';
import { isSet, type Names } from '../../../formats/question.ts';
import { namesWith } from '../../../formats/scenario.ts';
import type { Wording } from '../../../models/contract.ts';
import { coreNamed } from '../../../models/index.ts';
import { names, question, setNames, words } from '../../state/inputs.ts';
import { TextField } from '../../ui/Field.tsx';
import { wordsFor } from '../../../words/words.ts';
import { Drawer } from '../../form/fields.tsx';

const familyLabels: Record<Wording['names'][number], string> = {
  yes: 'What counts 1',
  no: 'What counts 0',
  groupA: 'Group A',
  groupB: 'Group B',
  timeUnit: 'Unit of time',
};

export function OwnWords(): VNode {
  const own = coreNamed(question.value.family)?.words.names ?? [];
  const decisions = ['accept', 'reject', 'reject2'] as const;
  const named = decisions.slice(0, isSet(question.value, 'theta2') ? 3 : 2);
  const usual = wordsFor(namesWith(), question.value);
  const box = (key: keyof Names & keyof typeof usual, label: string, hint?: string): VNode => (
    <TextField
      {...{ key, label, hint }}
      name={key}
      maxLength={key === 'title' ? 100 : 60}
      placeholder={usual[key]}
      value={names.value[key]}
      onInput={(text) => setNames({ [key]: text })}
    />
  );
  const given = (['unit', ...own, ...named] as const).filter((key) => names.value[key].trim());
  return (
    <Drawer
      title="Your words"
      otherwise={given.map((key) => words.value[key]).join(', ') || 'a title, and names for things'}
    >
      {box('title', 'Title')}
      {box('unit', 'One observation is a…', 'For an odd plural, write child/children.')}
      <div class="pair">{own.map((key) => box(key, familyLabels[key]))}</div>
      {named.map((key, i) => box(key, `The decision that suits θ${'₀₁₂'[i]}`))}
    </Drawer>
  );
}
