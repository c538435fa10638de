import type { VNode } from 'preact';
import type { QuestionField } from '../../../formats/question.ts';
import { coreNamed } from '../../../models/index.ts';
import type { Topic } from '../../../models/page-facet.ts';
import { ModelField } from '../../form/ModelField.tsx';
import { ChoiceField } from '../../form/fields.tsx';
import { errors } from '../../state/answer.ts';
import { question } from '../../state/inputs.ts';
import { chooseTopic, chooseUse, currentUse, topics, usesIn } from '../../state/uses.ts';

function Controls(): VNode {
  const { family, parameters, circumstances } = coreNamed(question.value.family) ?? {};
  const idle = currentUse.value?.without ?? [];
  const shown = Object.keys({ ...parameters, ...circumstances }).filter(
    (name) => !idle.includes(name) || question.value[name as QuestionField],
  );
  return (
    <>
      {shown.map((name) => (
        <ModelField key={`${family} ${name}`} name={name} />
      ))}
    </>
  );
}

/** The visitor's question, the kind of data that answers it, and what that kind needs to know. */
export function WhatIsRecorded(): VNode {
  const use = currentUse.value;
  const kinds = use ? usesIn(use.topic) : [];
  return (
    <div class="step recorded">
      <ChoiceField
        name="topic"
        label={<span class="visually-hidden">What do you want to know?</span>}
        error={use ? undefined : errors.value.family}
        value={use?.topic ?? question.value.family}
        choices={Object.entries(topics).map(([topic, [asked]]) => [topic, asked])}
        onChoose={(topic) => chooseTopic(topic as Topic)}
      />
      {use && kinds.length > 1 && (
        <ChoiceField
          name="use"
          label="What do you record?"
          error={errors.value.family}
          value={use.id}
          choices={kinds.map(({ id, records }) => [id, records])}
          onChoose={(chosen) => chooseUse(kinds.find(({ id }) => id === chosen) ?? use)}
        />
      )}
      <Controls key={use?.id} />
    </div>
  );
}
