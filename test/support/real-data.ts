import { existsSync } from 'node:fs'
import { describeIfAvailable } from './describe-if-available'
import { dataPath } from './shared-folder'

export * from './shared-folder'

export function describeOnRealData(title: string, suite: () => void) {
  const need = `real EEG in ${dataPath()}; set THOUGHTPRINT_SHARED to the folder that holds data/`
  return describeIfAvailable(existsSync(dataPath()), need, title, suite)
}
