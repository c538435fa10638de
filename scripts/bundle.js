// Writes dist/ from the sources and the compiled engine: node scripts/bundle.js [PART...]
import { chmodSync, copyFileSync, statSync, writeFileSync } from 'node:fs';
import { build } from 'vite';
import { fail, root, run } from './programs.js';
import { notices } from './plugins/notices.js';

const singleFile = 'dist/kiefer-weiss.html';
const singleFileLimit = 1_500_000;

/** @type {import('vite').InlineConfig} */
const forPackage = { configFile: false, publicDir: false, logLevel: 'warn' };

/** @type {Record<string, () => Promise<void>>} */
const parts = {
  async page() {
    await build({ logLevel: 'warn' });
    await build({ mode: 'single', logLevel: 'warn' });
    copyFileSync('build/single/index.html', singleFile);
    copyFileSync(singleFile, 'dist/site/kiefer-weiss.html');
    const { size } = statSync(singleFile);
    if (size > singleFileLimit) fail(`${singleFile} has ${size} bytes, over ${singleFileLimit}.`);
    console.log(`Wrote dist/site, and ${singleFile} with ${size} bytes.`);
  },

  async lib() {
    await build({
      ...forPackage,
      plugins: [notices()],
      build: {
        outDir: 'dist/lib',
        target: 'es2022',
        minify: false,
        lib: { entry: 'web/solver/index.ts', formats: ['es'], fileName: 'index' },
      },
    });
    run('tsc', ['-p', 'tsconfig.lib.json']);
    writeFileSync('dist/lib/index.d.ts', "export * from './solver/index.ts';\n");
    console.log('Wrote dist/lib.');
  },

  // Its libraries are bundled in, so that the package has no dependencies.
  async cli() {
    await build({
      ...forPackage,
      plugins: [notices()],
      ssr: { noExternal: true },
      build: {
        outDir: 'dist/cli',
        target: 'node20',
        ssr: 'web/cli/main.ts',
        ssrEmitAssets: true,
        rolldownOptions: { output: { postBanner: '#!/usr/bin/env node' } },
      },
    });
    chmodSync('dist/cli/main.js', 0o755);
    console.log('Wrote dist/cli.');
  },
};

process.chdir(root);
const wanted = process.argv.slice(2);
for (const name of wanted.length > 0 ? wanted : Object.keys(parts)) {
  if (!Object.hasOwn(parts, name)) fail(`Choose parts from: ${Object.keys(parts).join(', ')}.`);
  await parts[name]();
}
