import type { ComponentChildren, VNode } from 'preact';
import { isTimed } from '../../../formats/families.ts';
import { formatExact, formatNumber } from '../../../formats/format.ts';
import { formatTotal } from '../../../formats/table.ts';
import { coreOf } from '../../../models/index.ts';
import type { Plan, Position } from '../../../solver/index.ts';
import type { Words } from '../../../words/words.ts';
import { isYesNo } from './path.ts';
import { bindingOf, capitalised, describePosition, headline } from './sentences.ts';
import type { Standing } from './use-standing.ts';

interface BannerProps {
  plan: Plan;
  standing: Pick<Standing, 'verdict' | 'current'>;
  words: Words;
  /** What to do after a stop. */
  children: ComponentChildren;
}

export function VerdictBanner({ plan, standing, words, children }: BannerProps): VNode {
  const { verdict, current } = standing;
  const over = verdict && verdict.status !== 'continue';
  return (
    <div class={`run-verdict ${verdict?.status ?? ''}`}>
      <div role="status" aria-label="Verdict">
        {verdict && (
          <div class={current ? undefined : 'stale'}>
            <strong>{headline(verdict, plan, words)}</strong>{' '}
            {verdict.approximate && !verdict.beyond && <em>(approximate) </em>}
            <span class="visually-hidden">{describePosition(verdict, plan, words)}</span>
          </div>
        )}
      </div>
      {over ? <div class="row no-print">{children}</div> : <p class="hint">{bindingOf(plan)}</p>}
    </div>
  );
}

function figuresOf({ model }: Plan, { n, sum }: Position, words: Words): [string, string][] {
  const count: [string, string] = [capitalised(words.units), formatExact(n)];
  if (isTimed(model)) return [count, [`Total ${words.timeUnits}`, formatNumber(sum, 6)]];
  const { statistic } = coreOf(model);
  if (!statistic.sum)
    return [count, [statistic.noun, n < (statistic.from ?? 1) ? '–' : formatNumber(sum, 3)]];
  if (!isYesNo(model)) return [count, ['Total', formatTotal(sum)]];
  return [[words.no, formatExact(n - sum)], count, [words.yes, formatExact(sum)]];
}

/** The counts so far, large enough to read across a room. */
export function Tally({ plan, at, words }: { plan: Plan; at: Position; words: Words }): VNode {
  const figures = figuresOf(plan, at, words);
  const digits = figures.reduce((sum, [, figure]) => sum + figure.length + 1, 0);
  return (
    <dl class="run-tally" style={{ '--digits': digits }}>
      {figures.map(([name, figure]) => (
        <div>
          <dt>{name} </dt>
          <dd>{figure} </dd>
        </div>
      ))}
    </dl>
  );
}
