import type { ComponentChildren, VNode } from 'preact';
import { answerOrDraft, answerWords, outdated, stale } from '../../state/answer.ts';
import { pin } from '../../state/inputs.ts';
import { context } from '../../state/practice.ts';
import { pageOf } from '../../state/uses.ts';
import { useSteady } from '../../ui/use-steady.ts';
import { answerParagraphs, headline } from '../../words/sentences.ts';
import type { Answer } from '../../worker/solve.ts';
import { Assumptions } from './Assumptions.tsx';
import { Lead } from './Lead.tsx';
import { Settings } from './Settings.tsx';
import { Status } from './Status.tsx';
import './answer.css';

function Pinned({ flags }: Answer): VNode {
  return (
    <div
      class={flags.length ? 'notice flagged' : 'notice'}
      role={flags.length ? 'alert' : undefined}
    >
      {flags.map((flag) => (
        <p>
          <strong>{flag}</strong>
        </p>
      ))}
      <p>
        This plan is pinned by the link or file that you opened, and may differ from the one that
        the solver would choose now. Its figures were computed here, from the plan itself.
      </p>
      <button type="button" class="no-print" onClick={() => (pin.value = undefined)}>
        Design afresh
      </button>
    </div>
  );
}

function Sentences(current: Answer): VNode {
  const paper = context.value && pageOf(current.design.plan.model).paper?.(context.value);
  return (
    <div class={outdated.value ? 'sentences stale' : 'sentences'}>
      {answerParagraphs(current, answerWords.value, paper).map((sentences) => (
        <p>{sentences.join(' ')}</p>
      ))}
    </div>
  );
}

interface AnswerPanelProps {
  leadIsAbove: boolean;
  children: ComponentChildren;
}

export function AnswerPanel({ leadIsAbove, children }: AnswerPanelProps): VNode {
  const current = answerOrDraft.value;
  const fresh = current && !stale.value ? `${headline(current, answerWords.value)}.` : '';
  const Advice = current && pageOf(current.design.plan.model).Advice;
  const spoken = useSteady(fresh, 700, '');
  return (
    <section class="answer" aria-labelledby="answer-title">
      {!leadIsAbove && <Lead />}
      <Settings />
      <Status />
      {Advice && context.value && <Advice {...context.value} />}
      {current?.pinned && !stale.value && <Pinned {...current} />}
      {current && <Sentences {...current} />}
      {current && <Assumptions answer={current} />}
      {children}
      <div class="visually-hidden" aria-live="polite">
        {spoken && `New answer: ${spoken}`}
      </div>
    </section>
  );
}
