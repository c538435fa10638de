/** What a column's heading suggests. A heading may raise a doubt, or break a tie that is then reported. */
import { fold } from '../text.ts';

const TIME_UNITS = [
  /\b(h|hrs?|hours?)\b/,
  /\b(mins?|minutes)\b/,
  /\b(secs?|seconds)\b/,
  /\bdays\b/,
  /\bweeks\b/,
  /\bmonths\b/,
  /\byears\b/,
  /\bcycles\b/,
  /\bkm\b/,
  /\bmiles\b/,
];

const HEADINGS = {
  index:
    /^(#|no|nr|num|id|index|row|obs|unit|item|serial|sample|part|plant|plot|box|lot|batch|patient|subject|run|day|week|month|year|t|time|step|trial|hour|shift)\b|\bid$/,
  unit: /^(unit|serial|s n|sn|item|device|specimen|asset|machine|equipment|vehicle)s?( (id|no|number|#))?$/,
  size: /^(n|of|out of|total|units|items|(number|no) (of )?(units|items))$|\b(size|checked|inspected|tested|sampled|examined|trials|qty|quantity|pcs|pieces|number in)\b/,
  quantity: /^(qty|quantity)$/,
  sampled:
    /^((number|no|num|n|#) (of )?)?(samples|sweeps|plants|leaves|stems|tillers|shoots|terminals|heads|ears|pods|bolls|fruits|trees|vines|traps|quadrats|plots|cores|animals|boards|rolls|sheets|panels)$/,
  faults: /\b(fault\w*|defect\w*|fail\w*|reject\w*|bad|errors|nonconforming|successes|events)\b/,
  outcome:
    /\b(result|outcome|response|respond\w*|answer|ok|good|correct|pass\w*|success|event|convert\w*|conversions?|click\w*|bought|purchase\w*|orders?|sign ?ups?|infect\w*|died|dead|death|relapse\w*)\b/,
  subject:
    /^(id|usubjid|(user|visitor|customer|subject|patient|participant|case)( ?(id|no|number|#))?)$/,
  people:
    /^(unique |total )?(users|visitors|visits|sessions|subjects|patients|participants|enrolled)$/,
  sound: /^(good|ok|pass(ed)?|sound|accepted|conforming|healthy)$/,
  money: /\b(revenue|amount|price|spend|value)\b/,
  control: /^(is |in )?(control|placebo)$/,
  background:
    /^(sex|gender|age|name|operator|inspector|technician|scout|observer|line|rig|bench|batch|lot|site|location|country|browser|supplier|model|time ?stamp)$/,
  sequence: /^(#|no|nr|n|num|number|index|row|obs\w*|time|event|incident|stop|outage|repair)\b/,
  frequency: /^(n|count|counts|number|tally|cases)$|\b(freq\w*|plants|times|occurrences)\b/,
  running: /\b(cum|cumul\w*|accumulated|running (total|sum|count)|so far|to date)\b/,
  total: /\b(total|fleet|combined)\b/,
  gap: /\b(gaps?|between|tbf|interval|since (the )?(last|previous))\b/,
  lifetime: /\b(life\w*|ttf|tbf|duration|hours?|hrs|h|elapsed|age|uptime|time (to|on|between))\b/,
  exposure:
    /\b(exposure|hours|hrs|(person|patient|device|unit) (days|months|years)|area|km|miles)\b/,
  period:
    /^(week|wk|month|quarter|day|shift|period)( (no|number|#|of|ending|beginning|starting))?$/,
  date: /^((log|report) )?date$/,
  start: /^(start(ed)?|installed|put on( test)?)( (at|on|time|date|hours?|h))*$/,
  failure: /\b(fail\w*|ttf|died|death|broke)\b/,
  failureCount:
    /^((number|no|num|n|#|count|of|times|total|new|cum\w*|relevant|chargeable|units|items) )*(fail(ures|s|ed)|(failure|fail) count|faults|breakdowns|deaths|events|ausfälle|pannes|fall[oa]s)( (count|n|units|items|observed|so far|to date|(this|in|per) \w+))?$/,
  suspension: /\b(susp\w*|censored|surviv(ed|ors?))\b/,
  survivors:
    /^((units|no|number) (of )?)?(still )?(running|working|on test|at risk|sample size)( units)?$/,
  survivalTime:
    /\b(running|run|susp\w*|censor\w*|surviv\w*|removed|so far|to date|hours?|hrs|h|age|uptime)\b/,
  clock: /\b(date|clock|start\w*|end\w*|at|time of day|timestamp|logged)\b/,
  status:
    /^((unit|test|end) )?(status|state|outcome|result|condition|censor|censoring|f s|f or s)$/,
  failed: /^(has |is )?(failed|failure|fail|event|dead|died|broken)$/,
  unfailed:
    /^(is |still |right )?(censored|cnsr|suspended|suspension|running|survived|alive|working)$/,
  group: /\b(group|arm|variant|variation|treatment|version|cohort|bucket|assignment)\b/,
} satisfies Record<string, RegExp>;

interface Headed {
  names: string[];
}

function plainNames({ names }: Headed): string[] {
  return names.map((name) =>
    fold(name)
      .replace(/[^\p{L}\d#]+/gu, ' ')
      .trim(),
  );
}

/** Whether a heading has any of these meanings. */
export function suggests(column: Headed, ...meanings: (keyof typeof HEADINGS)[]): boolean {
  return plainNames(column).some((name) => meanings.some((kind) => HEADINGS[kind].test(name)));
}

/** The unit of time or use that a heading names, as a key to compare with another's. */
export function timeUnitOf(column: Headed): RegExp | undefined {
  const names = plainNames(column);
  return TIME_UNITS.find((unit) => names.some((name) => unit.test(name)));
}

/** "Failed at (h)" and "Time to failure" do. "Failures" and "Failed at station" do not. */
export function namesFailureTime(column: Headed): boolean {
  if (!suggests(column, 'failure')) return false;
  if (suggests(column, 'failureCount') && !timeUnitOf(column)) return false;
  const words = plainNames(column).join(' ').split(' ');
  const tellsTime = (word: string): boolean =>
    /^(at|after|times?|age|ttf)$/.test(word) || TIME_UNITS.some((unit) => unit.test(word));
  const joins = (word: string): boolean =>
    /^(to|of|in|until|first|test|s)$/.test(word) || HEADINGS.failure.test(word);
  return words.some(tellsTime) && words.every((word) => tellsTime(word) || joins(word));
}
