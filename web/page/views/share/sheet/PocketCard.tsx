import type { VNode } from 'preact';
import { earlyStopOf } from '../../../../formats/request.ts';
import type { Context } from '../../../../models/page-facet.ts';
import { hypothesesPhrase } from '../description.ts';
import { cardTable } from './layout.ts';
import { endNote, Rule, TablePage } from './Limits.tsx';
import { paperOf } from './paper.ts';

/** The rule and the table alone, on panels to cut out and fold. */
export function PocketCard(context: Context): VNode {
  const { answer, words } = context;
  const { plan, figure, how } = paperOf(context);
  const table = cardTable(plan, earlyStopOf(answer.question));
  const limits = { plan, figure, words, table };
  return (
    <article class="field-sheet pocket-card on-paper">
      {table.pages.map((_, page) => (
        <section>
          {page === 0 && (
            <header>
              <h1>{words.title || 'Pocket card'}</h1>
              <p>Tests {hypothesesPhrase(answer.design.plan, words)}.</p>
              <p>{how}</p>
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
