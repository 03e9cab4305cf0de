import { describe, it } from 'vitest'

/** A suite that needs something installed: skipped with a notice where that is absent, and failed for it in CI. */
export function describeIfAvailable(isAvailable: boolean, need: string, title: string, suite: () => void) {
  if (isAvailable) return describe(title, suite)
  const notice = `"${title}" needs ${need}.`
  if (process.env.CI) {
    return it(title, () => {
      throw new Error(notice)
    })
  }
  console.warn(`Skipped: ${notice}`)
  return it.skip(title)
}
