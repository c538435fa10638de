import { expectedWords, readObservations } from '../../../../web/formats/observations/read.ts';
import { openSource } from '../../../../web/formats/observations/source.ts';
import { namesWith } from '../../../../web/formats/scenario.ts';

export const yesNo = { family: 'bernoulli' };
export const counts = { family: 'poisson' };
export const weights = { family: 'normal', sd: 4 };
export const times = { family: 'exponential' };
export const onTest = { family: 'time-on-test' };
export const groups = { family: 'two-groups' };

export { sample } from './files.ts';

/** The counts in the workbooks and in row-names.txt. */
export const twelve = [1, 0, 1, 1, 0, 2, 0, 1, 1, 0, 1, 1];

/** `plan` holds the plan's names, and its hypotheses if they matter. */
export function read(file, model, how = {}, { theta0 = NaN, theta1 = NaN, ...names } = {}) {
  const context = { model, theta0, theta1, names: namesWith(names) };
  const source = openSource(Buffer.from(file), expectedWords(context, how));
  const result = readObservations(source, context, how);
  return { ...result, entries: result.data?.entries };
}

/** The entries, or else the error's message. */
export function values(...how) {
  const result = read(...how);
  return result.entries ?? result.error.message;
}

/** The choices that are offered as other ways to read the file. */
export const offers = ({ doubts, error }) =>
  [...doubts, error].flatMap((doubt) => doubt?.remedies ?? []).map(({ choices }) => choices);

export const doubts = (...how) =>
  read(...how)
    .doubts.map(({ message }) => message)
    .join('\n');
