import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { version } from '../../../../package.json';
import { citation } from '../../words/citation.ts';
import { SolverWorker } from '../../worker/bridge.ts';
import { Cautions } from './Cautions.tsx';
import { HowItWorks } from './HowItWorks.tsx';
import { NonBinding } from './NonBinding.tsx';
import { PaperTables } from './PaperTables.tsx';
import { TwoSprtStudy } from './TwoSprtStudy.tsx';
import { UnknownSpread } from './UnknownSpread.tsx';
import './learn.css';

/** The tables have a thread to themselves, so that the lesson's slider never waits for them. */
const worker = new SolverWorker();

function HowToCite(): VNode {
  return (
    <>
      <p>For the method, cite the paper:</p>
      <blockquote>{citation}</blockquote>
      <p>
        Say also that the plan came from the Kiefer-Weiss calculator, version {version}, and give
        its link. The link holds the plan itself, so a reader gets the same boundaries from any
        later version.
      </p>
      <p>
        The problem is from J. Kiefer and L. Weiss, “Some properties of generalized sequential
        probability ratio tests”, <cite>Annals of Mathematical Statistics</cite> 28 (1957). The SPRT
        is from A. Wald, <cite>Sequential Analysis</cite> (1947), and the 2-SPRT from G. Lorden,
        “2-SPRT’s and the modified Kiefer-Weiss problem of minimizing an expected sample size”,{' '}
        <cite>Annals of Statistics</cite> 4 (1976).
      </p>
    </>
  );
}

const sections = [
  { id: 'learn-how', title: 'How it works', Body: HowItWorks },
  { id: 'learn-t', title: 'Why the t-test needs its own plan', Body: UnknownSpread },
  { id: 'learn-futility', title: 'What a non-binding stop is', Body: NonBinding },
  { id: 'learn-cautions', title: 'When not to use it', Body: Cautions },
  { id: 'learn-tables', title: 'The paper’s tables, recomputed', Body: PaperTables },
  { id: 'learn-two-sprt', title: 'How good is the 2-SPRT?', Body: TwoSprtStudy },
  { id: 'learn-cite', title: 'How to cite', Body: HowToCite },
];

/** The address's fragment holds the question, so the contents cannot be ordinary links. */
function goTo(id: string): void {
  const heading = document.getElementById(id);
  heading?.focus({ preventScroll: true });
  heading?.scrollIntoView();
}

export function LearnView(): VNode {
  useEffect(() => (): void => worker.dispose(), []);
  return (
    <article class="learn">
      <nav class="row no-print" aria-label="Contents">
        {sections.map(({ id, title }) => (
          <button type="button" class="link" onClick={() => goTo(id)}>
            {title}
          </button>
        ))}
      </nav>
      {sections.map(({ id, title, Body }) => (
        <section aria-labelledby={id}>
          <h2 id={id} tabIndex={-1}>
            {title}
          </h2>
          <Body worker={worker} />
        </section>
      ))}
    </article>
  );
}
