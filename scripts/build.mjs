// Builds the app into out/, or with `npm run build -- FOLDER` into a runnable app folder of its own.
import { chmodSync, copyFileSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { build } from 'electron-vite'
import { buildStamp } from './build-stamp.mjs'
import { addNotices } from './notices.mjs'
import { buildKernelsIfNeeded } from './setup.mjs'

buildKernelsIfNeeded()

const appFolder = resolve(process.argv[2] ?? '.')
const outDir = join(appFolder, 'out')
const stamp = buildStamp(appFolder)

stamp.clear()
await build({ logLevel: 'warn', build: { outDir, emptyOutDir: true } })
for (const bundle of ['main', 'renderer']) addNotices(join(outDir, bundle, 'THIRD-PARTY-LICENSES.md'))

const cli = join(outDir, 'main', 'cli.js')
writeFileSync(cli, `#!/usr/bin/env node\n${readFileSync(cli, 'utf8').replace(/^#!.*\n/, '')}`)
chmodSync(cli, 0o755)

if (appFolder !== resolve('.')) {
  mkdirSync(join(appFolder, 'resources'), { recursive: true })
  for (const file of ['package.json', 'resources/icon.png']) copyFileSync(file, join(appFolder, file))
  const modules = join(appFolder, 'node_modules')
  if (!existsSync(modules)) symlinkSync(resolve('node_modules'), modules, 'junction')
}
stamp.write()
