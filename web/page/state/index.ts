export { answer, busy, errors, stale } from './answer.ts';
export { names, question, seed, setFields, truth, view, words } from './inputs.ts';
export { currentScenario, loadScenario } from './scenario.ts';
export type { Answer } from '../worker/solve.ts';
