import type { Language } from '@shared/languages'
import type { TextKey } from '@shared/languages/messages'
import type { Cue } from '@shared/protocols/cue'

/** A voice would evoke a response of its own in the EEG. */
const SILENT_PHASES: readonly Cue['phase'][] = ['settle', 'record', 'picture']

type Voice = Pick<SpeechSynthesisVoice, 'lang' | 'localService' | 'default'>

/** The texts of a cue that are read aloud. */
export function spokenTexts({ phase, texts: { title, instruction, note }, seconds }: Cue): TextKey[] {
  if (SILENT_PHASES.includes(phase)) return []
  // A timed cue has room for its instruction alone.
  return (seconds === null ? [title, instruction, note] : [instruction]).filter((key) => key !== undefined)
}

/** Only a voice on this computer will do: the others send the text to a server. */
export function voiceFor<Offered extends Voice>(language: Language, voices: readonly Offered[]): Offered | undefined {
  // Chinese of Hong Kong is Cantonese.
  const speaks = ({ lang }: Voice): boolean => lang.split(/[-_]/)[0].toLowerCase() === language && !/^zh.HK/i.test(lang)
  const fitting = voices.filter((voice) => voice.localService && speaks(voice))
  return fitting.find((voice) => voice.default) ?? fitting[0]
}
