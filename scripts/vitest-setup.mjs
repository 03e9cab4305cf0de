// Vitest may be started directly, as editors do, and must not then test stale kernels.
export { buildKernelsIfNeeded as setup } from './setup.mjs'
