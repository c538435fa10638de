import type { VNode } from 'preact';
import type { Run } from '../../../../formats/saved-run.ts';
import { download } from '../../../ui/download.ts';
import { TextField } from '../../../ui/Field.tsx';
import { printDocument } from '../../../ui/print.tsx';
import { fileName, updateRun } from '../current.ts';
import { reportCsv } from './csv.ts';
import type { Facts } from './facts.ts';
import { Report } from './Report.tsx';

/** `facts` is missing while any figure of the report is being worked out. */
export function PrintButton({ facts, primary }: { facts?: Facts; primary?: boolean }): VNode {
  return (
    <button
      type="button"
      class={primary ? 'primary' : undefined}
      aria-disabled={!facts}
      onClick={() => facts && printDocument(<Report {...facts} />)}
    >
      {primary ? 'Print the report' : 'Print it'}
    </button>
  );
}

export function ReportTools({ run, facts }: { run: Run; facts?: Facts }): VNode {
  const line = (label: string, field: 'site' | 'person'): VNode => (
    <TextField
      {...{ label, value: run[field] ?? '', maxLength: 80 }}
      onInput={(text) => updateRun({ [field]: text })}
    />
  );
  const save = (ready: Facts): void =>
    download(`${fileName(run)}.csv`, reportCsv(ready), 'text/csv');
  return (
    <section class="no-print" aria-labelledby="run-report">
      <h3 id="run-report" class="run-part">
        The report
      </h3>
      <div class="run-pickers">
        {line('Lot or site', 'site')}
        {line('Person', 'person')}
      </div>
      <div class="row">
        <PrintButton facts={facts} />
        <button type="button" aria-disabled={!facts} onClick={() => facts && save(facts)}>
          Save it as CSV
        </button>
      </div>
    </section>
  );
}
