import { FormatError, quote } from '../../../formats/error.ts';
import { MAX_JSON_BYTES } from '../../../formats/json-file.ts';
import { readPlanFile, writePlanFile } from '../../../formats/plan-file.ts';
import { tableCsv } from '../../../formats/table.ts';
import { checkSize } from '../../../formats/text.ts';
import type { Plan } from '../../../solver/index.ts';
import { currentScenario, loadScenario, names, type Answer } from '../../state/index.ts';
import { download } from '../../ui/download.ts';

function fileStem({ model, theta0, theta1 }: Plan): string {
  return `${model.family}-${theta0}-vs-${theta1}`;
}

export function savePlan({ question, design }: Answer): void {
  const text = writePlanFile(question, names.value, design);
  download(`plan-${fileStem(design.plan)}.json`, text, 'application/json');
}

export function saveTable({ design: { plan } }: Answer): void {
  download(`table-${fileStem(plan)}.csv`, tableCsv(plan, names.value), 'text/csv');
}

/** Pins the file's plan. Returns what is wrong with the file, if anything, and then changes nothing. */
export async function openPlan(file: File): Promise<string | undefined> {
  try {
    checkSize(file.size, MAX_JSON_BYTES);
    const opened = readPlanFile(new Uint8Array(await file.arrayBuffer()));
    loadScenario({ ...currentScenario(), ...opened, truth: '' });
    return undefined;
  } catch (error) {
    if (!(error instanceof FormatError || error instanceof DOMException)) throw error;
    return `${quote(file.name)} was not opened. ${error.message}`;
  }
}
