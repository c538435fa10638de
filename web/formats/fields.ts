/**
 * The fields that every model's question has. A model declares its own in its core. A field's type,
 * link field and flag all derive from these declarations.
 */
import * as v from 'valibot';
import type { Kind } from '../models/field.ts';
import {
  choice,
  finite,
  kindOf,
  listOfKind,
  number,
  optional,
  readNumber,
  required,
  text,
  whole,
} from '../models/kinds.ts';
import type { Looks } from '../solver/index.ts';
import { FormatError, quote } from './error.ts';
import { parsePast, writePast } from './past.ts';

const theta: Kind<number> = kindOf(finite, {
  control: 'theta',
  read: (typed, read) => read(typed),
});

/** Terms are written theta:weight, with semicolons or spaces between them. */
const terms = kindOf(v.array(v.object({ theta: finite, weight: finite })), {
  control: 'list',
  read: (typed, read) =>
    typed
      .replace(/\s*:\s*/g, ':')
      .split(/,?[;\s]+/)
      .filter(Boolean)
      .map((term) => {
        const [at = '', weight = '', ...more] = term.split(':');
        if (at && weight && more.length === 0)
          return { theta: read(at), weight: readNumber(weight) };
        throw new FormatError(
          `Write each term as θ:weight, as in “0.5:1; 0.7:2”, not ${quote(term)}.`,
        );
      }),
  write: (all) => all.map(({ theta: at, weight }) => `${at}:${weight}`).join('; '),
});

const decision = choice('both', 'accept', 'reject');
type Decision = ReturnType<typeof decision.read>;
const decisions = listOfKind(
  decision,
  'accept; both',
  'both, accept or reject for each look but the last,',
);

/** One for all the looks, or one for each. */
const earlyStops: Kind<Decision | Decision[]> = {
  ...decision,
  fault: (value) => (Array.isArray(value) ? decisions : decision).fault(value),
  read: (typed, read) => (typed.includes(';') ? decisions : decision).read(typed, read),
  write: (value) =>
    Array.isArray(value) ? decisions.write(value) + (value.length === 1 ? ';' : '') : value,
};

const looksMade = kindOf(
  v.custom<Looks>((value) => typeof value === 'object'),
  {
    control: 'text',
    read: (typed) => parsePast(typed),
    write: (looks) => writePast(looks),
  },
);

export const valueFields = {
  theta0: required(theta, {
    noun: 'the value under H0',
    flag: ['value', 'the probability, mean, ratio or effect under H0'],
  }),
  theta1: required(theta, {
    noun: 'the value under H1',
    flag: ['value', 'the same under H1; for a ratio also +20% or "70% fewer"'],
  }),
  theta2: optional(theta, {
    since: 2,
    noun: 'the second alternative',
    flag: ['value', 'a second alternative, on the other side: a two-sided test'],
  }),
  alpha: required(number, {
    noun: 'the risk α',
    flag: ['risk', 'limit on rejecting H0 at theta0, as 0.05 or 5%'],
  }),
  beta: required(number, {
    noun: 'the risk β',
    flag: ['risk', 'limit on missing each alternative'],
  }),
};

export const aimFields = {
  method: optional(text, {
    noun: 'the kind of test',
    flag: ['name', 'kiefer-weiss (the default), sprt, 2-sprt, fixed or spending'],
  }),
  errors: optional(choice('at-most', 'closest'), {
    byDefault: 'at-most',
    noun: 'the fit of the risks',
    flag: ['fit', 'at-most (the default), or closest, which may exceed a limit'],
  }),
  theta: optional(theta, {
    noun: 'the value to be quick at',
    flag: ['value', 'minimise the average here, not in the worst case'],
  }),
  extra: optional(terms, {
    noun: 'the further averages',
    flag: ['terms', 'further weighted averages, as "0.5:1;0.7:2" (theta:weight)'],
  }),
};

export const scheduleFields = {
  maxSamples: optional(whole, {
    noun: 'the cap',
    flag: [
      'n',
      'never take more than this; with --improve, or none. With --early-stop the other decision waits for it, so a larger cap makes the plan longer',
    ],
  }),
  minSamples: optional(whole, { noun: 'the first look', flag: ['n', 'the first look'] }),
  groupSize: optional(whole, {
    noun: 'the size of a group',
    flag: ['n', 'observations between looks'],
  }),
  looks: optional(whole, {
    since: 2,
    noun: 'the number of looks',
    flag: ['k', 'at most this many looks, 1 to 10, at the best sizes'],
  }),
  looksAt: optional(listOfKind(whole, '13; 43', 'whole numbers from 1 up'), {
    since: 2,
    noun: 'the sizes of the looks',
    flag: ['sizes', 'look at these sizes, as "13;43"'],
  }),
  earlyStop: optional(earlyStops, {
    since: 2,
    byDefault: 'both',
    noun: 'the early stops',
    flag: [
      'decision',
      'both (the default), or only accept or reject before the end; or one for each look but the last, as "accept;both"',
    ],
  }),
  past: optional(looksMade, {
    since: 2,
    noun: 'the past looks',
    flag: ['looks', 'looks already made, as "13 3 -;28 7 15" (size, low, high)'],
  }),
};

/** Each of these stands in place of the two risks. */
export const otherFields = {
  lambda0: required(number, {
    noun: 'the multiplier of α',
    flag: ['weight', 'in place of risks: the multiplier of alpha'],
  }),
  lambda1: required(number, {
    noun: 'the multiplier of β',
    flag: ['weight', 'in place of risks: the multiplier of beta'],
  }),
  logA: required(number, {
    noun: 'the lower threshold',
    flag: ['log', 'in place of risks: the lower SPRT threshold, a natural log'],
  }),
  logB: required(number, {
    noun: 'the upper threshold',
    flag: ['log', 'in place of risks: the upper SPRT threshold'],
  }),
  own: required(text, {
    noun: 'the table',
    flag: [
      'file',
      'in place of risks: assess your own table of looks and limits, or "n = 125, Ac = 3"',
    ],
  }),
};

export const familyField = {
  family: required(text, { noun: 'the kind of data', flag: ['name', ''] }),
};

/** The user's words. None changes the plan. */
export const wordFields = {
  title: ['text', 'the plan’s title'],
  unit: ['name', 'what one observation is called, with an irregular plural as child/children'],
  yes: ['name', 'the outcome that counts 1'],
  no: ['name', 'the outcome that counts 0'],
  groupA: ['name', 'what group A is called'],
  groupB: ['name', 'what group B is called'],
  accept: ['name', 'what accepting H0 is called'],
  reject: ['name', 'what deciding for theta1 is called'],
  reject2: ['name', 'what deciding for theta2 is called'],
  timeUnit: ['name', 'the unit of time, such as hour'],
} satisfies Record<string, [placeholder: string, help: string]>;
