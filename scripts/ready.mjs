// Installs and compiles the kernels, and with --built builds the app too, unless that is done already.
import { buildIfNeeded, buildKernelsIfNeeded, installIfNeeded } from './setup.mjs'

installIfNeeded()
if (process.argv.includes('--built')) buildIfNeeded()
else buildKernelsIfNeeded()
