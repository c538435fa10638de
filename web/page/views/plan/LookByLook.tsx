import type { VNode } from 'preact';
import { formatExact, formatPercent } from '../../../formats/format.ts';
import { formatLimit, lookRow } from '../../../formats/table.ts';
import { coreOf } from '../../../models/index.ts';
import type { Nominal, NominalLimits, Plan, Profile } from '../../../solver/index.ts';
import { statisticName } from '../../model/families.ts';
import { hypothesised } from '../../model/theta-grid.ts';
import { answerWords } from '../../state/answer.ts';
import { withDecimals } from '../../words/figures.ts';
import { bindingNote } from '../../words/rule.ts';
import { whenTheta } from '../../../words/theta.ts';
import { namesBySide, type Words } from '../../../words/words.ts';
import { useSolver, type Call } from '../../worker/use-solver.ts';

interface Computed {
  plan: Plan;
  /** One for each hypothesis. */
  profiles: Profile[];
  nominal?: NominalLimits;
}

type Limit = keyof NominalLimits;

async function compute(call: Call, plan: Plan): Promise<Computed> {
  const profiles = await Promise.all(
    hypothesised(plan).map((theta) => call('profile', plan, theta)),
  );
  const nominal = coreOf(plan.model).nominal && (await call('nominal', plan));
  return { plan, profiles, nominal };
}

function limitColumns(plan: Plan, names: Words): [Limit, string][] {
  const { low, high } = namesBySide(plan, names);
  const inner: [Limit, string][] = [
    ['innerLow', `${names.accept} from`],
    ['innerHigh', 'up to'],
  ];
  return [
    ['low', `${low} up to`],
    ...(plan.theta2 === undefined ? [] : inner),
    ['high', `${high} from`],
  ];
}

/** Each decision's name, with its chance at each look. */
function chanceColumns(plan: Plan, profile: Profile, names: Words): [string, number[]][] {
  const { accept, reject, rejectLow, rejectHigh } = profile;
  const { low, high } = namesBySide(plan, names);
  return rejectLow && rejectHigh
    ? [
        [low, rejectLow],
        [names.accept, accept],
        [high, rejectHigh],
      ]
    : [
        [names.accept, accept],
        [names.reject, reject],
      ];
}

function chance(value: number): string {
  return value > 0 && value < 1e-5 ? '< 0.001%' : formatPercent(value, 3);
}

function ZValue({ z, p }: Nominal): VNode {
  return (
    <small>
      z = {withDecimals(z, 3)} <br />p = {formatExact(Number(p.toPrecision(3)))}
    </small>
  );
}

/** For a plan with few looks: each look's limits, and the chance of stopping there each way. */
export function LookByLook({ plan: latest }: { plan: Plan }): VNode {
  const { value, busy, error } = useSolver((call) => compute(call, latest), [latest]);
  if (!value) return <p class="hint plan-table">{error?.message ?? 'Computing each look…'}</p>;
  const { plan, profiles, nominal } = value;
  const limits = limitColumns(plan, answerWords.value);
  const groups = profiles.map((profile) => chanceColumns(plan, profile, answerWords.value));
  const sided = plan.theta2 === undefined ? 'one-sided, toward θ₁' : 'two-sided';
  return (
    <div class={busy ? 'plan-table stale' : 'plan-table'} aria-busy={busy}>
      <h3>Look by look</h3>
      <div class="scroll" role="group" aria-label="Look by look" tabIndex={0}>
        <table
          class={plan.theta2 === undefined ? 'look-by-look' : 'look-by-look two-sided'}
          aria-label="Look by look"
        >
          <thead>
            <tr>
              <th scope="col" rowSpan={2}>
                After this many {answerWords.value.units}
              </th>
              <th scope="colgroup" colSpan={limits.length}>
                Limits on the {statisticName(plan.model)}
              </th>
              {hypothesised(plan).map((theta, i) => (
                <th scope="colgroup" colSpan={groups[i].length}>
                  Chance of stopping there {whenTheta(theta, plan, answerWords.value)}
                </th>
              ))}
            </tr>
            <tr>
              {[
                ...limits.map(([, heading]) => heading),
                ...groups.flat().map(([name]) => name),
              ].map((heading) => (
                <th scope="col">{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {plan.n.map((n, look) => (
              <tr>
                <th scope="row">{formatExact(n)}</th>
                {limits.map(([key]) => {
                  const asZ = nominal?.[key]?.[look];
                  return (
                    <td>
                      {formatLimit(lookRow(plan, look)[key] ?? null, plan)}
                      {asZ && ' '}
                      {asZ && <ZValue {...asZ} />}
                    </td>
                  );
                })}
                {groups.flat().map(([, chances]) => (
                  <td>{chance(chances[look])}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="hint">
        {bindingNote(plan, answerWords.value)}
        {nominal && ` z is measured from θ₀, and the nominal p-value is ${sided}.`}
      </p>
    </div>
  );
}
