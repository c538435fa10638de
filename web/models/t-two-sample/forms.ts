import type { Forms } from '../../formats/observations/form.ts';
import { byGroup, sideBySide, summaries } from '../../formats/observations/forms/samples.ts';

export default {
  forms: [sideBySide, byGroup, summaries],
  roles: {
    group: () => 'Group',
    value: ({ groupB }) => `Measurement or mean, or “${groupB}”`,
    rest: ({ groupA }) => `Measurements in “${groupA}”`,
    size: () => 'Size of the group',
    sd: () => 'Standard deviation',
  },
  hint: 'A column for each group; or one column of measurements beside one of groups. Or a row for each group, with n, the mean and the standard deviation.',
} satisfies Forms;
