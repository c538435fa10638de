import type { VNode } from 'preact';
import { isTimed } from '../../../formats/families.ts';
import { statisticName } from '../../model/families.ts';
import { namesBySide } from '../../../words/words.ts';
import { hypothesesOf } from '../../../formats/request.ts';
import { question, setFields, words } from '../../state/index.ts';
import { Field } from '../../ui/Field.tsx';
import { ComparisonTable } from './ComparisonTable.tsx';
import { likeWithLike, ownFindings } from './findings.ts';
import { askedRisks, type Subject, type useOwnPlan } from './use-comparisons.ts';
import { Working } from '../../parts/Working.tsx';

interface OwnPlanProps {
  subject: Subject | undefined;
  job: ReturnType<typeof useOwnPlan>;
}

/** How this question's table is written, and the start of one. */
function howToWrite(): { hint: string; placeholder: string } {
  const { units, timeUnits, accept } = words.value;
  const hypotheses = hypothesesOf(question.value);
  if (!hypotheses) return { hint: '', placeholder: '' };
  const { low, high } = namesBySide(hypotheses, words.value);
  if (isTimed(hypotheses.model)) {
    return {
      hint: `A row for each number of ${units}, from 0: that number, then the total ${timeUnits} up to which that failure means “${low}”, then the total at which you stop with “${high}”. Write - for no limit.`,
      placeholder: '0  -    2800\n1  -    4180\n2  700  5580',
    };
  }
  const figure = statisticName(hypotheses.model).replace(/^total$/, 'running total');
  const twoSided = hypotheses.theta2 !== undefined;
  const inner = twoSided ? `, then the first and the last total that stop with “${accept}”` : '';
  return {
    hint: `One look to a row: the number of ${units} so far, then the ${figure} at or below which you stop with “${low}”${inner}, then the ${statisticName(hypotheses.model)} at or above which you stop with “${high}”. Write - for no limit, and 4-7 for the same limits at each of those steps.`,
    placeholder: twoSided ? '20  4   9   11  16\n40  13  14  26  27' : '13  0  2\n26  1  2',
  };
}

/** The visitor's table of limits, and how that plan stands beside the optimal one. */
export function OwnPlan({ subject, job }: OwnPlanProps): VNode {
  const comparison = job.value;
  const stale = job.busy || job.stopped || (subject?.stale ?? true);
  const asked = subject && askedRisks(subject);
  const { hint, placeholder } = howToWrite();
  return (
    <section class="own-plan" aria-labelledby="own-plan-heading">
      <h3 id="own-plan-heading">Your own plan</h3>
      <p>
        Already have a plan, such as a double sampling plan from a standard? Type or paste it to see
        what it really does.
      </p>
      <Field
        label="Looks and limits to compare"
        hint={hint}
        error={job.problem}
        control={(control) => (
          <textarea
            {...control}
            rows={4}
            wrap="off"
            spellcheck={false}
            autocapitalize="off"
            placeholder={placeholder}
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
            “Optimal at its risks” is the Kiefer-Weiss plan for the risks that your plan really has.{' '}
            {likeWithLike(comparison, words.value)}
          </p>
        </div>
      )}
    </section>
  );
}
