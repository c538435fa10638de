/** The ways in which a plan from a link or a file can fail what its question states. */
import { formatExact, formatPercent, formatRisk } from '../formats/format.ts';
import { decisionsBySide } from '../formats/table.ts';
import type { Call } from '../solver/call.ts';
import type { Design, DesignRequest, Options, Plan } from '../solver/index.ts';

/** Two evaluations of one plan may differ in their last bits. */
const ROUNDING = 1e-12;

/** Each fault is the rest of a sentence about the plan, or false if the plan does not have it. */
type Fault = string | false;

function riskFaults({ alpha, beta }: DesignRequest, assessed: Design): Fault[] {
  const risks: [string, number, number][] = [
    ['α', assessed.alpha, alpha],
    ['β', Math.max(assessed.beta, assessed.beta2 ?? 0), beta],
  ];
  return risks.map(
    ([symbol, risk, limit]) =>
      risk > limit * (1 + ROUNDING) &&
      `breaks the stated risk ${symbol}: it is ${formatRisk(risk, limit)}, above the limit of ${formatPercent(limit, 15)}`,
  );
}

/** Looks already made need not keep to the schedule. */
function spacingFault(options: Options, plan: Plan): Fault {
  const { maxSamples = Infinity, groupSize = 1, minSamples = groupSize, looks, looksAt } = options;
  const sizes = plan.n.slice(options.past?.n.length ?? 0);
  if (looksAt) {
    const stated = new Set(looksAt);
    const stray = sizes.find((n) => !stated.has(n));
    return stray !== undefined && `looks at ${formatExact(stray)}, which is not a stated size`;
  }
  if (sizes[0] < Math.min(minSamples, maxSamples)) {
    return `looks before the stated first look at ${formatExact(minSamples)}`;
  }
  const start = looks === undefined ? minSamples : 0;
  return (
    !options.past &&
    sizes.some((n) => (n - start) % groupSize !== 0 && n !== maxSamples) &&
    `does not keep to groups of ${formatExact(groupSize)}`
  );
}

function scheduleFaults(options: Options, assessed: Design): Fault[] {
  const { maxSamples = Infinity, maxTime = Infinity, looks = Infinity } = options;
  return [
    (assessed.maxSamples ?? Infinity) > maxSamples &&
      `can go past the cap of ${formatExact(maxSamples)}`,
    (assessed.maxTime ?? Infinity) > maxTime * (1 + ROUNDING) &&
      `can run past the time limit of ${formatExact(maxTime)}`,
    assessed.plan.n.length > looks && `has more looks than the stated ${formatExact(looks)}`,
    spacingFault(options, assessed.plan),
  ];
}

function earlyStopFault({ earlyStop = 'both', past }: Options, plan: Plan): Fault {
  if (earlyStop === 'both') return false;
  const forbidden = earlyStop === 'accept' ? 'reject' : 'accept';
  const decisions = { ...decisionsBySide(plan), innerLow: 'accept' };
  const stopsEarly = (['low', 'high', 'innerLow'] as const).some(
    (column) =>
      decisions[column] === forbidden &&
      plan[column]?.slice(past?.n.length ?? 0, -1).some((limit) => limit !== null),
  );
  return stopsEarly && `can ${forbidden} before its last look`;
}

/**
 * A sentence for each fault of a pinned plan, assessed afresh. The closest-error fit makes no promise
 * to keep the risks, but is told when it does not. A run that has `moved` a look left its schedule.
 */
export function brokenPromises(call: Call, assessed: Design, moved: boolean = false): string[] {
  if (call.kind === 'assess') return [];
  const undecided = Math.max(assessed.undecided0, assessed.undecided1, assessed.undecided2 ?? 0);
  const faults = [
    ...(call.kind === 'design' ? riskFaults(call.request, assessed) : []),
    undecided > 1e-9 &&
      `can end with no decision (a chance of ${formatPercent(undecided)}), which its risks leave out`,
    ...(moved ? [] : scheduleFaults(call.request, assessed)),
    earlyStopFault(call.request, assessed.plan),
  ];
  return faults.filter((fault) => fault !== false).map((fault) => `The pinned plan ${fault}.`);
}
