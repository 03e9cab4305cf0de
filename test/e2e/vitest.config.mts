import { defineConfig } from 'vitest/config'
import { aliases } from '../../aliases.mts'

export default defineConfig({
  resolve: { alias: aliases },
  test: {
    include: ['test/e2e/**/*.test.ts'],
    globalSetup: 'scripts/vitest-setup.mjs',
    // Each file runs a whole app, but spends much of its time waiting on a protocol's clock.
    maxWorkers: 2,
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000 } },
  },
})
