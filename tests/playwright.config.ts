import { defineConfig } from '@playwright/test';
import { LOOPBACK_ONLY } from '../scripts/support/browser';

const LONGEST = ['theme.spec.ts', 'theme-data.spec.ts', 'upgrade.spec.ts'];
/** They take an hour, and need a hundred plugins. */
const UNASKED = process.env.RANKED_PLUGINS ? [] : ['**/ranked/*'];

export default defineConfig({
  testDir: 'e2e',
  outputDir: '../.offprint/test-results',
  // The longest files start first, so that the other workers are not left idle at the end.
  projects: [
    { testMatch: LONGEST },
    { testMatch: '*.spec.ts', testIgnore: [...LONGEST, ...UNASKED] },
  ],
  globalSetup: './e2e/support/build-once.ts',
  // Each file starts its own WordPress and site, so files run side by side. One worker more than a
  // small machine has cores, since many tests wait for a retry or a timeout.
  workers: 3,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: process.env.WRITE_PLUGIN_TABLE ? [['list'], ['./e2e/support/plugin-table.ts']] : 'list',
  use: {
    actionTimeout: 30_000,
    launchOptions: {
      executablePath: process.env.CHROMIUM_PATH,
      args: [LOOPBACK_ONLY],
    },
  },
});
