import { parseNumber } from '../../formats/number.ts';
import type { Question } from '../../formats/question.ts';
import { hypothesesOf } from '../../formats/request.ts';
import type { Design, Method, Plan } from '../../solver/index.ts';
import type { Colour } from '../charts/spec.ts';

export interface Risks {
  alpha: number;
  beta: number;
}

/** A test to compare, as the question that makes it the page's current plan. */
export interface Contender {
  id: Method | 'own' | 'optimal' | 'same-looks';
  label: string;
  colour: Colour;
  question: Question;
  /** Its design, where that is known already. */
  design?: Design;
}

/** Tests that are held to the same two risks. */
export interface Lineup {
  risks: Risks;
  /** Whether the visitor set the risks; if not, they are those that a given plan has. */
  asked: boolean;
  /** The question that the tests share, with those risks filled in. */
  question: Question;
  contenders: Contender[];
}

const tests = [
  { id: 'kiefer-weiss', label: 'Kiefer-Weiss', colour: 'kiefer-weiss' },
  { id: 'sprt', label: 'SPRT', colour: 'sprt' },
  { id: '2-sprt', label: '2-SPRT', colour: 'two-sprt' },
  { id: 'fixed', label: 'Fixed size', colour: 'fixed' },
] as const;

/** The kind of test that a method without risks gives. */
const kinds: Record<string, Method> = {
  '': 'kiefer-weiss',
  multipliers: 'kiefer-weiss',
  thresholds: 'sprt',
};

/** Six digits fit a form field. Rounding up leaves the plan within its own risks. */
function roundUp(risk: number): number {
  const nearest = Number(risk.toPrecision(6));
  const unit = 10 ** (Math.floor(Math.log10(risk)) - 5);
  return Math.min(1, nearest >= risk ? nearest : Number((nearest + unit).toPrecision(6)));
}

/** The chances of missing the right decision. A run that ends undecided has missed it. */
export function realRisks({ alpha, beta, undecided0, undecided1, plan }: Design): Risks {
  // What an unbounded SPRT leaves over is still running, not undecided.
  return plan.open ? { alpha, beta } : { alpha: alpha + undecided0, beta: beta + undecided1 };
}

function limitsOf(design: Design): Risks {
  const { alpha, beta } = realRisks(design);
  return { alpha: roundUp(alpha), beta: roundUp(beta) };
}

/** Whether any test can be designed for these risks. */
export function canDesignFor({ alpha, beta }: Risks): boolean {
  return alpha > 0 && beta > 0 && alpha + beta < 1;
}

/** The risks typed in the question, if they are usable and the kind of test has not replaced them. */
export function askedRisks(question: Question): Risks | undefined {
  if (question.method === 'multipliers' || question.method === 'thresholds') return undefined;
  const [alpha, beta] = [parseNumber(question.alpha), parseNumber(question.beta)];
  const risks = alpha.ok && beta.ok ? { alpha: alpha.value, beta: beta.value } : undefined;
  return risks && canDesignFor(risks) ? risks : undefined;
}

function withRisks(question: Question, { alpha, beta }: Risks): Question {
  return { ...question, alpha: String(alpha), beta: String(beta), errors: '' };
}

/** The same question for another test, without a theta that this test cannot be optimised at. */
function askFor(method: Method, question: Question): Question {
  const { theta0 = NaN, theta1 = NaN } = hypothesesOf(question) ?? {};
  const theta = parseNumber(question.theta);
  const between = theta.ok && (theta.value - theta0) * (theta.value - theta1) < 0;
  const capped = question.maxSamples.trim() !== '';
  const usable = between || (method === 'kiefer-weiss' ? theta.ok && capped : method !== '2-sprt');
  return { ...question, method, ...(!usable && { theta: '', extra: '' }) };
}

/**
 * The four tests at the risks asked for, or else at those that the current plan has. The current
 * plan stands for its own kind, so a pinned plan is compared as it is.
 */
export function fourTests(question: Question, current?: Design): Lineup | undefined {
  const asked = askedRisks(question);
  const risks = asked ?? (current && limitsOf(current));
  if (!risks) return undefined;
  const shared = asked ? question : withRisks(question, risks);
  const kind = kinds[question.method] ?? question.method;
  const contenders = tests.map((test) =>
    test.id === kind && current
      ? { ...test, question, design: current }
      : { ...test, question: askFor(test.id, shared) },
  );
  return { risks, asked: asked !== undefined, question: shared, contenders };
}

/** The options that give exactly these looks, if a first look, a group size and a cap can. */
function sameLooks({ n }: Plan): Partial<Question> | undefined {
  const cap = n[n.length - 1];
  const group = n.length > 1 ? n[1] - n[0] : n[0];
  if (n.some((size, i) => size !== Math.min(cap, n[0] + i * group))) return undefined;
  return { minSamples: String(n[0]), groupSize: String(group), maxSamples: String(cap) };
}

/** The visitor's plan beside the optimal plan at its real risks, and the optimal one on its looks. */
export function ownAgainstOptimal(question: Question, design: Design): Lineup {
  const risks = limitsOf(design);
  const shared = withRisks(question, risks);
  const looks = sameLooks(design.plan);
  const own = { ...question, method: 'own' };
  const contenders: Contender[] = [
    { id: 'own', label: 'Your plan', colour: 'own', question: own, design },
    {
      id: 'optimal',
      label: 'Optimal at its risks',
      colour: 'ink',
      question: askFor('kiefer-weiss', shared),
    },
  ];
  if (looks) {
    contenders.push({
      id: 'same-looks',
      label: 'Optimal on its looks',
      colour: 'muted',
      question: askFor('kiefer-weiss', { ...shared, ...looks }),
    });
  }
  return { risks, asked: false, question: shared, contenders };
}
