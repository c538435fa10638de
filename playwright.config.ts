import { availableParallelism } from 'node:os';
import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/programs.js';

// By default the tests use dist/site. With PORT they use the server already on that port, or else
// a fresh build of the page in a folder of its own, which leaves dist/ alone.
const ownPort = process.env.PORT;
const port = ownPort || '4179';
const outDir = ownPort ? `build/page-${port}` : 'dist/site';
const serve = `node scripts/serve.js ${outDir} ${port}`;
const url = `http://127.0.0.1:${port}/`;

export default defineConfig({
  testDir: 'tests/browser',
  testMatch: '**/*.spec.ts',
  outputDir: `test-results/${port}`,
  forbidOnly: Boolean(process.env.CI),
  // A browser test keeps about one core busy.
  workers: ownPort ? 1 : Math.min(availableParallelism(), 4),
  reporter: 'list',
  // Only guards against hangs. Speed is measured by the benchmark.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    baseURL: url,
    launchOptions: { executablePath: findChromium() },
    screenshot: 'only-on-failure',
  },
  webServer: {
    command: ownPort ? `npx vite build --outDir ${outDir} --logLevel warn && ${serve}` : serve,
    url,
    reuseExistingServer: Boolean(ownPort),
    timeout: 180_000,
  },
});
