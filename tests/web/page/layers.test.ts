import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

/** A folder of the page may import those before it. A view may not import another view. */
const layers = [
  'styles',
  'ui',
  'model',
  'worker',
  'words',
  'charts',
  'state',
  'parts',
  'form',
  'comparison',
  'views',
  'shell',
  'main.tsx',
];

function mayImport(importer: string, imported: string): boolean {
  const [[from, fromView], [to, toView]] = [importer.split('/'), imported.split('/')];
  if (to === '..') return true;
  if (!layers.includes(to)) return false;
  if (from === 'views' && to === 'views') return fromView === toView;
  return layers.indexOf(to) <= layers.indexOf(from);
}

test('no import runs upward, or from one view to another', () => {
  const imports = readdirSync('web/page', { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => file.replaceAll('\\', '/'))
    .flatMap((file) =>
      [...readFileSync(`web/page/${file}`, 'utf8').matchAll(/(?:from|import) '(\.[^']*)'/g)].map(
        ([, path]) => [file, posix.join(posix.dirname(file), path)],
      ),
    );
  expect(imports).toContainEqual(['main.tsx', 'shell/App.tsx']);
  expect(imports.filter(([importer, imported]) => !mayImport(importer, imported))).toEqual([]);
});
