import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'
import { aliases } from './aliases.mts'

export default defineConfig({
  resolve: { alias: aliases },
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/e2e/**'],
    globalSetup: 'scripts/vitest-setup.mjs',
    // Vitest would leave one core of two idle.
    maxWorkers: Math.min(4, availableParallelism()),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
