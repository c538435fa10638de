/** Checks the types of what a caller passes. The engine checks the ranges. */
import type { Analysis, Futility, Spending } from './analyses.ts';
import { SolverError } from './error.ts';
import type {
  Aim,
  DesignRequest,
  EarlyStop,
  Hypotheses,
  Looks,
  Method,
  Model,
  Options,
  Plan,
} from './types.ts';

/** In the order of the engine's Method, Fit and EarlyStop. */
export const methods: readonly Method[] = ['kiefer-weiss', 'sprt', '2-sprt', 'fixed', 'spending'];
export const fits: readonly DesignRequest['errors'][] = ['at-most', 'closest'];
export const earlyStops: readonly EarlyStop[] = ['both', 'accept', 'reject'];
export const futilities: readonly Futility[] = ['binding', 'non-binding'];
export const spendingNames = ['obrien-fleming', 'pocock'] as const;

const numberOptions = ['maxSamples', 'minSamples', 'groupSize', 'looks', 'maxTime'];
const otherOptions = [
  'theta2',
  'looksAt',
  'earlyStop',
  'past',
  'errors',
  'extra',
  'method',
  'timing',
  'futility',
  'spending',
];

function describe(value: unknown): string {
  if (value === undefined) return 'missing';
  if (typeof value === 'string') return `the text ${JSON.stringify(value.slice(0, 30))}`;
  if (typeof value === 'number' || typeof value === 'boolean' || value === null) {
    return String(value);
  }
  return Array.isArray(value) ? `a list of ${String(value.length)}` : `of type ${typeof value}`;
}

export function refuse(field: string, allowed: string, value: unknown): never {
  throw new SolverError(
    'invalid',
    `${field} must be ${allowed}, but is ${describe(value)}.`,
    field,
  );
}

export function checkNumber(field: string, value: unknown): void {
  if (!Number.isFinite(value)) refuse(field, 'a finite number', value);
}

/** An object with a number in each of `required`, and in each of `optional` that it has. */
export function checkNumbers(
  name: string,
  value: unknown,
  required: readonly string[],
  optional: readonly string[] = [],
  prefix = '',
): void {
  if (typeof value !== 'object' || value === null) refuse(name, 'an object', value);
  const fields = value as Record<string, unknown>;
  for (const key of required) checkNumber(prefix + key, fields[key]);
  for (const key of optional) if (fields[key] !== undefined) checkNumber(prefix + key, fields[key]);
}

export function checkList(field: string, value: unknown, length?: number, nulls = false): void {
  if (!Array.isArray(value)) refuse(field, 'a list of numbers', value);
  if (length !== undefined && value.length !== length) {
    refuse(field, `a list as long as n (${String(length)})`, value);
  }
  const bad = value.findIndex((each) => !Number.isFinite(each) && !(nulls && each === null));
  if (bad < 0) return;
  refuse(
    `${field}[${String(bad)}]`,
    nulls ? 'a finite number or null' : 'a finite number',
    value[bad],
  );
}

export function checkChoice(field: string, value: unknown, choices: readonly unknown[]): void {
  if (value === undefined || choices.includes(value)) return;
  refuse(field, `one of ${choices.map(String).join(', ')}`, value);
}

export function checkModel(model: Model): void {
  checkNumbers('model', model, []);
  const family: unknown = model.family;
  if (typeof family !== 'string') refuse('family', 'the name of a family', family);
}

export function checkHypotheses(name: string, value: Hypotheses): void {
  checkNumbers(name, value, []);
  checkModel(value.model);
  checkNumbers(name, value, ['theta0', 'theta1'], ['theta2']);
}

function checkLooks(looks: Looks, prefix = ''): void {
  checkList(`${prefix}n`, looks.n);
  const inner = looks.innerLow !== undefined || looks.innerHigh !== undefined;
  for (const column of ['low', 'high', ...(inner ? ['innerLow', 'innerHigh'] : [])]) {
    checkList(prefix + column, looks[column as keyof Looks], looks.n.length, true);
  }
  if (looks.cut !== undefined) checkList(`${prefix}cut`, looks.cut, looks.n.length);
}

/** Other keys are left alone, but a misspelt option would silently give another plan. */
function checkSpelling(request: object): void {
  const plain = (key: string): string => key.toLowerCase().replace(/[^a-z\d]|s$/g, '');
  for (const key of Object.keys(request)) {
    const meant = [...numberOptions, ...otherOptions].find(
      (option) => option !== key && plain(option) === plain(key),
    );
    if (meant) throw new SolverError('invalid', `${key} is not an option. Write ${meant}.`, key);
  }
}

export function checkAim(name: string, aim: Aim): void {
  checkNumbers(name, aim, [], ['theta']);
  checkSpelling(aim);
  if (!Array.isArray(aim.earlyStop)) checkChoice('earlyStop', aim.earlyStop, earlyStops);
  else {
    for (const [i, each] of (aim.earlyStop as unknown[]).entries()) {
      checkChoice(`earlyStop[${String(i)}]`, each ?? null, earlyStops);
    }
  }
  const extra: unknown = aim.extra;
  if (extra === undefined) return;
  if (!Array.isArray(extra)) refuse('extra', 'a list of { theta, weight }', extra);
  for (const [i, term] of extra.entries()) {
    const field = `extra[${String(i)}]`;
    checkNumbers(field, term, ['theta', 'weight'], [], `${field}.`);
  }
}

function checkSpending(spending: Spending | undefined): void {
  if (spending === undefined) return;
  checkNumbers('spending', spending, []);
  for (const risk of ['alpha', 'beta'] as const) {
    const field = `spending.${risk}`;
    const rule: unknown = spending[risk];
    if (typeof rule === 'object') checkNumbers(field, rule, ['gamma'], [], `${field}.`);
    else if (rule === undefined ? risk === 'alpha' : !spendingNames.some((name) => name === rule)) {
      refuse(field, `${spendingNames.join(', ')} or { gamma }`, rule);
    }
  }
}

export function checkRequest(request: Hypotheses & Options, numbers: readonly string[]): void {
  checkHypotheses('request', request);
  checkAim('request', request);
  checkNumbers('request', request, numbers, numberOptions);
  if (request.looksAt !== undefined) checkList('looksAt', request.looksAt);
  if (request.timing !== undefined) checkList('timing', request.timing);
  checkChoice('futility', request.futility, futilities);
  if (request.past === undefined) return;
  checkNumbers('past', request.past, []);
  checkLooks(request.past, 'past.');
}

export function checkDesignRequest(request: DesignRequest): void {
  checkRequest(request, ['alpha', 'beta']);
  checkChoice('method', request.method, methods);
  checkChoice('errors', request.errors, fits);
  checkSpending(request.spending);
}

export function checkPlan(plan: Plan): void {
  checkHypotheses('plan', plan);
  checkLooks(plan);
  checkChoice('open', plan.open, [true, false]);
  checkChoice('futility', plan.futility, futilities);
  checkSpending(plan.spending);
  checkNumbers('plan', plan, [], ['information']);
}

function checkArm(field: string, arm: unknown): void {
  if (!Array.isArray(arm)) {
    checkNumbers(field, arm, ['n'], ['mean', 'sd', 'events'], `${field}.`);
    return;
  }
  for (const [i, subject] of (arm as ({ time?: unknown; event?: unknown } | null)[]).entries()) {
    const event = subject?.event ?? null;
    const known = typeof event === 'boolean' || event === 0 || event === 1;
    if (known && Number.isFinite(subject?.time)) continue;
    const name = `${field}[${String(i)}]`;
    checkNumbers(name, subject, ['time'], [], `${name}.`);
    checkChoice(`${name}.event`, event, [true, false, 1, 0]);
  }
}

export function checkAnalyses(analyses: Analysis[]): void {
  const list: unknown = analyses;
  if (!Array.isArray(list)) refuse('analyses', 'a list', list);
  for (const [i, analysis] of analyses.entries()) {
    const field = `analyses[${String(i)}]`;
    checkNumbers(field, analysis, []);
    checkChoice(`${field}.final`, analysis.final, [true, false]);
    checkChoice(`${field}.overrule`, analysis.overrule, [true, false]);
    const { counts, a, b } = analysis as { counts?: unknown; a?: unknown; b?: unknown };
    if (counts !== undefined) checkList(`${field}.counts`, counts);
    else if (a === undefined && b === undefined)
      checkNumbers(field, analysis, ['n', 'z'], [], `${field}.`);
    else {
      checkArm(`${field}.a`, a);
      checkArm(`${field}.b`, b);
    }
  }
}
