import type { VNode } from 'preact';
import { formatExact, formatPercent } from '../../../formats/format.ts';
import { findings, furtherCaveats, mainCaveats, type Finding } from '../../../report/result.ts';
import { counted, type Words } from '../../../words/words.ts';
import { describeTheta } from './about-plan.ts';
import type { Analysis } from './analyses.ts';

const LEVELS = [0.8, 0.9, 0.95, 0.99];

interface AnalysesProps {
  analyses: Analysis[];
  words: Words;
}

function Figures({ figures, lead }: { figures: Finding[]; lead?: boolean }): VNode {
  return (
    <dl class={lead ? 'run-lead' : 'run-findings'}>
      {figures.map(({ label, value, meaning }) => (
        <div>
          <dt>{label}</dt>
          <dd class="figure-value">{value}</dd>
          <dd class="meaning">{meaning}</dd>
        </div>
      ))}
    </dl>
  );
}

function Caveats({ texts }: { texts: string[] }): VNode {
  return (
    <>
      {texts.map((text) => (
        <p class="run-caveat">{text}</p>
      ))}
    </>
  );
}

/** One estimate and one interval. After an over-run, the analysis at the stop follows in a line. */
export function LeadingFigures({ analyses: [main, atStop], words }: AnalysesProps): VNode {
  const { outcome } = main;
  const brief = ({ label, value }: Finding): string => `${label.toLowerCase()} ${value}`;
  return (
    <>
      <p class="run-subject">
        Here θ is {describeTheta(outcome.design.plan.model, words)}.
        {atStop && ` With the over-run, from all ${counted(main.n, words)}:`}
      </p>
      <Figures figures={findings(outcome).filter(({ lead }) => lead)} lead />
      {atStop && (
        <p>
          At the stop, from the first {counted(atStop.n, words)}:{' '}
          {findings(atStop.outcome)
            .filter(({ lead, label }) => lead ?? label.startsWith('p-value'))
            .map(brief)
            .join('; ')}
          . The over-run is analysed as if the look that stopped the run had come after all{' '}
          {formatExact(main.n)} (Whitehead’s deletion method).
        </p>
      )}
      <Caveats texts={mainCaveats(outcome)} />
    </>
  );
}

/** The other estimates, the matched interval and the p-value. */
export function FurtherFigures({
  analyses: [{ outcome }],
}: Pick<AnalysesProps, 'analyses'>): VNode {
  return (
    <>
      {outcome.overrun && <p class="run-subject">These figures take in the over-run.</p>}
      <Figures figures={findings(outcome).filter(({ lead }) => !lead)} />
      <Caveats texts={furtherCaveats(outcome)} />
    </>
  );
}

export function estimatesHeading(approximate: boolean): string {
  return approximate ? 'Estimates (approximate)' : 'Estimates';
}

interface EstimatesProps extends AnalysesProps {
  approximate: boolean;
  busy: boolean;
  level: number;
  onLevel: (level: number) => void;
}

export function Estimates(props: EstimatesProps): VNode {
  const { analyses, words, approximate, busy, level, onLevel } = props;
  return (
    <section class="run-estimates" aria-labelledby="run-estimates" aria-busy={busy}>
      <h3 id="run-estimates">{estimatesHeading(approximate)}</h3>
      {analyses.length > 0 && <LeadingFigures {...{ analyses, words }} />}
      {busy && <p>Working them out…</p>}
      <details>
        <summary>For specialists: the p-value, other estimates and the level</summary>
        <label class="no-print">
          Confidence level{' '}
          <select value={level} onChange={(event) => onLevel(Number(event.currentTarget.value))}>
            {LEVELS.map((each) => (
              <option value={each}>{formatPercent(each)}</option>
            ))}
          </select>
        </label>
        {analyses.length > 0 && <FurtherFigures analyses={analyses} />}
      </details>
    </section>
  );
}
