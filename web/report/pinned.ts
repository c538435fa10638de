import type { Design } from '../solver/index.ts';
import { formatExact, formatPercent, formatRisk } from '../formats/format.ts';
import type { Call } from '../solver/call.ts';

/** Two evaluations of one plan may differ in their last bits. */
const ROUNDING = 1e-12;

/**
 * A sentence for each way in which a pinned plan, assessed afresh, fails what its question states.
 * The closest-error fit makes no promise to keep the risks, but is told when it does not.
 */
export function brokenPromises(call: Call, assessed: Design): string[] {
  if (call.kind === 'assess') return [];
  const broken: string[] = [];
  if (call.kind === 'design') {
    for (const [risk, symbol] of [
      ['alpha', 'α'],
      ['beta', 'β'],
    ] as const) {
      const limit = call.request[risk];
      if (assessed[risk] <= limit * (1 + ROUNDING)) continue;
      broken.push(
        `The pinned plan breaks the stated risk ${symbol}: it is ${formatRisk(assessed[risk], limit)}, above the limit of ${formatPercent(limit, 15)}.`,
      );
    }
  }
  const undecided = Math.max(assessed.undecided0, assessed.undecided1);
  if (undecided > 1e-9) {
    broken.push(
      `The pinned plan can end with no decision (a chance of ${formatPercent(undecided)}), which its risks leave out.`,
    );
  }
  const { maxSamples = Infinity, groupSize = 1, minSamples = groupSize } = call.request;
  if ((assessed.maxSamples ?? Infinity) > maxSamples) {
    broken.push(`The pinned plan can go past the cap of ${formatExact(maxSamples)}.`);
  }
  if ((assessed.plan.n[0] ?? 0) < Math.min(minSamples, maxSamples)) {
    broken.push(
      `The pinned plan looks before the stated first look at ${formatExact(minSamples)}.`,
    );
  } else if (assessed.plan.n.some((n) => (n - minSamples) % groupSize !== 0 && n !== maxSamples)) {
    broken.push(`The pinned plan does not keep to groups of ${formatExact(groupSize)}.`);
  }
  return broken;
}
