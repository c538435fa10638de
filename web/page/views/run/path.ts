import { sizeOf, totalOf, type Entry } from '../../../formats/entries.ts';
import { formatExact } from '../../../formats/format.ts';
import { formatTotal } from '../../../formats/table.ts';
import type { Model, Verdict } from '../../../solver/index.ts';
import type { Path } from '../../charts/boundary-spec.ts';
import { firstFrom } from '../../model/outline.ts';

/** The number of observations and their total after each entry. */
export function pathOf(entries: readonly Entry[]): Path {
  const path: Path = { n: [], sums: [] };
  let [n, sum] = [0, 0];
  for (const entry of entries) {
    path.n.push((n += sizeOf(entry)));
    path.sums.push((sum += totalOf(entry)));
  }
  return path;
}

/** The entries up to the stop. Those after it are kept, but unused. */
export function usedPart(path: Path, verdict: Verdict | undefined): Path {
  if (!verdict || verdict.status === 'continue') return path;
  const used = firstFrom(path.n, verdict.n) + 1;
  return { n: path.n.slice(0, used), sums: path.sums.slice(0, used), status: verdict.status };
}

/** "yes", "4", or "3 in 20". */
export function describeEntry(entry: Entry, model: Model): string {
  const [total, size] = [totalOf(entry), sizeOf(entry)];
  if (size > 1) return `${formatTotal(total)} in ${formatExact(size)}`;
  if (model.family === 'bernoulli') return total ? 'yes' : 'no';
  return formatTotal(total);
}
