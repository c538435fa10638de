import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { Figure } from '../../charts/Figure.tsx';
import type { ChartSpec } from '../../charts/spec.ts';
import { stale } from '../../state/answer.ts';
import type { TableData } from '../../ui/DataTable.tsx';
import { useOnScreen } from '../../ui/use-on-screen.ts';
import { SolverWorker } from '../../worker/bridge.ts';
import { useSolver, type Call } from '../../worker/use-solver.ts';

/** A setting that the chart offers, at its place along it. */
export interface Choice {
  x: number;
  label: string;
  chosen: boolean;
  /** It has no button until it is chosen, since the chart offers many. */
  minor?: boolean;
  choose(): void;
}

export interface Drawing {
  spec: ChartSpec;
  table: TableData;
  choices: Choice[];
}

interface StudyProps<Result> {
  title: string;
  class: string;
  /** The study starts again when this changes. */
  subject: string;
  compute(call: Call, publish: (partial: Result) => void): Promise<Result>;
  /** Nothing while the result has no point to draw. */
  draw(result: Result): Drawing | undefined;
  /** Says what is being designed. */
  working: string;
  /** What a button sets, and what stands under the chart. */
  sets: string;
  children: ComponentChildren;
}

/** A chart with a design for each point. It starts when first seen, grows, and can be stopped. */
export function Study<Result>(props: StudyProps<Result>): VNode {
  const { title, subject, compute, draw, working, sets, children } = props;
  // A dozen designs would hold up the other charts.
  const worker = useMemo(() => new SolverWorker(), []);
  useEffect(() => (): void => worker.dispose(), []);
  const holder = useRef<HTMLDivElement>(null);
  const seen = useRef('');
  const onScreen = useOnScreen(holder);
  if (onScreen && !stale.value) seen.current = subject;
  const [stopped, setStopped] = useState('');
  const wanted = seen.current === subject && stopped !== subject;
  const { value, busy, error } = useSolver<{ subject: string; result: Result }>(
    wanted
      ? async (call, publish) => ({
          subject,
          result: await compute(call, (result) => publish({ subject, result })),
        })
      : undefined,
    [subject, wanted],
    worker,
  );

  const current = value?.subject === subject;
  // An earlier question's chart stays, faded, only while it is being looked at.
  const drawing = value && (current || onScreen) ? draw(value.result) : undefined;
  const work = (busy || stopped === subject) && (
    <p class="hint row no-print">
      {busy ? working : 'Stopped.'}
      <button type="button" class="link" onClick={() => setStopped(busy ? subject : '')}>
        {busy ? 'Stop' : 'Start again'}
      </button>
    </p>
  );
  const choices = current && drawing ? drawing.choices : [];
  const buttons = choices.filter(({ chosen, minor }) => chosen || !minor);
  const pick = (x: number): void =>
    choices.toSorted((a, b) => Math.abs(a.x - x) - Math.abs(b.x - x))[0]?.choose();
  return (
    <div ref={holder} class={props.class}>
      {drawing ? (
        <Figure
          title={title}
          spec={drawing.spec}
          stale={!current || stale.value}
          table={() => drawing.table}
          onPick={pick}
        >
          <p class="hint">{children}</p>
          <div class="chips no-print" role="group" aria-label={sets}>
            {buttons.map(({ label, chosen, choose }) => (
              <button key={label} type="button" aria-pressed={chosen} onClick={choose}>
                {label}
              </button>
            ))}
          </div>
          {work}
        </Figure>
      ) : (
        <div class="placeholder no-print">
          <div class="figure-title">{title}</div>
          {work || (
            <p class="hint">{error?.message ?? (current && 'No plan was found to draw.')}</p>
          )}
        </div>
      )}
    </div>
  );
}
