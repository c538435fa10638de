import type { VNode } from 'preact';
import { earlyStopOf } from '../../../../formats/request.ts';
import type { Answer } from '../../../state/index.ts';
import type { Words } from '../../../words/words.ts';
import { hypothesesPhrase } from '../description.ts';
import { Counted } from './FieldSheet.tsx';
import { cardTable } from './layout.ts';
import { endNote, Rule, TablePage } from './Limits.tsx';
import { fromOrigin } from './origin.ts';

/** The rule and the table alone, on panels to cut out and fold. */
export function PocketCard({ answer, words }: { answer: Answer; words: Words }): VNode {
  const { plan, origin } = fromOrigin(answer.design.plan);
  const table = cardTable(plan, earlyStopOf(answer.question));
  const limits = { plan, words, table };
  return (
    <article class="field-sheet pocket-card on-paper">
      {table.pages.map((_, page) => (
        <section>
          {page === 0 && (
            <header>
              <h1>{words.title || 'Pocket card'}</h1>
              <p>Tests {hypothesesPhrase(answer.design.plan, words)}.</p>
              <Counted {...{ plan, origin, words }} />
              <Rule {...limits} />
              {answer.flags.length > 0 && <p class="sheet-warning">{answer.flags.join(' ')}</p>}
            </header>
          )}
          <TablePage {...limits} page={page} />
          {page === table.pages.length - 1 && <p class="sheet-warning">{endNote(limits)}</p>}
        </section>
      ))}
    </article>
  );
}
