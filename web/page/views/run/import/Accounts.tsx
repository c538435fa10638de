import type { VNode } from 'preact';
import type { Imported } from '../../../../formats/observations/imported.ts';
import type { Run } from '../../../../formats/saved-run.ts';
import { record } from '../current.ts';

export function describeImport({ name, account }: Imported): string {
  return `Read from ${name ? `“${name}”` : 'a paste'}: ${account}`;
}

/** The account of each file, and its doubts, as the report gives them. */
export function describeImports({ imports = [] }: Run): string[] {
  return imports.flatMap((each) => [
    describeImport(each),
    ...each.doubts.map(({ message }) => `Doubt: ${message}`),
  ]);
}

function settle(source: Imported, kind: string): void {
  const settled = {
    ...source,
    reading: { ...source.reading, settled: [...(source.reading.settled ?? []), kind] },
    doubts: source.doubts.filter((doubt) => doubt.kind !== kind),
  };
  record('the settling of a doubt', ({ imports = [] }) => ({
    imports: imports.map((each) => (each === source ? settled : each)),
  }));
}

/** How each file was read. It stands beside the verdict, and so does each doubt until it is settled. */
export function Accounts({ run: { imports = [] } }: { run: Run }): VNode {
  return (
    <>
      {imports.map((source) => (
        <>
          <p class="hint run-account">{describeImport(source)}</p>
          {source.doubts.map(({ kind, message }) => (
            <div class="notice">
              <p>Doubt: {message} To read the file otherwise, press Undo and import it again.</p>
              <button type="button" class="no-print" onClick={() => settle(source, kind)}>
                I have checked: it is right
              </button>
            </div>
          ))}
        </>
      ))}
    </>
  );
}
