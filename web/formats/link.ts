import type { Plan } from '../solver/index.ts';
import { checksum } from './bytes.ts';
import { FormatError, listOf, quote } from './error.ts';
import { sameHypotheses } from './theta.ts';
import { packPlan, unpackPlan } from './packed-plan.ts';
import { questionFields } from './question.ts';
import type { Question, Scenario } from './question.ts';
import { hypothesesOf, impliedMethod } from './request.ts';
import {
  askedFields,
  filledFields,
  nameFields,
  namesWith,
  scenarioWith,
  views,
} from './scenario.ts';
import { LATEST_VERSION, versionFor } from './version.ts';

const MAX_CHARACTERS = 8_000_000;
const KEYS = ['v', 'check', ...questionFields, ...nameFields, 'view', 'seed', 'truth', 'plan'];
/** The question's checksum, the packed plan, and the checksum of both. */
const PIN = /^([0-9a-f]{8})([\w-]+)([0-9a-f]{8})$/;
const AFRESH = 'The plan is designed afresh, and may differ from the one that was shared.';

interface LinkProblem {
  kind: 'cut' | 'edited' | 'newer' | 'damaged' | 'unknown';
  message: string;
}

interface LinkReading {
  /** Every input that could be read, and the pinned plan if it can be trusted. */
  scenario: Scenario;
  problems: LinkProblem[];
}

/** Sorted and without empty fields, so that adding a field to the question keeps old links valid. */
function checksumOf(fields: Record<string, string>): string {
  const keys = Object.keys(fields).sort();
  return checksum(JSON.stringify(keys.map((key) => [key, fields[key]])));
}

/** What a pinned plan is tied to. The risks are left out: the page checks them against the plan. */
function designChecksum(question: Question): string {
  return checksumOf(askedFields({ ...question, alpha: '', beta: '' }));
}

/** In version 1 it covers only the names that the first release knows, which must agree with it. */
function inputChecksum({ question, names }: Scenario, version: number): string {
  const { unit, accept, reject } = names;
  const covered = version === 1 ? { unit, accept, reject } : names;
  return checksumOf({ ...askedFields(question), ...filledFields(covered) }).slice(0, 6);
}

/** Links are rewritten at every change of view or name, while the plan stays the same object. */
const packedPlans = new WeakMap<Plan, string>();

function writePin({ question, plan }: Scenario): string {
  const hypotheses = hypothesesOf(question);
  if (!plan || !hypotheses || !sameHypotheses(plan, hypotheses)) return '';
  const packed = packedPlans.get(plan) ?? packPlan(plan);
  packedPlans.set(plan, packed);
  const body = designChecksum(question) + packed;
  return body + checksum(body);
}

/** Half a surrogate pair cannot be written in a URL, so it is replaced before any checksum. */
function wellFormed(fields: Record<string, string>): Record<string, string> {
  return Object.fromEntries(new URLSearchParams(fields));
}

/**
 * The URL fragment, with its '#'. `check` stands first and `plan` last, so that a link cut anywhere
 * between them is noticed. A plan for other hypotheses than the question's is left out.
 */
export function writeLink(scenario: Scenario): string {
  const { view, seed, truth } = scenario;
  const inputs = wellFormed({
    ...askedFields(scenario.question),
    ...filledFields(namesWith(scenario.names, scenario.question.family)),
  });
  const written = { ...scenario, ...scenarioWith(inputs, inputs) };
  const plan = writePin(written);
  const version = versionFor(written.question);
  const fields = Object.entries({
    v: String(version),
    check: plan && inputChecksum(written, version),
    ...inputs,
    view: view === 'plan' ? '' : view,
    seed,
    truth,
    plan,
  });
  return `#${new URLSearchParams(fields.filter(([, text]) => text !== '')).toString()}`;
}

function spelling(key: string): string {
  return key.toLowerCase().replace(/^amp;|[-_ ]/g, '');
}

function readFields(fragment: string, problems: LinkProblem[]): Record<string, string> {
  const known = new Map(KEYS.map((key) => [spelling(key), key]));
  const fields: Record<string, string> = {};
  const ignored = new Set<string>();
  for (const [typed, text] of new URLSearchParams(fragment)) {
    const key = known.get(spelling(typed));
    if (key !== undefined && (fields[key] ?? text) === text) fields[key] = text;
    else if (ignored.size < 5) ignored.add(key ? `a second ${quote(key)}` : quote(typed));
  }
  if (ignored.size > 0) {
    const message = `Part of this link was not understood, and was left out: ${listOf([...ignored], 'and')}.`;
    problems.push({ kind: 'unknown', message });
  }
  return fields;
}

/** Sets the scenario's plan if the link's can be trusted, and says what is amiss. */
function readPin(fields: Record<string, string>, scenario: Scenario): LinkProblem | undefined {
  // Mail and chat programs take the end of the sentence into the link.
  const pin = PIN.exec((fields.plan ?? '').replace(/[.,;:!?)\]>"' ]{1,4}$/, ''));
  const [, design = '', packed = '', sum] = pin ?? [];
  if (sum !== checksum(design + packed)) {
    const loss = fields.plan === undefined ? 'is missing' : 'cannot be read';
    const message = `This link was cut short or altered: its pinned plan ${loss}. Check the inputs. ${AFRESH}`;
    return { kind: 'cut', message };
  }
  const hypotheses = hypothesesOf(scenario.question);
  if (!hypotheses || design !== designChecksum(scenario.question)) {
    const message = `This link was edited, so its pinned plan belongs to another question. ${AFRESH}`;
    return { kind: 'edited', message };
  }
  try {
    scenario.plan = unpackPlan(packed, hypotheses);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    const message = `This link's pinned plan was refused. ${error.message} ${AFRESH}`;
    return { kind: 'damaged', message };
  }
  if (fields.check === inputChecksum(scenario, Number(fields.v ?? 1))) return undefined;
  const message =
    'This link was edited after its plan was pinned: its risks or names may have changed. The pinned plan is kept.';
  return { kind: 'edited', message };
}

/** Reads a fragment, with or without its '#'. It never throws; undefined means that it is no link. */
export function readLink(fragment: string): LinkReading | undefined {
  const text = fragment.replace(/^#/, '');
  if (!text.includes('=')) return undefined;
  const problems: LinkProblem[] = [];
  const fields = readFields(text.slice(0, MAX_CHARACTERS), problems);
  const scenario = scenarioWith(fields, fields);
  scenario.seed = fields.seed ?? '';
  scenario.truth = fields.truth ?? '';
  scenario.view = views.find((view) => view === fields.view) ?? 'plan';
  if (fields.view && fields.view !== scenario.view) {
    problems.push({ kind: 'unknown', message: `There is no view called ${quote(fields.view)}.` });
  }

  const version = fields.v ?? '1';
  if (text.length > MAX_CHARACTERS) {
    const message = `This link is too large to open. Only its start was read. ${AFRESH}`;
    return { scenario, problems: [{ kind: 'damaged', message }] };
  }
  const isNumber = /^[1-9]\d*$/.test(version);
  const newer = isNumber && Number(version) > LATEST_VERSION;
  if (newer || !isNumber) {
    const cause = newer
      ? 'This link comes from a newer version of Kiefer-Weiss; update the page to open all of it.'
      : `This link was cut short or altered: its version is ${quote(version)}.`;
    const message = `${cause} The inputs that could be read are kept. ${AFRESH}`;
    problems.unshift({ kind: newer ? 'newer' : 'damaged', message });
  } else if ('check' in fields || 'plan' in fields) {
    const problem = readPin(fields, scenario);
    // The stump of a field's name is part of the cut, and not worth a message of its own.
    if (problem?.kind === 'cut') return { scenario, problems: [problem] };
    if (problem) problems.unshift(problem);
  }
  if (!scenario.plan) scenario.question.method = impliedMethod(scenario.question);
  return { scenario, problems };
}
