import { readFileSync } from 'node:fs';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { viteSingleFile } from 'vite-plugin-singlefile';
import { deflateWorker } from './scripts/plugins/deflate-worker.js';
import { notices } from './scripts/plugins/notices.js';
import { policy } from './scripts/plugins/policy.js';
import { separateWorkers } from './scripts/plugins/separate-workers.js';

/** The tab's icon is embedded, since the single file has nothing beside it. */
function icons(single: boolean): Plugin {
  const svg = readFileSync(new URL('public/icon.svg', import.meta.url)).toString('base64');
  const links = [
    { rel: 'icon', href: `data:image/svg+xml;base64,${svg}` },
    ...(single ? [] : [{ rel: 'apple-touch-icon', href: 'icon-192.png' }]),
  ];
  return {
    name: 'icons',
    transformIndexHtml: () => links.map((attrs) => ({ tag: 'link', attrs, injectTo: 'head' })),
  };
}

function installableApp(): Plugin[] {
  return VitePWA({
    registerType: 'prompt',
    injectRegister: false,
    manifest: {
      name: 'Kiefer-Weiss',
      short_name: 'Kiefer-Weiss',
      description: 'Design, compare and run optimal sequential tests, with no network.',
      theme_color: '#1f3a5f',
      background_color: '#ffffff',
      icons: [
        { src: 'icon-192.png', sizes: '192x192', type: 'image/png' },
        { src: 'icon-512.png', sizes: '512x512', type: 'image/png' },
        { src: 'icon-512.png', sizes: '512x512', type: 'image/png', purpose: 'maskable' },
      ],
    },
    strategies: 'injectManifest',
    srcDir: 'web/page/views/offline',
    filename: 'sw.ts',
    injectManifest: { globPatterns: ['**/*.{html,js,css,txt}'], rollupFormat: 'iife' },
  });
}

// The default build is the site. `--mode single` puts the whole page in one file.
export default defineConfig(({ mode }) => {
  const single = mode === 'single';
  return {
    base: './',
    publicDir: single ? false : 'public',
    oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
    worker: {
      // A module worker cannot start from file://.
      format: 'iife',
      // Given fetch, Emscripten's glue would request its embedded solver, which the policy forbids.
      rolldownOptions: { transform: { define: { fetch: 'undefined' } } },
    },
    plugins: [
      icons(single),
      single ? [deflateWorker(), viteSingleFile()] : [separateWorkers(), installableApp()],
      policy({ inline: single }),
      notices({ inline: single }),
    ],
    build: {
      outDir: single ? 'build/single' : 'dist/site',
      modulePreload: false,
      chunkSizeWarningLimit: 1500,
    },
  };
});
