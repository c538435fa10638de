import type { VNode } from 'preact';
import { sizeOfAnalysis } from '../../../../formats/analyses.ts';
import type { Analysis } from '../../../../solver/index.ts';
import { counted } from '../../../../words/words.ts';
import { record, waiting } from '../current.ts';
import type { TakeProps } from '../import/Take.tsx';

/** A file holds all the data so far. The analyses that the run has made stand, and later ones join. */
export function TakeAnalyses({ data, source, run, words, busy, onDone }: TakeProps): VNode {
  const { analyses = [], latest } = data;
  const made = run.analyses ?? [];
  const reached = made.length > 0 ? sizeOfAnalysis(made[made.length - 1]) : 0;
  const later = analyses.filter((analysis) => sizeOfAnalysis(analysis) > reached);
  const waits = latest && sizeOfAnalysis(latest) > reached ? latest : undefined;
  const newest = waits ?? later.at(-1);
  const amount = ({ length }: Analysis[]): string =>
    `${length} ${length === 1 ? 'analysis' : 'analyses'}`;
  const button = (
    label: string,
    all: Analysis[],
    rest: Analysis | undefined,
    primary?: boolean,
  ): VNode => {
    function take(): void {
      const imports = [{ ...source, taken: { count: analyses.length, digest: '' } }];
      onDone(
        record('the import', { analyses: all, latest: rest, imports }) ??
          'The data were added. Undo takes them back.',
      );
    }
    return (
      <button
        type="button"
        class={primary ? 'primary' : undefined}
        disabled={busy || waiting.value}
        onClick={take}
      >
        {label}
      </button>
    );
  };
  return (
    <div class="row">
      {later.length > 0 && button(`Add ${amount(later)}`, [...made, ...later], waits, true)}
      {newest &&
        (waits ?? later.length > 1) &&
        button(
          `Make one analysis now, of ${counted(sizeOfAnalysis(newest), words)}`,
          [...made, newest],
          undefined,
          later.length === 0,
        )}
      {made.length > 0 && button(`Replace the ${amount(made)} made so far`, analyses, latest)}
    </div>
  );
}
