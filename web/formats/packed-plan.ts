import { deflateSync } from 'fflate';
import * as v from 'valibot';
import type { Hypotheses, Plan } from '../solver/index.ts';
import { fromBase64Url, inflateUpTo, toBase64Url } from './bytes.ts';
import { FormatError } from './error.ts';
import { populationOf } from './families.ts';
import { sameHypotheses } from './theta.ts';
import { formatExact } from './format.ts';
import { readColumn, VarintReader, VarintWriter, writeColumn } from './packed-column.ts';
import { checkPlan, MAX_LOOKS, termsSchema } from './plan.ts';

const HAS_CUT = 1;
const IS_OPEN = 2;
/** Six columns of numbers that take at most ten bytes and a stretch length each. */
const MAX_BYTES_PER_LOOK = 66;
/** After the columns come the characters of the plan's terms as JSON, if it has any. */
const MAX_TERMS = 200;
const HEADER_BYTES = 4;

/**
 * A plan's looks and limits, exactly, in base64url. The hypotheses are left to the link, except for
 * a lot's shares, which the solver has rounded.
 */
export function packPlan(plan: Plan): string {
  const body = new VarintWriter();
  for (const column of [plan.n, plan.low, plan.high, ...(plan.cut ? [plan.cut] : [])]) {
    writeColumn(body, column);
  }
  if (plan.theta2 !== undefined) {
    for (const column of [plan.innerLow, plan.innerHigh]) {
      writeColumn(body, column ?? plan.n.map(() => null));
    }
  }
  if (populationOf(plan.model) !== undefined) writeColumn(body, [plan.theta0, plan.theta1]);
  const terms = [...JSON.stringify(v.parse(termsSchema, plan))].map((each) => each.charCodeAt(0));
  if (terms.length > '{}'.length)
    for (const column of [[terms.length], terms]) writeColumn(body, column);
  const packed = deflateSync(Uint8Array.from(body.bytes), { level: 9 });
  const bytes = new Uint8Array(HEADER_BYTES + packed.length);
  const flags = (plan.cut ? HAS_CUT : 0) | (plan.open ? IS_OPEN : 0);
  new DataView(bytes.buffer).setUint32(0, plan.n.length * 4 + flags);
  bytes.set(packed, HEADER_BYTES);
  return toBase64Url(bytes);
}

function unpack(text: string, hypotheses: Hypotheses): Plan {
  const { model, theta0, theta1, theta2 } = hypotheses;
  const bytes = fromBase64Url(text);
  const header = new DataView(bytes.buffer).getUint32(0);
  const looks = header >>> 2;
  if (looks > MAX_LOOKS) {
    throw new FormatError(`The plan is too large: the limit is ${formatExact(MAX_LOOKS)} looks.`);
  }
  const body = inflateUpTo(
    bytes.subarray(HEADER_BYTES),
    (looks + 1) * MAX_BYTES_PER_LOOK + 4 * MAX_TERMS,
  );
  if (!body) throw new FormatError('The plan is too large: it unpacks to more than it declares.');
  const input = new VarintReader(body);
  const numbers = (length: number = looks): number[] =>
    readColumn(input, length).map((value) => value ?? NaN);
  const n = numbers();
  const low = readColumn(input, looks);
  const plan: Plan = { model, theta0, theta1, n, low, high: readColumn(input, looks) };
  if (header & HAS_CUT) plan.cut = numbers();
  if (header & IS_OPEN) plan.open = true;
  if (theta2 !== undefined) {
    plan.theta2 = theta2;
    plan.innerLow = readColumn(input, looks);
    plan.innerHigh = readColumn(input, looks);
  }
  if (populationOf(model) !== undefined) [plan.theta0, plan.theta1] = numbers(2);
  if (!input.done) {
    const terms = numbers(Math.min(numbers(1)[0], MAX_TERMS));
    Object.assign(plan, v.parse(termsSchema, JSON.parse(String.fromCharCode(...terms))));
  }
  const cutsAreFinite = plan.cut?.every(Number.isFinite) ?? true;
  if (!input.done || !cutsAreFinite || !sameHypotheses(plan, hypotheses)) throw new RangeError();
  checkPlan(plan);
  return plan;
}

export function unpackPlan(text: string, hypotheses: Hypotheses): Plan {
  try {
    return unpack(text, hypotheses);
  } catch (cause) {
    // Base64, deflate and the columns each fail in their own way, and all mean the same.
    throw cause instanceof FormatError ? cause : new FormatError('The plan is damaged.', { cause });
  }
}
