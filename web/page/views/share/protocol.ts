/** Text for a study protocol or an inspection procedure, fit to paste. */
import { version } from '../../../../package.json';
import { isTimed } from '../../../formats/families.ts';
import { formatNumber, formatPercent } from '../../../formats/format.ts';
import { coreOf } from '../../../models/index.ts';
import type { Scale } from '../../../models/page-facet.ts';
import { SolverError } from '../../../solver/error.ts';
import type { NominalLimits, Plan, Profile } from '../../../solver/index.ts';
import { looksOnce } from '../../model/aim.ts';
import { hypothesised } from '../../model/theta-grid.ts';
import type { Answer } from '../../state/index.ts';
import { citation } from '../../words/citation.ts';
import { bound } from '../../words/proof.ts';
import { bindingNote } from '../../words/rule.ts';
import { isPlainTwoStage, isSimons } from '../../words/two-stage.ts';
import { costed, type Words } from '../../../words/words.ts';
import { attempt } from '../../worker/calls.ts';
import { optionsOf } from '../../worker/solve.ts';
import type { Call } from '../../worker/use-solver.ts';
import { designSentence, riskSentences, sizeSentences, underEach } from './description.ts';
import { hasFewLooks, limitsTable, ruleLines } from './protocol-rule.ts';
import { simonParagraphs, simonReference, type SimonKind } from './simon.ts';

const whitehead =
  'Whitehead, J. (1992). Overrunning and underrunning in sequential clinical trials. Controlled Clinical Trials 13, 106–121.';

/** What the text needs from the solver, beyond the answer. */
export interface ProtocolFacts {
  /** One for each hypothesis. */
  profiles: Profile[];
  nominal?: NominalLimits;
  /** What the model says of the plan in the visitor's own units. */
  notes?: string[];
  scale?: Scale;
  /** Which of Simon's designs it is, if it is one. */
  simon?: SimonKind;
}

/** The design is minimax if the solver proves that no smaller cap has a plan. */
async function simonKind(call: Call, answer: Answer): Promise<ProtocolFacts['simon']> {
  if (!isSimons(answer) || answer.call.kind !== 'design') return undefined;
  const { plan } = answer.design;
  const { request } = answer.call;
  if (request.maxSamples === undefined) return 'optimal';
  if (answer.minimax) return 'minimax';
  const free = await attempt(call('design', { ...request, maxSamples: undefined }));
  return !(free instanceof SolverError) && free.plan.n.join() === plan.n.join()
    ? 'optimal'
    : 'capped';
}

export async function protocolFacts(call: Call, answer: Answer): Promise<ProtocolFacts> {
  const { plan } = answer.design;
  const thetas = hypothesised(plan);
  const facts: ProtocolFacts = {
    profiles: await Promise.all(thetas.map((theta) => call('profile', plan, theta))),
    simon: await simonKind(call, answer),
  };
  if (coreOf(plan.model).nominal && hasFewLooks(plan)) facts.nominal = await call('nominal', plan);
  return facts;
}

/** The name that the design has in its trade. */
function tradeName(answer: Answer, words: Words): string | undefined {
  const { earlyStop = 'both', theta } = optionsOf(answer);
  return isPlainTwoStage(answer) && earlyStop === 'both' && theta === undefined
    ? `a double sampling plan, chosen for the least expected number of ${words.units} in the worst case`
    : undefined;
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
  const twoSided = plan.theta2 !== undefined;
  const figures = `the median-unbiased estimate, a two-sided 95% confidence interval and a ${twoSided ? 'two' : 'one'}-sided p-value`;
  const accepted = twoSided ? ' Outcomes that accept H₀ are ordered by their mean.' : '';
  const late = isTimed(plan.model) ? `${words.units} or ${words.timeUnits}` : words.units;
  const spent =
    'An analysis at another size than planned gets the limits that spend the same α and β by that size (Lan-DeMets error spending), and the last analysis spends all the α that is left. The sizes must not depend on the results.';
  const missed = `If a look cannot be made at its planned size, the coming limits are designed again for the new size and the same risks, keeping the looks already made. That size must not depend on the results.`;
  return [
    plan.futility
      ? bindingNote(plan, words)
      : 'Every stop is binding: the risks hold only if sampling ends whenever a limit is reached.',
    `After the stop we report ${figures}, all from the stage-wise ordering of the outcomes, which allows for the stopping rule.${accepted}`,
    looksOnce(plan) ? '' : coreOf(plan.model).monitored ? spent : hasFewLooks(plan) ? missed : '',
    `If further ${late} are recorded after the stop (an over-run), the decision stands. We then also report the analysis that includes them, treating the look at which the test stopped as if it had come at the size reached (Whitehead, 1992).`,
  ];
}

function sentences(...all: (string | undefined)[]): string {
  return all.filter(Boolean).join(' ');
}

/** The lines of the design, the stopping rule and the operating characteristics. */
function generalParagraphs(answer: Answer, facts: ProtocolFacts, words: Words): string[][] {
  const { design, flags } = answer;
  const { plan } = design;
  const { words: family, statistic } = coreOf(plan.model);
  return [
    [
      sentences(
        'Design.',
        designSentence(answer, words, tradeName(answer, words)),
        family.assumes(words).replace(/^Assumes/, 'The design assumes'),
      ),
    ],
    [
      `Stopping rule. ${family.counted(words)} Keep ${statistic.kept(words)}.`,
      ...ruleLines(answer, facts.nominal, words),
      ...limitsTable(answer, facts.scale, words),
    ],
    [
      sentences(
        'Operating characteristics.',
        riskSentences(answer, words),
        powerSentence(answer),
        ...flags,
        sizeSentences(design, words),
        ...(facts.notes ?? []),
        bound(answer, words).replace(/^It is/, 'The design is'),
      ),
      ...stoppingLines(plan, facts, words),
    ],
  ];
}

export function protocolText(answer: Answer, facts: ProtocolFacts, words: Words): string {
  const { plan } = answer.design;
  const blocks = [
    [words.title],
    ...(facts.simon
      ? simonParagraphs(answer, facts.simon, facts.profiles, words)
      : generalParagraphs(answer, facts, words)),
    [sentences('Analysis.', ...analysis(plan, words))],
    [
      `All figures were computed from the plan’s own limits, not simulated, with Kiefer-Weiss ${version}, which builds on the method of Novikov and Farkhshatov (2022).`,
    ],
    [citation, ...(facts.simon ? [simonReference] : []), whitehead],
  ];
  return blocks
    .map((lines) => lines.join('\n'))
    .filter(Boolean)
    .join('\n\n');
}
