import type { ZxcvbnFactory } from '@zxcvbn-ts/core'

/** zxcvbn's score for 10^10 guesses or more. A backup can be guessed at without any throttle, so less is weak. */
const STRONG = 4
/** The estimate's time grows steeply with the length, and the beginning of a long passphrase is enough to judge. */
const JUDGED_CHARACTERS = 64
const OWN_WORDS = ['thoughtprint', 'passphrase', 'administrator', 'operator', 'clinician', 'eeg']

let estimator: Promise<ZxcvbnFactory> | undefined

/** The word lists take half a second to load, so that waits until someone chooses a passphrase. */
async function loadEstimator(): Promise<ZxcvbnFactory> {
  const [{ ZxcvbnFactory }, common, english] = await Promise.all([
    import('@zxcvbn-ts/core'),
    import('@zxcvbn-ts/language-common'),
    import('@zxcvbn-ts/language-en'),
  ])
  // The surnames are the longest list by far, and the usual ones are among the common passwords.
  const words = Object.entries({ ...common.dictionary, ...english.dictionary }).filter(
    ([list]) => list !== 'lastnames-en',
  )
  return new ZxcvbnFactory({
    dictionary: Object.fromEntries(words),
    graphs: common.adjacencyGraphs,
    translations: english.translations,
    maxLength: JUDGED_CHARACTERS,
  })
}

/** What to tell someone whose new passphrase is easy to guess, or null. It is advice: no passphrase is refused. */
export async function weakPassphraseWarning(passphrase: string, accountName: string = ''): Promise<string | null> {
  const { score, feedback } = (await (estimator ??= loadEstimator())).check(passphrase, [...OWN_WORDS, accountName])
  if (score >= STRONG) return null
  return ['This passphrase is weak.', feedback.warning, 'Four or more unrelated words are far harder to guess.']
    .filter(Boolean)
    .join(' ')
}
