import type { Observation } from '../../../models/contract.ts';
import type { Forms } from '../form.ts';
import { batches } from './batches.ts';
import { values } from './values.ts';

/** The forms of a model that lists none of its own. */
export function usualForms(kind: Observation['values']): Forms {
  return {
    forms: [values, batches],
    roles: {
      value: ({ yes }) => (kind === 'yes-no' ? `Outcome, or count of “${yes}”` : 'Observations'),
      size: () => 'Size of the batch',
      ...(kind === 'yes-no' && { rest: ({ no }) => `Count of “${no}”` }),
      ...(kind === 'lifetime' && { status: () => 'Failed or not' }),
    },
    hint: `A row for each observation or batch, in the order in which they were taken.${kind === 'yes-no' ? ' A string such as YNNYN will do.' : ''}`,
  };
}
