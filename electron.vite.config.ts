import { resolve } from 'node:path'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import { aliases } from './aliases.mts'
import { manualPlugin } from './scripts/manual-plugin.mts'
import { picturesPlugin } from './scripts/pictures-plugin.mts'

// The oldest runtime that the tests use is Electron 25.
const NODE = 'node18'
const CHROME = 'chrome114'

/** The licence of each package that a bundle took code or artwork from, written beside that bundle. */
const license = { fileName: 'THIRD-PARTY-LICENSES.md' }

// The packages under "dependencies" hold or look for native code, and stay out of the bundles. All others go in.
export default defineConfig({
  main: {
    resolve: { alias: aliases },
    build: {
      target: NODE,
      license,
      rolldownOptions: {
        input: {
          electron: resolve('src-main/hosts/electron/main.ts'),
          cli: resolve('src-main/hosts/cli/main.ts'),
          worker: resolve('src-main/station/compute/worker.ts'),
        },
        output: {
          // One flat folder, so that __dirname means the same in every chunk.
          chunkFileNames: '[name]-[hash].js',
          // import() would start Node's ES module loader, which cannot see into a packed app in older Electron.
          dynamicImportInCjs: false,
        },
      },
    },
  },
  preload: {
    resolve: { alias: aliases },
    build: {
      target: NODE,
      minify: true,
      rolldownOptions: { input: { preload: resolve('src-main/hosts/electron/preload.ts') } },
    },
  },
  renderer: {
    root: 'src-renderer',
    plugins: [vue(), picturesPlugin(), manualPlugin(resolve('docs'))],
    resolve: { alias: aliases },
    build: {
      target: CHROME,
      minify: true,
      license,
      assetsInlineLimit: 0,
      // The largest is a word list, which loads only when a passphrase is chosen.
      chunkSizeWarningLimit: 1300,
      rolldownOptions: { input: resolve('src-renderer/index.html') },
    },
  },
})
