import type { VNode } from 'preact';
import { formsOf } from '../../../../formats/observations/apply.ts';
import type { Run } from '../../../../formats/saved-run.ts';
import { SolverError } from '../../../../solver/error.ts';
import type { Analysis } from '../../../../solver/index.ts';
import { capitalised, type Words } from '../../../../words/words.ts';
import { SolverWorker } from '../../../worker/bridge.ts';
import { record, waiting } from '../current.ts';
import { PAD_ID } from '../entry/EntryPad.tsx';
import { Numbers } from '../entry/forms.tsx';
import type { NumberForm } from '../entry/totals.ts';
import { UndoRow } from '../entry/UndoRow.tsx';
import { LAST_ENTRY } from '../steps.ts';

const checker = new SolverWorker();

function formFor({ plan }: Run, words: Words): NumberForm<Analysis> {
  const { typed } = formsOf(plan.model);
  const labels = typed?.labels(words) ?? [
    `${capitalised(words.units)} so far`,
    'z, which rises with θ',
  ];
  return {
    fields: labels.map((label) => {
      const counted = label.endsWith('so far');
      return { label, keypad: counted ? 'numeric' : 'text', thousands: counted };
    }),
    button: 'Analyse',
    read: (numbers) => ({ entry: typed?.analysis(numbers) ?? { n: numbers[0], z: numbers[1] } }),
  };
}

/** The solver names a cell as analyses[2].b.events. */
function reworded(message: string, { groupA, groupB }: Words): string {
  const plain = message
    .replace(/analyses\[\d+\]\.([ab])\b\.?/g, (_, arm) => `“${arm === 'a' ? groupA : groupB}”’s `)
    .replace(/analyses\[(\d+)\]\.?/g, (_, index) => `analysis ${Number(index) + 1}’s `);
  return capitalised(plain.replace(/’s\s+(?=must|is|has|needs)/g, ' '));
}

/** Takes all the data so far as the next analysis, once the solver has checked them. */
export function AnalysisPad({
  run,
  words,
  stopped,
}: {
  run: Run;
  words: Words;
  stopped: boolean;
}): VNode {
  async function add(more: Analysis[]): Promise<string | undefined> {
    if (stopped) return 'The run has stopped, so this was not added.';
    const analyses = [...(run.analyses ?? []), ...more];
    try {
      await checker.call('monitor', [run.plan, analyses, { brief: true }]);
    } catch (error) {
      if (error instanceof SolverError) return reworded(error.message, words);
      throw error;
    }
    return record(LAST_ENTRY, { analyses, latest: undefined });
  }
  return (
    <div class="run-pad no-print" id={PAD_ID} role="group" aria-label="Enter an analysis">
      <Numbers form={formFor(run, words)} paused={stopped || waiting.value} add={add} />
      <UndoRow last="" />
    </div>
  );
}
