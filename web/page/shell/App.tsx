import { batch, computed } from '@preact/signals';
import type { ComponentChildren, FunctionComponent, VNode } from 'preact';
import { useEffect, useErrorBoundary, useRef } from 'preact/hooks';
import type { View } from '../../formats/question.ts';
import { views } from '../../formats/scenario.ts';
import { narrow } from '../ui/narrow.ts';
import { AnswerPanel } from '../views/answer/AnswerPanel.tsx';
import { Lead } from '../views/answer/Lead.tsx';
import { Status } from '../views/answer/Status.tsx';
import { CompareView } from '../views/compare/CompareView.tsx';
import { Door } from '../views/door/Door.tsx';
import { LearnView } from '../views/learn/LearnView.tsx';
import { OfflineStatus } from '../views/offline/OfflineStatus.tsx';
import { PlanView } from '../views/plan/PlanView.tsx';
import { QuestionPanel } from '../views/question/QuestionPanel.tsx';
import { RunView } from '../views/run/RunView.tsx';
import { ShareBar } from '../views/share/ShareBar.tsx';
import { SimulateView } from '../views/simulate/SimulateView.tsx';
import { busy, unusable } from '../state/answer.ts';
import { atDoor, notices, view } from '../state/inputs.ts';
import { PresentButton } from './PresentButton.tsx';
import { showResult } from '../ui/show-result.ts';
import './shell.css';

const pages: Record<View, { name: string; Content: FunctionComponent }> = {
  plan: { name: 'Plan', Content: PlanView },
  compare: { name: 'Compare', Content: CompareView },
  run: { name: 'Run', Content: RunView },
  simulate: { name: 'Simulate', Content: SimulateView },
  learn: { name: 'Learn', Content: LearnView },
};

/** Bound straight to its attribute, so that a change does not redraw the page. */
const busyText = computed(() => String(busy.value));

const openedOnLink = location.hash !== '';

function Header(): VNode {
  return (
    <header class="masthead no-print">
      <button type="button" class="skip" onClick={showResult}>
        Skip to the answer
      </button>
      <div class="title">
        <h1>
          <button type="button" title="Back to the start" onClick={() => (atDoor.value = true)}>
            Kiefer-Weiss
          </button>
        </h1>
        <p>Decide with the fewest observations</p>
      </div>
      <nav aria-label="Views">
        {views.map((each) => (
          <button
            type="button"
            aria-current={each === view.value && !atDoor.value ? 'page' : undefined}
            onClick={() => batch(() => ([view.value, atDoor.value] = [each, false]))}
          >
            {pages[each].name}
          </button>
        ))}
      </nav>
      {!atDoor.value && <PresentButton />}
    </header>
  );
}

function Notices(): VNode {
  return (
    <div class="notices no-print" role="alert">
      {notices.value.length > 0 && (
        <div class="notice">
          {notices.value.map((text) => (
            <p>{text}</p>
          ))}
          <button type="button" onClick={() => (notices.value = [])}>
            Dismiss
          </button>
        </div>
      )}
    </div>
  );
}

/** A fault in drawing one view leaves the question, and the other views, working. */
function Guarded({ children }: { children: ComponentChildren }): VNode {
  const [error, reset] = useErrorBoundary((thrown) => console.error(thrown));
  if (!error) return <>{children}</>;
  return (
    <div class="notice" role="alert">
      <p>This view could not be drawn. Your inputs are safe.</p>
      <button type="button" onClick={reset}>
        Try again
      </button>
    </div>
  );
}

/** In place of the whole page, since no figure on it could be trusted. */
function Unusable({ reason }: { reason: string }): VNode {
  return (
    <main class="page">
      <h1>Kiefer-Weiss</h1>
      <p class="notice flagged" role="alert">
        {reason}
      </p>
    </main>
  );
}

function Workspace(): VNode {
  const current = view.value;
  const { Content } = pages[current];
  const leadIsAbove = narrow.value && current === 'plan';
  const main = useRef<HTMLElement>(null);
  // The button that led here from the front door is gone, and may have been far down the page.
  useEffect(() => {
    scrollTo(0, 0);
    if (document.activeElement === document.body && !openedOnLink)
      main.current?.focus({ preventScroll: true });
  }, []);
  return (
    <main class={`layout view-${current}`} data-busy={busyText} ref={main} tabIndex={-1}>
      <Notices />
      {leadIsAbove && <Lead />}
      {current !== 'learn' && <QuestionPanel />}
      <div class="result" id="result" tabIndex={-1}>
        {(current === 'run' || current === 'simulate') && <Status />}
        {(current === 'plan' || current === 'compare') && (
          <AnswerPanel leadIsAbove={leadIsAbove}>
            <ShareBar />
          </AnswerPanel>
        )}
        <Guarded key={current}>
          <Content />
        </Guarded>
        {current === 'simulate' && <ShareBar />}
      </div>
    </main>
  );
}

export function App(): VNode {
  const current = view.value;
  const { name } = pages[current];
  useEffect(() => {
    const subject = current === 'plan' ? 'optimal sequential tests' : name;
    document.title = `Kiefer-Weiss: ${subject}`;
  }, [current]);
  if (unusable.value) return <Unusable reason={unusable.value.message} />;
  return (
    <div class="page">
      <Header />
      {atDoor.value ? (
        <main id="result" tabIndex={-1} data-busy="false">
          <Door />
        </main>
      ) : (
        <Workspace />
      )}
      <footer class="colophon no-print">
        <p>
          Everything is computed on this device, and nothing is sent anywhere. The method is that of
          Novikov and Farkhshatov,{' '}
          <a href="https://arxiv.org/abs/2203.13957" rel="noreferrer">
            arXiv:2203.13957
          </a>
          .
        </p>
        <OfflineStatus />
      </footer>
    </div>
  );
}
