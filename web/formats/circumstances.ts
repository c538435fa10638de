import { quote } from './error.ts';
import { parseNumber } from './number.ts';
import type { Names } from './question.ts';

const RULES = {
  unitsOnTest: {
    allows: (units: number) => Number.isInteger(units) && units >= 1,
    wanted: 'a whole number from 1 up',
  },
  baseline: {
    allows: (rate: number) => rate > 0 && rate <= 1,
    wanted: 'a rate above 0 and at most 100%',
  },
};

type Circumstance = keyof typeof RULES;

/** A number is absent if its field is empty or has an error. */
export interface Circumstances extends Partial<Record<Circumstance, number>> {
  errors: Partial<Record<Circumstance, string>>;
}

/** The numbers among the names, which turn test time into calendar time and events into subjects. */
export function circumstancesOf(names: Names): Circumstances {
  const result: Circumstances = { errors: {} };
  for (const field of Object.keys(RULES) as Circumstance[]) {
    const text = names[field].trim();
    if (text === '') continue;
    const reading = parseNumber(text);
    if (!reading.ok) result.errors[field] = reading.message;
    else if (RULES[field].allows(reading.value)) result[field] = reading.value;
    else result.errors[field] = `Enter ${RULES[field].wanted}, not ${quote(text)}.`;
  }
  return result;
}
