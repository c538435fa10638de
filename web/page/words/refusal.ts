import type { Question } from '../../formats/question.ts';

const spoken: Record<string, string> = {
  theta0: 'θ₀',
  theta1: 'θ₁',
  theta: 'θ',
  alpha: 'α',
  beta: 'β',
  lambda0: 'λ₀',
  lambda1: 'λ₁',
  logA: 'log A',
  logB: 'log B',
  sd: 'σ',
  maxSamples: 'the cap',
  minSamples: 'the first look',
  groupSize: 'the group size',
} satisfies Partial<Question>;

/** A message of the solver, with the form's words in place of the API's names. */
export function inPageWords(message: string): string {
  return message
    .replace(/ \((maxSamples|minSamples|groupSize)\)/g, '')
    .replace(/^maxSamples is needed/, 'A cap is needed')
    .replace(/^extra needs theta: its terms/, 'Extra terms need theta: they')
    .replace(/^extra\[(\d+)\]\./, (_, index: string) => `In term ${Number(index) + 1}, `)
    .replace(/\w+/g, (word) => (Object.hasOwn(spoken, word) ? spoken[word] : word))
    .replace(/^[a-z](?!og )/, (first) => first.toUpperCase());
}
