/** The solver's outlook, in words: what it would take to reach each decision. */
import { isTimed, countsByGroup, largestValue } from '../../../formats/families.ts';
import { formatExact } from '../../../formats/format.ts';
import { decisionsBySide, formatLimit, type Side, roundLimit } from '../../../formats/table.ts';
import { coreOf } from '../../../models/index.ts';
import type { Outlook, Plan, Position } from '../../../solver/index.ts';
import { firstFrom } from '../../model/outline.ts';
import { orLess } from '../../words/rule.ts';
import { counted, namesBySide, timed, type Words } from '../../../words/words.ts';
import { isYesNo } from './path.ts';

export interface Prospect {
  decision: 'accept' | 'reject';
  heading: string;
  /** What it would take, and the limit at the first look where it could happen. */
  needed: string;
  limit?: string;
}

type Way = Pick<Prospect, 'needed' | 'limit'>;
type Chance = NonNullable<Outlook['accept']>;

interface Scene {
  plan: Plan;
  at: Position;
  outlook: Outlook;
  words: Words;
}

const OUT_OF_REACH = { needed: 'Out of reach now' };

/** Up to four digits, so that a test which runs for the time shown has run long enough. */
export function formatTimeLeft(time: number): string {
  if (time <= 0) return '0';
  const unit = 10 ** Math.min(0, Math.floor(Math.log10(time)) - 3);
  return formatExact(Number((Math.ceil(time / unit) * unit).toPrecision(14)));
}

function soonest({ n }: Chance, { at }: Scene): string {
  return `After ${formatExact(n - at.n)} more at the soonest`;
}

/** What the observations up to the next look must add to reach its limit on this side. */
function toNextLook({ n, limit }: Chance, side: Side, { plan, at, words }: Scene): string {
  const [more, gap] = [n - at.n, limit - at.sum];
  const { statistic } = coreOf(plan.model);
  if (!statistic.sum) return `At the next look, after ${formatExact(more)} more`;
  const rises = !statistic.signed;
  if (rises && (side === 'high' ? gap <= 0 : gap >= more * largestValue(plan.model))) {
    return `Certain at the next look, after ${formatExact(more)} more`;
  }
  if (isYesNo(plan.model)) {
    if (more === 1) return `If the next is “${side === 'low' ? words.no : words.yes}”`;
    const share =
      gap === 0 ? 'none' : `at ${side === 'low' ? 'most' : 'least'} ${formatExact(gap)}`;
    return `If ${share} of the next ${formatExact(more)} ${gap > 1 ? 'are' : 'is'} “${words.yes}”`;
  }
  const subject = more === 1 ? `${words.unit} adds` : `${counted(more, words)} add`;
  if (gap === 0 && rises) return `If the next ${subject} nothing`;
  return `If the next ${subject} ${formatLimit(gap, plan)} or ${side === 'low' ? 'less' : 'more'}`;
}

/** "a total of 3 or less", or for two groups, "3 or less in “B”". */
function totalOf(range: string, { plan, words }: Scene): string {
  if (countsByGroup(plan.model)) return `${range} in “${words.groupB}”`;
  return `a ${coreOf(plan.model).statistic.noun} ${range.startsWith('from') ? '' : 'of '}${range}`;
}

function outer(chance: Chance | null | undefined, side: Side, scene: Scene): Way {
  if (!chance) return OUT_OF_REACH;
  const { plan, outlook } = scene;
  const look = `At n = ${formatExact(chance.n)}`;
  // With a cut, the totals that stop for a decision need not be those beyond one limit.
  if (plan.cut) return { needed: soonest(chance, scene), limit: `${look}.` };
  const range =
    side === 'low' ? orLess(chance.limit, plan) : `${formatLimit(chance.limit, plan)} or more`;
  return {
    needed: chance.n === outlook.n ? toNextLook(chance, side, scene) : soonest(chance, scene),
    limit: `${look}, with ${totalOf(range, scene)}.`,
  };
}

function inner(chance: Chance | null, scene: Scene): Way {
  if (!chance) return OUT_OF_REACH;
  const { plan } = scene;
  const look = firstFrom(plan.n, chance.n);
  const [from, to] = [plan.innerLow, plan.innerHigh].map((limits) =>
    formatLimit(limits?.[look] ?? chance.limit, plan),
  );
  const range = from === to ? from : `from ${from} to ${to}`;
  return {
    needed: soonest(chance, scene),
    limit: `At n = ${formatExact(chance.n)}, with ${totalOf(range, scene)}.`,
  };
}

function onTest(chance: Chance | null | undefined, side: Side, scene: Scene): Way {
  const { plan, at, outlook, words } = scene;
  const { timeLeft } = outlook;
  if (side === 'high') {
    if (timeLeft == null) return OUT_OF_REACH;
    return {
      needed: `${timed(formatTimeLeft(timeLeft), words)} more with no ${words.unit}`,
      limit: `That makes ${timed(formatExact(roundLimit(at.sum + timeLeft, plan, 'high')), words)} in all.`,
    };
  }
  if (!chance) return OUT_OF_REACH;
  const more = chance.n - at.n;
  return {
    needed: `${formatExact(more)} more ${more === 1 ? words.unit : words.units} at the soonest`,
    limit: `If ${words.unit} number ${formatExact(chance.n)} comes within the first ${timed(formatLimit(chance.limit, plan, 'low'), words)} on test.`,
  };
}

/** One for each decision, from the lowest totals to the highest. */
export function prospects(plan: Plan, at: Position, outlook: Outlook, words: Words): Prospect[] {
  const scene = { plan, at, outlook, words };
  const twoSided = plan.theta2 !== undefined;
  const [low, high] = (['low', 'high'] as const).map((side): Prospect => {
    const decision = decisionsBySide(plan)[side];
    const chance = outlook[twoSided ? (side === 'low' ? 'rejectLow' : 'rejectHigh') : decision];
    return {
      decision,
      heading: `To “${namesBySide(plan, words)[side]}”`,
      ...(isTimed(plan.model) ? onTest : outer)(chance, side, scene),
    };
  });
  if (!twoSided) return isTimed(plan.model) ? [high, low] : [low, high];
  const heading = `To “${words.accept}”`;
  return [low, { decision: 'accept', heading, ...inner(outlook.accept, scene) }, high];
}
