import { isSet, type Question, type QuestionField } from '../../formats/question.ts';
import { fieldsInUse, NO_CAP, type QuestionMethod } from '../../formats/request.ts';
import { coreNamed } from '../../models/index.ts';
import { numberIn } from '../../formats/typed-theta.ts';
import { methods } from './methods.ts';
import { counted, type Words } from '../../words/words.ts';

/** Each optional setting in a few words, or '' for a value that is the default spelled out. */
const mentions: Partial<Record<QuestionField, (text: string, words: Words) => string>> = {
  theta2: (text) => `either direction: also ${text}`,
  looks: (text) => `at most ${text} ${text === '1' ? 'look' : 'looks'}`,
  looksAt: (text) => `looks at ${text}`,
  groupSize: (text) => (numberIn(text) === 1 ? '' : `groups of ${text}`),
  minSamples: (text, words) => `at least ${counted(text, words)}`,
  maxSamples: (text, words) => (text === NO_CAP ? '' : `at most ${counted(text, words)}`),
  earlyStop: (text, { accept, reject }) =>
    text.includes(';')
      ? 'early stops chosen for each look'
      : `stop early only for “${text === 'accept' ? accept : text === 'reject' ? reject : text}”`,
  method: (text) =>
    text === 'kiefer-weiss' || text === 'improve'
      ? ''
      : (methods[text as QuestionMethod]?.[0] ?? text),
  theta: (text) => `average at θ = ${text}`,
  extra: (text) => `extra terms ${text}`,
  past: () => 'after looks already made',
  errors: (text) => (text === 'closest' ? 'closest fit to the risks' : ''),
};

export interface Setting {
  field: QuestionField;
  text: string;
}

/** Every setting that differs from its default and has an effect. */
export function settingsOf(question: Question, words: Words): Setting[] {
  const inUse = fieldsInUse(question);
  // A parameter that must be given is no setting, and cannot be removed.
  const { parameters, options } = coreNamed(question.family) ?? {};
  const own = Object.entries({ ...parameters, ...options });
  const all = {
    ...Object.fromEntries(own.map(([name, field]) => [name, field.optional && field.mention])),
    ...mentions,
  };
  return (Object.keys(all) as QuestionField[])
    .filter((field) => inUse.includes(field) && isSet(question, field))
    .map((field) => ({ field, text: all[field]?.(question[field].trim(), words) ?? '' }))
    .filter(({ text }) => text !== '');
}
