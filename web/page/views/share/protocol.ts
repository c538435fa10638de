/** Text for a study protocol or an inspection procedure, fit to paste. */
import { version } from '../../../../package.json';
import { listOf } from '../../../formats/error.ts';
import { isTimed, families as traits } from '../../../formats/families.ts';
import { formatExact, formatNumber, formatPercent } from '../../../formats/format.ts';
import { fillGaps } from '../../../formats/gaps.ts';
import { earlyStopOf } from '../../../formats/request.ts';
import { cellsOf, shortTable } from '../../../formats/short-table.ts';
import { SolverError } from '../../../solver/error.ts';
import type { NominalLimits, Plan, Profile } from '../../../solver/index.ts';
import { looksOnce } from '../../model/aim.ts';
import { families } from '../../model/families.ts';
import { hypothesised } from '../../model/theta-grid.ts';
import type { Answer } from '../../state/index.ts';
import { citation } from '../../words/citation.ts';
import { withDecimals } from '../../words/figures.ts';
import { bound } from '../../words/proof.ts';
import { ruleOfLook } from '../../words/rule.ts';
import { costed, counted, namesBySide, type Words } from '../../words/words.ts';
import { attempt } from '../../worker/calls.ts';
import { optionsOf } from '../../worker/solve.ts';
import type { Call } from '../../worker/use-solver.ts';
import { designSentence, lookSentence, riskSentences } from './description.ts';
import { sizeSentences, underEach } from './description.ts';

const riskDigits = 6;
/** Up to this many looks, or rows of the table, are written out. */
const mostWritten = 12;

const simon =
  'Simon, R. (1989). Optimal two-stage designs for phase II clinical trials. Controlled Clinical Trials 10, 1–10.';
const whitehead =
  'Whitehead, J. (1992). Overrunning and underrunning in sequential clinical trials. Controlled Clinical Trials 13, 106–121.';

/** What the text needs from the solver, beyond the answer. */
export interface ProtocolFacts {
  /** One for each hypothesis. */
  profiles: Profile[];
  nominal?: NominalLimits;
  /** Two groups with a baseline rate: the expected subjects under each hypothesis. */
  subjects?: { baseline: number; expected: number[] };
  /** Which of Simon's designs it is, if it is one. */
  simon?: 'optimal' | 'minimax' | 'capped';
}

function hasFewLooks(plan: Plan): boolean {
  return plan.n.length <= mostWritten && !plan.open && !isTimed(plan.model);
}

/** The solver's own choice of two looks at yes-or-no data, for the risks and a cap alone. */
function isPlainTwoStage({ call, design: { plan }, pinned }: Answer): boolean {
  const { values, theta } = traits[plan.model.family];
  if (call.kind !== 'design' || pinned || values !== 'yes-no' || theta === 'ratio') return false;
  const { looks, minSamples, groupSize, extra, past, errors, theta2 } = call.request;
  const others = [minSamples, groupSize, extra, past, errors, theta2];
  return looks === 2 && plan.n.length === 2 && others.every((other) => other === undefined);
}

/** The design is minimax if the solver proves that no smaller cap has a plan. */
async function simonKind(call: Call, answer: Answer): Promise<ProtocolFacts['simon']> {
  const { plan, theta } = answer.design;
  const independent = traits[plan.model.family].theta === 'probability';
  if (!isPlainTwoStage(answer) || answer.call.kind !== 'design' || !independent) return undefined;
  const { request } = answer.call;
  if (request.earlyStop !== 'accept' || theta !== plan.theta0) return undefined;
  if (request.maxSamples === undefined) return 'optimal';
  const smaller = await attempt(call('design', { ...request, maxSamples: plan.n[1] - 1 }));
  if (smaller instanceof SolverError && smaller.refusal.reason === 'no-plan-exists')
    return 'minimax';
  const free = await attempt(call('design', { ...request, maxSamples: undefined }));
  return !(free instanceof SolverError) && free.plan.n.join() === plan.n.join()
    ? 'optimal'
    : 'capped';
}

export async function protocolFacts(
  call: Call,
  answer: Answer,
  baseline?: number,
): Promise<ProtocolFacts> {
  const { plan } = answer.design;
  const thetas = hypothesised(plan);
  const facts: ProtocolFacts = {
    profiles: await Promise.all(thetas.map((theta) => call('profile', plan, theta))),
    simon: await simonKind(call, answer),
  };
  if (families[plan.model.family].nominal && hasFewLooks(plan))
    facts.nominal = await call('nominal', plan);
  if (baseline !== undefined && traits[plan.model.family].theta === 'ratio') {
    const expected = await attempt(call('subjects', plan, baseline, thetas));
    if (!(expected instanceof SolverError)) facts.subjects = { baseline, expected };
  }
  return facts;
}

/** The name that the design has in its trade. */
function tradeName(answer: Answer, facts: ProtocolFacts, words: Words): string | undefined {
  const least = `the least expected number of ${words.units} under H₀`;
  const { maxSamples = 0, earlyStop = 'both', theta } = optionsOf(answer);
  if (facts.simon) {
    return {
      optimal: `Simon’s optimal two-stage design, which has ${least}`,
      minimax: `Simon’s minimax two-stage design, which has the least possible largest size and, within that, ${least}`,
      capped: `the two-stage design of Simon’s kind that has ${least}, among those that take at most ${formatExact(maxSamples)}`,
    }[facts.simon];
  }
  return isPlainTwoStage(answer) && earlyStop === 'both' && theta === undefined
    ? `a double sampling plan, chosen for the least expected number of ${words.units} in the worst case`
    : undefined;
}

function nominalSentence(nominal: NominalLimits | undefined, look: number, plan: Plan): string {
  const columns = nominal ? [nominal.low, nominal.innerLow, nominal.innerHigh, nominal.high] : [];
  const sides = plan.theta2 === undefined ? 'one' : 'two';
  const limits = columns
    .flatMap((column) => column?.[look] ?? [])
    .map(
      ({ z, p }) => `z = ${withDecimals(z, 3)} (nominal ${sides}-sided p = ${formatNumber(p, 3)})`,
    );
  return limits.length
    ? ` In standard units the limits are ${listOf([...new Set(limits)], 'and')}.`
    : '';
}

/** A line for each look, or for each row of a short table. */
function limitLines(
  { design: { plan }, question }: Answer,
  facts: ProtocolFacts,
  words: Words,
): string[] {
  const earlyStop = earlyStopOf(question);
  if (hasFewLooks(plan)) {
    const filled = fillGaps(plan, earlyStop);
    return plan.n.map((n, look) => {
      const more = counted(n - (plan.n[look - 1] ?? 0), words);
      const take =
        look === 0 ? `after ${more}` : `after a further ${more}, ${formatExact(n)} in all`;
      const stage = looksOnce(plan) ? 'Once,' : `Stage ${look + 1},`;
      return `${stage} ${take}: ${ruleOfLook(filled, look, words)}.${nominalSentence(facts.nominal, look, plan)}`;
    });
  }
  const table = shortTable(plan, earlyStop);
  const when = isTimed(plan.model) ? '' : `${lookSentence(plan, words)} `;
  if (table.by !== 'total' || table.rows.length > mostWritten) {
    return [
      `${when}Stop when a limit in the plan’s decision table is reached. That table is attached.`,
    ];
  }
  const { low, high } = namesBySide(plan, words);
  const rows = table.rows.map((row) => {
    const stops = [
      row.high === null ? [] : `“${high}” if it is reached by ${counted(row.high, words)}`,
      row.low === null ? [] : `“${low}” if it is no higher at ${counted(row.low, words)}`,
    ].flat();
    return `With a total of ${cellsOf(table, row, plan)[0]}: ${stops.join('; ') || 'go on'}.`;
  });
  return [when.trim(), ...rows];
}

function powerSentence({ design: { beta, beta2, undecided1, undecided2 = 0 } }: Answer): string {
  const power = (miss: number): string => formatPercent(Math.max(0, 1 - miss));
  const second =
    beta2 === undefined ? '' : ` against H₁ and ${power(beta2 + undecided2)} against H₂`;
  return `The power is ${power(beta + undecided1)}${second}.`;
}

/** The chance of stopping at each of a few looks, and otherwise the spread of a run's length. */
function stoppingLines(plan: Plan, { profiles }: ProtocolFacts, words: Words): string[] {
  if (looksOnce(plan)) return [];
  if (!hasFewLooks(plan)) {
    const ends = (quantile: 'q50' | 'q90'): string =>
      underEach(
        profiles.map((each, i) =>
          i
            ? formatNumber(each[quantile])
            : costed(formatNumber(each[quantile]), plan.model, words),
        ),
      );
    return [`Half of all runs end by ${ends('q50')}, and 90% by ${ends('q90')}.`];
  }
  const rejection = plan.theta2 === undefined ? `“${words.reject}”` : 'a rejection';
  return plan.n.map((_, look) => {
    const chances = (decision: 'accept' | 'reject', name: string): string[] =>
      profiles.some((each) => each[decision][look] > 0)
        ? [
            `with ${name} is ${underEach(profiles.map((each) => formatPercent(each[decision][look], 3)))}`,
          ]
        : [];
    const both = [...chances('accept', `“${words.accept}”`), ...chances('reject', rejection)];
    return `The chance of stopping at stage ${look + 1} ${both.join('; that of stopping there ') || 'is 0'}.`;
  });
}

function analysis(plan: Plan, words: Words): string[] {
  const sides = plan.theta2 === undefined ? 'one-sided' : 'two-sided';
  const late = isTimed(plan.model) ? `${words.units} or time are` : `${words.units} are`;
  return [
    'Every stop is binding: the risks hold only if the test ends whenever a limit is reached.',
    `After the stop we report the median-unbiased estimate, a 95% confidence interval and a ${sides} p-value, all from the stage-wise ordering of the outcomes, which allows for the stopping rule.`,
    `If further ${late} recorded after the stop, the decision stands. We then also report the analysis that includes them, treating the look at which the test stopped as if it had come at the size reached (Whitehead, 1992).`,
  ];
}

export function protocolText(answer: Answer, facts: ProtocolFacts, words: Words): string {
  const { design, flags } = answer;
  const { plan } = design;
  const family = families[plan.model.family];
  const { subjects } = facts;
  const inSubjects =
    subjects &&
    `At a rate of ${formatPercent(subjects.baseline)} in “${words.groupA}”, the expected number of subjects is ${underEach(subjects.expected.map((each) => formatNumber(each, 3)))}.`;
  const sentences = (...all: (string | undefined)[]): string => all.filter(Boolean).join(' ');
  const blocks = [
    [words.title],
    [
      sentences(
        'Design.',
        designSentence(answer, words, tradeName(answer, facts, words)),
        family.assumes(words).replace(/^Assumes/, 'The design assumes'),
      ),
    ],
    [
      `Stopping rule. ${family.counted(words)} Keep ${family.total(words)}; that is the total.`,
      ...limitLines(answer, facts, words),
    ],
    [
      sentences(
        'Operating characteristics.',
        riskSentences(answer, words, riskDigits),
        powerSentence(answer),
        ...flags,
        sizeSentences(design, words),
        inSubjects,
        bound(answer, words).replace(/^It is/, 'The design is'),
      ),
      ...stoppingLines(plan, facts, words),
    ],
    [sentences('Analysis.', ...analysis(plan, words))],
    [
      `All figures were computed from the plan’s own limits, not simulated, with Kiefer-Weiss ${version}, which builds on the method of Novikov and Farkhshatov (2022).`,
    ],
    [citation, ...(facts.simon ? [simon] : []), whitehead],
  ];
  return blocks
    .map((lines) => lines.join('\n'))
    .filter(Boolean)
    .join('\n\n');
}
