import type { VNode } from 'preact';
import type { Run } from '../../../../formats/saved-run.ts';
import { download } from '../../../ui/download.ts';
import { TextField } from '../../../ui/Field.tsx';
import { printDocument } from '../../../ui/print.tsx';
import { fileName, updateRun } from '../current.ts';

/** `report` is missing while any of its figures is being worked out. */
export function PrintButton({ report, primary }: { report?: VNode; primary?: boolean }): VNode {
  return (
    <button
      type="button"
      class={primary ? 'primary' : undefined}
      aria-disabled={!report}
      onClick={() => report && printDocument(report)}
    >
      {primary ? 'Print the report' : 'Print it'}
    </button>
  );
}

export function ReportTools({
  run,
  report,
  csv,
}: {
  run: Run;
  report?: VNode;
  csv?: () => string;
}): VNode {
  const line = (label: string, field: 'site' | 'person'): VNode => (
    <TextField
      {...{ label, value: run[field] ?? '', maxLength: 80 }}
      onInput={(text) => updateRun({ [field]: text })}
    />
  );
  const save = (): void => csv && download(`${fileName(run)}.csv`, csv(), 'text/csv');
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
        <PrintButton report={report} />
        <button type="button" aria-disabled={!csv} onClick={save}>
          Save it as CSV
        </button>
      </div>
    </section>
  );
}
