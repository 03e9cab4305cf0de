import { BASE64 } from './compiled/binary'
import type * as Exports from './compiled/exports'
import { type Memory, Workspace } from './workspace'

export type { Workspace }

/** What src-kernels/index.ts exports. */
export type Kernels = typeof Exports

/** TypeScript declares this only together with the DOM. */
declare const WebAssembly: {
  Module: new (binary: Uint8Array) => object
  Instance: new (module: object) => { exports: Kernels & { memory: Memory } }
}

/** WebAssembly's memory never shrinks, so an instance that has grown beyond this is dropped after its work. */
const MOST_KEPT_BYTES = 32 * 2 ** 20

let compiled: object | undefined
let idle: { kernels: Kernels; workspace: Workspace } | undefined

/**
 * Runs synchronous work with the kernels and an empty workspace. Addresses and views hold only until it returns.
 * A call from within `work` is safe, but pays for an instance of its own.
 */
export function withKernels<Result>(work: (kernels: Kernels, workspace: Workspace) => Result): Result {
  const instance = idle ?? instantiate()
  idle = undefined
  try {
    return work(instance.kernels, instance.workspace)
  } finally {
    instance.workspace.clear()
    if (instance.workspace.capacityBytes <= MOST_KEPT_BYTES) idle = instance
  }
}

function instantiate(): NonNullable<typeof idle> {
  compiled ??= new WebAssembly.Module(Buffer.from(BASE64, 'base64'))
  const { exports } = new WebAssembly.Instance(compiled)
  return { kernels: exports, workspace: new Workspace(exports.memory, exports.firstFreeAddress()) }
}
