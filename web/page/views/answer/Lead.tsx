import type { VNode } from 'preact';
import { formatPercent } from '../../../formats/format.ts';
import { answerOrDraft, answerWords, outdated } from '../../state/answer.ts';
import { amountOf, practice } from '../../state/practice.ts';
import { pageOf } from '../../state/uses.ts';
import { testName } from '../../words/sentences.ts';

type Amount = 'average' | 'fixed' | 'longest';

/** The cost of the plan, of a fixed test and of the longest run, in the unit that the visitor pays in. */
function Figures(): VNode | null {
  const [first, ...others] = practice.value?.prices ?? [];
  if (!practice.value) return null;
  const saved = first.fixed && !first.atLeast ? 1 - first.average / first.fixed : 0;
  const labels: Record<Amount, string> = {
    average: `${first.units} ${first.measure}`,
    fixed: `for ${first.rival ?? 'a fixed test'}${saved > 0.005 ? `, so ${formatPercent(saved, 2)}\u00a0saved` : ''}`,
    longest: 'in the longest run',
  };
  const also = (amount: Amount): string[] =>
    others.flatMap((price) =>
      price[amount] ? `${amountOf(price, price[amount])} ${price.units}` : [],
    );
  const pending = outdated.value || practice.value.design !== answerOrDraft.value?.design;
  return (
    <dl class={pending ? 'figures stale' : 'figures'}>
      {(Object.keys(labels) as Amount[]).map(
        (amount) =>
          first[amount] !== undefined && (
            <div class={amount === 'average' ? 'first' : undefined}>
              <dt>
                {labels[amount]}{' '}
                {also(amount).map((text) => (
                  <span>{text} </span>
                ))}
              </dt>
              <dd>{amountOf(first, first[amount])}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** The answer's title and its main figures. On a phone they stand above the form. */
export function Lead(): VNode {
  const current = answerOrDraft.value;
  const { title } = answerWords.value;
  const kind = current ? testName(current, pageOf(current.design.plan.model).tests) : 'The answer';
  return (
    <div class="lead">
      <div class="answer-head">
        <h2 id="answer-title">{title || kind}</h2>
        {title && current && <span class="hint">{kind}</span>}
        {current?.draft && <span class="draft">Draft</span>}
      </div>
      <Figures />
    </div>
  );
}
