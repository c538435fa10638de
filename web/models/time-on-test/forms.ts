import type { Forms } from '../../formats/observations/form.ts';
import { dated } from './forms/dated.ts';
import { gaps } from './forms/gaps.ts';
import { lifeTable } from './forms/life-table.ts';
import { repaired } from './forms/repaired.ts';
import { lists, units } from './forms/units.ts';

export default {
  forms: [gaps, units, lists, repaired, lifeTable, dated],
  roles: {
    value: () => 'Time',
    status: () => 'Failed or not',
    size: ({ units }) => `Number of ${units}, or of units`,
    running: () => 'Time with no failure',
    unit: () => 'Unit that is repaired',
    survivors: () => 'Units left',
    date: () => 'Date of a failure',
  },
  hint: 'A row for each unit, with its time and whether it failed. Or a row for each failure, with the total time on test since the one before, or so far. Or a row for each week, with its total time and its failures.',
} satisfies Forms;
