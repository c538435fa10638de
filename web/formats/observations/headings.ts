/** What a column's heading suggests. A heading may raise a doubt, or break a tie that is then reported. */
import { fold } from '../text.ts';

const HEADINGS = {
  index:
    /^(#|no|nr|num|id|index|row|obs|unit|item|serial|sample|part|plant|plot|box|lot|batch|patient|subject|run|day|week|month|year|t|time|step|trial|hour|shift)\b|\bid$/,
  unit: /^(unit|serial|s n|sn|item|device|specimen)s?( (id|no|number|#))?$/,
  size: /^(n|of|out of|total|units|items|(number|no) (of )?(units|items))$|\b(size|checked|inspected|tested|sampled|examined|trials|qty|quantity)\b/,
  faults: /\b(fault\w*|defect\w*|fail\w*|reject\w*|bad|errors|nonconforming|successes|events)\b/,
  outcome:
    /\b(result|outcome|response|ok|good|pass\w*|success|event|convert\w*|conversion|infected)\b/,
  frequency: /^(n|count|counts|number|tally|cases)$|\b(freq\w*|plants|times|occurrences)\b/,
  running: /\b(cum|cumul\w*|accumulated|running (total|sum|count)|so far|to date)\b/,
  gap: /\b(gaps?|between|tbf|interval|since (the )?(last|previous))\b/,
  lifetime: /\b(life\w*|ttf|tbf|duration|hours?|hrs|h|elapsed|age|uptime|time (to|on|between))\b/,
  failureTime: /\b(fail\w*|ttf|died|broke)\b/,
  survivalTime:
    /\b(running|run|susp\w*|censor\w*|surviv\w*|removed|so far|to date|hours?|hrs|h|age|uptime)\b/,
  clock: /\b(date|clock|start\w*|end\w*|at|time of day|timestamp|logged)\b/,
  status:
    /^((unit|test|end) )?(status|state|outcome|result|condition|censor|censoring|f s|f or s)$/,
  failed: /^(has |is )?(failed|failure|fail|event|dead|died|broken)$/,
  unfailed: /^(is |still |right )?(censored|suspended|suspension|running|survived|alive|working)$/,
  group: /\b(group|arm|variant|variation|treatment|version|cohort|bucket|assignment)\b/,
} satisfies Record<string, RegExp>;

export function suggests({ names }: { names: string[] }, meaning: keyof typeof HEADINGS): boolean {
  const words = names.map((name) => fold(name).replace(/[^\p{L}\d#]+/gu, ' '));
  return words.some((name) => HEADINGS[meaning].test(name.trim()));
}
