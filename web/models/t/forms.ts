import type { Forms } from '../../formats/observations/form.ts';
import { differences, summaries } from '../../formats/observations/forms/samples.ts';
import { values } from '../../formats/observations/forms/values.ts';

export default {
  forms: [values, differences, summaries],
  roles: {
    value: () => 'Measurement, or mean',
    first: () => 'First of a pair',
    size: () => 'Size of the batch',
    sd: () => 'Standard deviation',
  },
  hint: 'A row for each measurement, or for each pair of them. Or a row with n, the mean and the standard deviation.',
} satisfies Forms;
