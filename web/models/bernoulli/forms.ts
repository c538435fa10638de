import { formatExact } from '../../formats/format.ts';
import { usualForms } from '../../formats/observations/forms/usual.ts';
import {
  Collector,
  several,
  wordMeaning,
  type Form,
  type Forms,
} from '../../formats/observations/form.ts';
import { nameOf } from '../../formats/observations/table.ts';

/** McNemar's test. A pair that differs is an observation, and counts 1 if the second passed. */
const pairs: Form = {
  name: 'pairs',
  read(table) {
    const [first, second] = [table.need('first'), table.need('value')];
    const found = new Collector(table);
    for (const row of table.rows) {
      const passed = table.bit(row, second);
      if (passed !== table.bit(row, first)) found.add(row, second, passed);
    }
    const meaning = [
      `each is paired with ${nameOf(first)}`,
      wordMeaning(table, second, 'a pass'),
      `${several(found.n, 'pair')} of them ${found.n === 1 ? 'differs' : 'differ'}, and ${nameOf(second)} passed in ${formatExact(found.sum)}`,
    ];
    return { entries: found.entries, meaning };
  },
};

const usual = usualForms('yes-no');

export default {
  ...usual,
  forms: [...usual.forms, pairs],
  roles: { ...usual.roles, first: () => 'First of a pair' },
} satisfies Forms;
