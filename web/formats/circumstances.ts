import { ownFields, type OwnFields } from '../models/index.ts';
import { FormatError } from './error.ts';
import type { Names } from './question.ts';

type Circumstance = keyof OwnFields<'circumstances'>;

/** A number is absent if its field is empty or has an error. */
export interface Circumstances extends Partial<Record<Circumstance, number>> {
  errors: Partial<Record<Circumstance, string>>;
}

/** The numbers among the names, which turn a plan's figures into the user's own terms. */
export function circumstancesOf(names: Names): Circumstances {
  const result: Circumstances = { errors: {} };
  for (const [name, field] of Object.entries(ownFields('circumstances'))) {
    const text = names[name as Circumstance].trim();
    try {
      if (text !== '') result[name as Circumstance] = field.read(text, Number) as number;
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      result.errors[name as Circumstance] = error.message;
    }
  }
  return result;
}
