import { coreNamed, cores } from '../models/index.ts';
import type { Call } from '../solver/call.ts';
import type { DesignRequest, EarlyStop, Hypotheses, Model, SolverError } from '../solver/index.ts';
import { FormatError, listOf, quote } from './error.ts';
import { parseOwnPlan } from './own-plan.ts';
import { fieldNamed, isSet, laterFields, questionFields } from './question.ts';
import type { Question, QuestionField } from './question.ts';
import { readNumber } from '../models/kinds.ts';

export type FieldErrors = Partial<Record<QuestionField, string>>;

export type CallReading = { ok: true; call: Call } | { ok: false; errors: FieldErrors };

/** In place of a cap, for a plan that is improved. */
export const NO_CAP = 'none';

const OPTIONS = ['theta', 'maxSamples', 'minSamples', 'groupSize', 'maxTime'] as const;
const SEQUENTIAL = [...OPTIONS, 'looksAt', 'earlyStop', 'past'] as const;

/** The fields that each kind of test reads, beside the hypotheses. */
const methodFields = {
  'kiefer-weiss': [
    'alpha',
    'beta',
    'errors',
    'extra',
    'looks',
    'timing',
    'futility',
    ...SEQUENTIAL,
  ],
  sprt: ['alpha', 'beta', 'errors', ...SEQUENTIAL],
  '2-sprt': ['alpha', 'beta', 'errors', ...SEQUENTIAL],
  fixed: ['alpha', 'beta', ...OPTIONS],
  multipliers: ['lambda0', 'lambda1', 'extra', ...SEQUENTIAL],
  thresholds: ['logA', 'logB', ...SEQUENTIAL],
  own: ['own'],
  improve: ['own', 'maxSamples', 'minSamples', 'groupSize', 'looks', 'theta'],
  spending: ['alpha', 'beta', 'timing', 'futility', 'alphaSpending', 'betaSpending'],
} satisfies Record<string, QuestionField[]>;

export type QuestionMethod = keyof typeof methodFields;

export const questionMethods = Object.keys(methodFields) as QuestionMethod[];

function methodOf(question: Question): QuestionMethod | undefined {
  const method = question.method || 'kiefer-weiss';
  return Object.hasOwn(methodFields, method) ? (method as QuestionMethod) : undefined;
}

/** The kind of test that a question with no risks must mean; '' for the default. */
export function impliedMethod(question: Question): string {
  const { method } = question;
  if (question.alpha || question.beta) return method;
  const may = (kind: string): boolean => method === '' || method === kind;
  if ((question.lambda0 || question.lambda1) && may('kiefer-weiss')) return 'multipliers';
  if ((question.logA || question.logB) && may('sprt')) return 'thresholds';
  return method || (question.own ? 'own' : '');
}

/** The fields that this family and kind of test read. The solver may still refuse a combination. */
export function fieldsInUse(question: Question): QuestionField[] {
  const { parameters = {}, options = {} } = coreNamed(question.family) ?? {};
  const read: QuestionField[] = methodFields[methodOf(question) ?? 'kiefer-weiss'];
  const offered = (field: string): boolean =>
    field in options || !cores.some((core) => core.options?.[field]);
  const own = Object.keys(parameters) as QuestionField[];
  return ['family', ...own, 'theta0', 'theta1', 'theta2', 'method', ...read.filter(offered)];
}

/** The fields that are set, but that this family and kind of test do not read. */
export function idleFields(question: Question): QuestionField[] {
  const inUse = fieldsInUse(question);
  return questionFields.filter((field) => isSet(question, field) && !inUse.includes(field));
}

/** Links of version 1 may hold idle fields, which have no effect. The later fields are refused. */
function refusedFields(question: Question): QuestionField[] {
  return idleFields(question).filter((field) => laterFields.includes(field));
}

/** For a change of family or method: empties the fields that toCall would refuse as not applying. */
export function withoutIdleOptions(question: Question): Question {
  return {
    ...question,
    ...Object.fromEntries(refusedFields(question).map((field) => [field, ''])),
  };
}

/** The decisions that the question allows before the end, if they are the same at every look. */
export function earlyStopOf(question: Question): EarlyStop {
  return (
    (['accept', 'reject'] as const).find((choice) => choice === question.earlyStop.trim()) ?? 'both'
  );
}

/** Reads fields one by one, and collects what is wrong with each. */
class FieldReader {
  readonly errors: FieldErrors = {};
  private readonly question: Question;

  constructor(question: Question) {
    this.question = question;
  }

  get ok(): boolean {
    return Object.keys(this.errors).length === 0;
  }

  private choose(field: QuestionField, choices: string[]): void {
    const typed = this.question[field];
    this.errors[field] = `Choose ${listOf(choices, 'or')}${typed && `, not ${quote(typed)}`}.`;
  }

  /** The result of a reader that throws, or undefined with its message kept. */
  private attempt<Value>(field: QuestionField, read: (text: string) => Value): Value | undefined {
    try {
      return read(this.question[field]);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      this.errors[field] = error.message;
      return undefined;
    }
  }

  /** The values of those of these fields that are set or required. */
  private values(names: readonly QuestionField[], model?: Model): Record<string, unknown> {
    const core = coreNamed(this.question.family);
    const theta = (text: string): number =>
      core && model ? core.theta.read(text.trim(), model).value : readNumber(text);
    const read = names.flatMap((name) => {
      const field = fieldNamed(name, this.question.family);
      if (field.optional && !isSet(this.question, name)) return [];
      const value = this.attempt(name, (text) => field.read(text, theta)) ?? NaN;
      return name === 'errors' && value === field.byDefault ? [] : [[name, value]];
    });
    return Object.fromEntries(read) as Record<string, unknown>;
  }

  hypotheses(): Hypotheses {
    const { family } = this.question;
    const core = coreNamed(family);
    if (!core)
      this.choose(
        'family',
        cores.map((each) => each.family),
      );
    const model = {
      family,
      ...this.values(Object.keys(core?.parameters ?? {}) as QuestionField[]),
    } as Model;
    return { model, ...this.values(['theta0', 'theta1', 'theta2'], model) } as Hypotheses;
  }

  call(): Call | undefined {
    const { question } = this;
    const hypotheses = this.hypotheses();
    const method = methodOf(question);
    if (!method) return void this.choose('method', questionMethods);
    const { model } = hypotheses;
    for (const field of coreNamed(model.family) ? refusedFields(question) : []) {
      this.errors[field] =
        `This does not apply to the ${model.family} family with the ${method} method. Remove it.`;
    }
    const uncapped = method === 'improve' && question.maxSamples.trim() === NO_CAP;
    const inUse = fieldsInUse(question);
    const read = methodFields[method].filter(
      (field) => inUse.includes(field) && !(uncapped && field === 'maxSamples'),
    );
    const { own, alphaSpending, betaSpending, ...options } = this.values(read, model);
    if (own !== undefined) {
      const request = this.ok && this.attempt('own', (text) => parseOwnPlan(text, hypotheses));
      if (!request) return undefined;
      if (method === 'own') return { kind: 'assess', request };
      return { kind: 'improve', request: { ...request, ...options }, uncapped };
    }
    if (method === 'spending' && !inUse.includes('alphaSpending')) {
      this.errors.method = `The ${model.family} family has no spending design.`;
    } else if (method === 'spending') {
      options.spending = {
        alpha: alphaSpending ?? 'obrien-fleming',
        ...(betaSpending !== undefined && { beta: betaSpending }),
      };
    }
    const request = { ...hypotheses, ...options };
    if (method === 'multipliers') return { kind: 'fromMultipliers', request } as Call;
    if (method === 'thresholds') return { kind: 'fromThresholds', request } as Call;
    return { kind: 'design', request: { ...request, method } } as Call;
  }
}

/** The solver call that a question asks for, or what cannot be read. The solver checks ranges. */
export function toCall(question: Question): CallReading {
  const reader = new FieldReader(question);
  const call = reader.call();
  return call && reader.ok ? { ok: true, call } : { ok: false, errors: reader.errors };
}

/** The family and its values alone, if they can be read. */
export function hypothesesOf(question: Question): Hypotheses | undefined {
  const reader = new FieldReader(question);
  const hypotheses = reader.hypotheses();
  return reader.ok ? hypotheses : undefined;
}

/** The inverse of toCall for parts of a request: the fields that are read as these values. */
export function fieldsOf({ model, spending, ...rest }: Partial<DesignRequest>): Partial<Question> {
  const values = {
    ...model,
    ...rest,
    alphaSpending: spending?.alpha,
    betaSpending: spending?.beta,
  };
  const given = (Object.entries(values) as [QuestionField, unknown][]).filter(
    ([, value]) => value !== undefined,
  );
  return Object.fromEntries(
    given.map(([field, value]) => [field, fieldNamed(field, model?.family).write(value)]),
  );
}

/** The question's field that a solver error points at, if any. */
export function fieldOf(error: SolverError): QuestionField | undefined {
  const name = /^(?:model\.)?(\w*)/.exec(error.field ?? '')?.[1] ?? '';
  if (['plan', 'n', 'low', 'high', 'innerLow', 'innerHigh'].includes(name)) return 'own';
  if (name === 'spending') return error.field?.includes('beta') ? 'betaSpending' : 'alphaSpending';
  return name === 'model' ? 'family' : questionFields.find((field) => field === name);
}
