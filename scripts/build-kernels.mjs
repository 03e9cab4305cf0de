// Compiles src-kernels into a TypeScript module that holds the binary, so that the bundler, Vitest and tsx all load it
// as they load any other, with no file to find at run time.
import { mkdirSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import asc from 'assemblyscript/asc'
import { COMPILED_KERNELS, kernelStamp } from './build-stamp.mjs'

const OPTIONS = [
  '-O3 --outFile kernels.wasm --bindings esm',
  // Not relaxed SIMD: Electron 25 lacks it, and its results differ between processors.
  '--enable simd',
  // Kernels allocate nothing, so none of the runtime is linked in.
  '--runtime stub --use abort=',
  // 32 MB, which cost nothing until they are touched. Once a memory has grown, V8 throws away the thread's optimised
  // code for typed arrays, and makes slower code from then on.
  '--initialMemory 512',
  // Keeps the functions' names for profiles.
  '--debug',
  // It warns of vectors that pass between the kernels' own files.
  '--disableWarning 112',
].flatMap((group) => group.split(' '))

const stamp = kernelStamp()
const outputs = new Map()
const { error } = await asc.main(['src-kernels/index.ts', ...OPTIONS], {
  stderr: process.stderr,
  writeFile: (name, contents) => void outputs.set(name, contents),
})
if (error) {
  console.error(error.message)
  process.exit(1)
}

mkdirSync(COMPILED_KERNELS, { recursive: true })
stamp.clear()
replace('binary.ts', `export const BASE64: string = '${Buffer.from(outputs.get('kernels.wasm')).toString('base64')}'\n`)
replace('exports.d.ts', outputs.get('kernels.d.ts').replace(/^.*WebAssembly\.Memory.*$/m, ''))
stamp.write()

/** A test run that is under way never reads half a file. */
function replace(name, text) {
  const path = join(COMPILED_KERNELS, name)
  writeFileSync(`${path}.${process.pid}`, text)
  renameSync(`${path}.${process.pid}`, path)
}
