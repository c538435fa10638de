import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { isTimed } from '../../../../formats/families.ts';
import { boundarySpec, openingFrame } from '../../../charts/boundary-spec.ts';
import { chartImage } from '../../../charts/image.ts';
import { families } from '../../../model/families.ts';
import { describeLength, describeQuestion, describeRisks, titleOf } from '../about-plan.ts';
import { describeUnits } from '../clock.ts';
import { estimatesHeading, FurtherFigures, LeadingFigures } from '../Estimates.tsx';
import { describeImports } from '../import/Accounts.tsx';
import {
  bindingOf,
  describeSample,
  describePosition,
  describeReason,
  formatTime,
  headline,
} from '../sentences.ts';
import { departures, type Facts } from './facts.ts';
import './report.css';

/** Letter paper, the shorter of the two, less its margins and a little to spare: 245 mm at 96 dpi. */
const PAGE_HEIGHT_PX = 926;
/** The largest that fits is used. If none does, the report takes a second page in the last. */
const TYPE_SIZES_PT = [10.5, 10, 9.5, 9, 10];

function fitToPage(report: HTMLElement): void {
  for (const size of TYPE_SIZES_PT) {
    report.style.fontSize = `${size}pt`;
    if (report.offsetHeight <= PAGE_HEIGHT_PX) return;
  }
}

function PlanParagraph({ run, words, design }: Facts): VNode {
  const family = families[run.plan.model.family];
  return (
    <p>
      {family.label}. {describeQuestion(run, words)} {family.counted(words)}{' '}
      {describeRisks(run, design, words)} {describeLength(design, words)} {bindingOf(run.plan)}{' '}
      {family.assumes(words)} {describeUnits(run, words)}
    </p>
  );
}

function Chart({ path, plan, words, design, verdict }: Facts): VNode {
  const paths = [path];
  // Far enough to show every decision's region, but not so far that a short run is a speck.
  const enough = Math.max(2 * (isTimed(plan.model) ? verdict.sum : verdict.n), design.worstAsn);
  const reach = Math.min(design.q99, enough);
  const spec = boundarySpec([{ plan }], words, openingFrame(plan, reach, paths), paths);
  const size = { width: 1050, height: 350 };
  return (
    <img
      {...size}
      src={chartImage(spec, '', size.width, size.height)}
      alt="The run between the plan’s limits"
    />
  );
}

/** The whole run on paper: the decision, the estimates, the plan, the data and a signature. */
export function Report({ children, ...facts }: Facts & { children: ComponentChildren }): VNode {
  const { run, plan, words, verdict, analyses } = facts;
  const report = useRef<HTMLElement>(null);
  useLayoutEffect(() => void (report.current && fitToPage(report.current)), []);
  const notes = departures(facts);
  const lines = { 'Lot or site': run.site, Person: run.person, Date: '', Signature: '' };
  return (
    <article ref={report} class="run-report on-paper">
      <h1>{titleOf(run, { ...words, title: words.title || 'Sequential test report' })}</h1>
      <p class="hint">
        Started {formatTime(run.started)}; last changed {formatTime(run.updated)}. Made with
        Kiefer-Weiss.
      </p>
      <h2 class={`report-verdict ${verdict.status}`}>
        {verdict.status === 'continue' ? 'No decision yet' : headline(verdict, plan, words)}
        {verdict.approximate && !verdict.beyond && ' (approximate)'}
      </h2>
      <p>
        {describePosition(verdict, plan, words)} {describeReason(plan, verdict, words)}{' '}
        {describeSample(run, verdict, words)}
      </p>
      {describeImports(run).map((text) => (
        <p>{text}</p>
      ))}
      {analyses.length > 0 && (
        <>
          <h2>{estimatesHeading(verdict.approximate)}</h2>
          <LeadingFigures {...{ analyses, words }} />
        </>
      )}
      {notes.length > 0 && <h2>Departures from the plan</h2>}
      {notes.map((note) => (
        <p>{note}</p>
      ))}
      <h2>The plan and the data</h2>
      <PlanParagraph {...facts} />
      <Chart {...facts} />
      {children}
      {analyses.length > 0 && (
        <>
          <h2>For specialists</h2>
          <FurtherFigures analyses={analyses} />
        </>
      )}
      <dl class="report-lines">
        {Object.entries(lines).map(([label, text]) => (
          <div>
            <dt>{label}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
    </article>
  );
}
