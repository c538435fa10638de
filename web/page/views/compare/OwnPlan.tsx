import type { VNode } from 'preact';
import { hypothesesOf } from '../../../formats/request.ts';
import { question, setFields, words } from '../../state/index.ts';
import { Field } from '../../ui/Field.tsx';
import { ComparisonTable } from './ComparisonTable.tsx';
import { askedRisks } from '../../comparison/contenders.ts';
import { ownFindings } from './findings.ts';
import type { Subject, useOwnPlan } from './use-comparisons.ts';
import { Working } from '../../parts/Working.tsx';

interface OwnPlanProps {
  subject: Subject | undefined;
  job: ReturnType<typeof useOwnPlan>;
}

function howToWrite(): string {
  const { units, accept, reject } = words.value;
  const { theta0 = 0, theta1 = 1 } = hypothesesOf(question.value) ?? {};
  const [low, high] = theta0 < theta1 ? [accept, reject] : [reject, accept];
  return `One look to a row: the number of ${units} so far, then the running total at or below which you stop with “${low}”, then the total at or above which you stop with “${high}”. Write - for no limit, and 4-7 for the same limits at each of those steps.`;
}

/** The visitor's table of limits, and how that plan stands beside the optimal one. */
export function OwnPlan({ subject, job }: OwnPlanProps): VNode {
  const comparison = job.value;
  const stale = job.busy || job.stopped || (subject?.stale ?? true);
  const asked = subject && askedRisks(subject.question);
  return (
    <section class="own-plan" aria-labelledby="own-plan-heading">
      <h3 id="own-plan-heading">Your own plan</h3>
      <p>
        Already have a plan, such as a double sampling plan from a standard? Type or paste it to see
        what it really does.
      </p>
      <Field
        label="Looks and limits to compare"
        hint={howToWrite()}
        error={job.problem}
        control={(control) => (
          <textarea
            {...control}
            rows={4}
            wrap="off"
            spellcheck={false}
            autocapitalize="off"
            placeholder={'13  0  2\n26  1  2'}
            value={question.value.own}
            onInput={(event) => setFields({ own: event.currentTarget.value })}
          />
        )}
      />
      <Working job={job} label="Evaluating your plan" />
      {comparison && (
        <div class={stale ? 'stale' : undefined} aria-busy={job.busy}>
          {ownFindings(comparison, asked, words.value).map((sentence) => (
            <p>{sentence}</p>
          ))}
          <ComparisonTable label="Your plan beside the optimal plan" {...{ comparison, stale }} />
          <p class="hint">
            “Optimal at its risks” is the Kiefer-Weiss plan for the risks that your plan really has,
            with any cap and groups in the question. θ* and FSS here are for those risks too.
          </p>
        </div>
      )}
    </section>
  );
}
