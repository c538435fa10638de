import type { Call } from '../solver/call.ts';
import type {
  DesignRequest,
  EarlyStop,
  Hypotheses,
  Model,
  Options,
  SolverError,
} from '../solver/index.ts';
import { FormatError, listOf, quote } from './error.ts';
import { families, isFamily } from './families.ts';
import { parseNumber } from './number.ts';
import { parseOwnPlan } from './own-plan.ts';
import { parsePast, writePast } from './past.ts';
import { isSet, laterFields, questionFields } from './question.ts';
import type { Question, QuestionField } from './question.ts';
import { parseTheta } from './theta.ts';

export type FieldErrors = Partial<Record<QuestionField, string>>;

export type CallReading = { ok: true; call: Call } | { ok: false; errors: FieldErrors };

const NUMBER_OPTIONS = ['maxSamples', 'minSamples', 'groupSize', 'looks', 'maxTime'] as const;
const WHOLE: readonly QuestionField[] = [
  'trials',
  'lotSize',
  'maxSamples',
  'minSamples',
  'groupSize',
  'looks',
];
const EARLY_STOPS: EarlyStop[] = ['both', 'accept', 'reject'];

const OPTIONS = ['theta', 'maxSamples', 'minSamples', 'groupSize', 'maxTime'] as const;
const SEQUENTIAL = [...OPTIONS, 'looksAt', 'earlyStop', 'past'] as const;

/** The fields that each kind of test reads, beside the hypotheses. */
const methodFields = {
  'kiefer-weiss': ['alpha', 'beta', 'errors', 'extra', 'looks', ...SEQUENTIAL],
  sprt: ['alpha', 'beta', 'errors', ...SEQUENTIAL],
  '2-sprt': ['alpha', 'beta', 'errors', ...SEQUENTIAL],
  fixed: ['alpha', 'beta', ...OPTIONS],
  multipliers: ['lambda0', 'lambda1', 'extra', ...SEQUENTIAL],
  thresholds: ['logA', 'logB', ...SEQUENTIAL],
  own: ['own'],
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
  const { parameter, timed } = isFamily(question.family) ? families[question.family] : {};
  const own: QuestionField[] = methodFields[methodOf(question) ?? 'kiefer-weiss'];
  return [
    'family',
    ...(parameter ? [parameter] : []),
    'theta0',
    'theta1',
    'theta2',
    'method',
    ...own.filter((field) => field !== 'maxTime' || timed),
  ];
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

/** The decisions that the question allows before the end. */
export function earlyStopOf(question: Question): EarlyStop {
  return EARLY_STOPS.find((choice) => choice === question.earlyStop.trim()) ?? 'both';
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

  number(field: QuestionField, text: string = this.question[field]): number {
    const reading = parseNumber(text);
    if (!reading.ok) this.errors[field] ??= reading.message;
    else if (WHOLE.includes(field) && !(Number.isInteger(reading.value) && reading.value >= 1)) {
      this.errors[field] = `Enter a whole number from 1 up, not ${quote(text.trim())}.`;
    }
    return reading.ok ? reading.value : NaN;
  }

  choose(field: QuestionField, choices: string[]): void {
    const typed = this.question[field];
    this.errors[field] = `Choose ${listOf(choices, 'or')}${typed && `, not ${quote(typed)}`}.`;
  }

  private theta(field: QuestionField, model: Model, text: string = this.question[field]): number {
    const reading = isFamily(model.family) ? parseTheta(text, model) : parseNumber(text);
    if (!reading.ok) this.errors[field] ??= reading.message;
    return reading.ok ? reading.value : NaN;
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

  private model(): Model {
    const { family } = this.question;
    if (!isFamily(family)) this.choose('family', Object.keys(families));
    const { parameter, byDefault } = isFamily(family) ? families[family] : {};
    const given = parameter && (byDefault === undefined || isSet(this.question, parameter));
    return { family, ...(given && { [parameter]: this.number(parameter) }) } as Model;
  }

  hypotheses(): Hypotheses {
    const model = this.model();
    return {
      model,
      theta0: this.theta('theta0', model),
      theta1: this.theta('theta1', model),
      ...(isSet(this.question, 'theta2') && { theta2: this.theta('theta2', model) }),
    };
  }

  private options(model: Model): Options {
    const options: Options = {};
    const set = fieldsInUse(this.question).filter((field) => isSet(this.question, field));
    if (set.includes('theta')) options.theta = this.theta('theta', model);
    for (const field of NUMBER_OPTIONS)
      if (set.includes(field)) options[field] = this.number(field);
    if (set.includes('extra')) options.extra = this.extra(model);
    if (set.includes('looksAt')) options.looksAt = this.looksAt();
    if (set.includes('past')) options.past = this.attempt('past', parsePast);
    if (set.includes('earlyStop')) options.earlyStop = earlyStopOf(this.question);
    if (options.earlyStop === 'both') this.choose('earlyStop', EARLY_STOPS);
    return options;
  }

  /** Semicolons part the sizes. Without any, so do spaces, and commas that cannot group thousands. */
  private looksAt(): number[] {
    const text = this.question.looksAt.trim();
    const sizes = text.split(text.includes(';') ? ';' : /,?\s+|,(?!\d{3}\b)/);
    const readings = sizes.filter((size) => size.trim()).map((size) => parseNumber(size));
    const values = readings.map((reading) => (reading.ok ? reading.value : NaN));
    if (values.length === 0 || !values.every((size) => Number.isInteger(size) && size >= 1)) {
      this.errors.looksAt = `Write whole numbers from 1 up with semicolons between them, as in “13; 43”, not ${quote(text)}.`;
    }
    return values;
  }

  /** Terms are written theta:weight, with semicolons or spaces between them. */
  private extra(model: Model): { theta: number; weight: number }[] {
    const terms = this.question.extra
      .split(':')
      .map((part) => part.trim())
      .join(':')
      .split(/,?[;\s]+/);
    return terms.filter(Boolean).map((term) => {
      const [theta = '', weight = '', ...more] = term.split(':');
      if (!theta || !weight || more.length > 0) {
        this.errors.extra ??= `Write each term as θ:weight, as in “0.5:1; 0.7:2”, not ${quote(term)}.`;
      }
      return { theta: this.theta('extra', model, theta), weight: this.number('extra', weight) };
    });
  }

  call(): Call | undefined {
    const hypotheses = this.hypotheses();
    const method = methodOf(this.question);
    const common = { ...hypotheses, ...this.options(hypotheses.model) };
    for (const field of method && isFamily(this.question.family)
      ? refusedFields(this.question)
      : []) {
      this.errors[field] =
        `This does not apply to the ${hypotheses.model.family} family with the ${method} method. Remove it.`;
    }
    switch (method) {
      case undefined:
        this.choose('method', questionMethods);
        return undefined;
      case 'own': {
        const plan = this.ok && this.attempt('own', (text) => parseOwnPlan(text, hypotheses));
        return plan ? { kind: 'assess', request: plan } : undefined;
      }
      case 'multipliers': {
        const multipliers = { lambda0: this.number('lambda0'), lambda1: this.number('lambda1') };
        return { kind: 'fromMultipliers', request: { ...common, ...multipliers } };
      }
      case 'thresholds': {
        const thresholds = { logA: this.number('logA'), logB: this.number('logB') };
        return { kind: 'fromThresholds', request: { ...common, ...thresholds } };
      }
      default: {
        const risks = { alpha: this.number('alpha'), beta: this.number('beta') };
        const request: DesignRequest = { ...common, ...risks, method };
        const fit = fieldsInUse(this.question).includes('errors') ? this.question.errors : '';
        if (fit === 'closest') request.errors = fit;
        else if (fit && fit !== 'at-most') this.choose('errors', ['at-most', 'closest']);
        return { kind: 'design', request };
      }
    }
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
export function fieldsOf({
  model,
  extra,
  looksAt,
  past,
  ...rest
}: Partial<DesignRequest>): Partial<Question> {
  const plain: Record<string, unknown> = {
    ...model,
    ...rest,
    extra: extra?.map(({ theta, weight }) => `${theta}:${weight}`).join('; '),
    looksAt: looksAt?.join('; '),
    past: past && writePast(past),
  };
  const given = Object.entries(plain).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given.map(([field, value]) => [field, String(value)]));
}

/** The question's field that a solver error points at, if any. */
export function fieldOf(error: SolverError): QuestionField | undefined {
  const name = /^(?:model\.)?(\w*)/.exec(error.field ?? '')?.[1] ?? '';
  if (['plan', 'n', 'low', 'high', 'innerLow', 'innerHigh'].includes(name)) return 'own';
  return name === 'model' ? 'family' : questionFields.find((field) => field === name);
}
