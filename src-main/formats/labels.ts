import { electrodeKey, electrodeName, indexOfElectrode, isScalpElectrode } from '@shared/electrodes'
import { leadingSite } from './site-names'

const OTHER_BODY_SIGNAL = /ecg|ekg|eog|emg/i
const OTHER_WORDS = [
  'status|trig(ger)?s?|trg|sti|stim(ulus)?|markers?|mk|events?|annotations?|sync|photic|ibi|bursts|suppr',
  'resp(iration)?|(air)?flow|thor(ax)?|chest|abdo?(men)?|snore|chin|legs?|loc|roc|pulse ?ox|hr|heart|plet(h)?|ppg|s[ap]o',
  'gsr|eda|temp(erature)?|erg|aux|misc|bip|dc|acc(el)?(erometer)?[xyz]?|gyro[xyz]?|battery|counter|interpolated',
  'cq|eq|time(stamps?)?|analog|digital',
]
const OTHER_WORD = new RegExp(`(^|[^a-z])(${OTHER_WORDS.join('|')})($|[^a-z])`, 'i')
const SIDE_WORDS = [
  'q|qual|imp|k?ohms?|contact|hsi|(is)?good|valid(ation|ity)?|cnt|seq(uence)?|packet|index|dt|ttl|epoch|trial',
  'label|class|target|condition|gyr(oscope)?[xyz]?|mag(netometer)?[xyz]?|bat|attention|meditation|blink',
]
const SIDE_WORD = new RegExp(
  `quality|impedance|marker|trigger|^fw[a-z]|(^|[^a-z])(${SIDE_WORDS.join('|')})($|[^a-z])`,
  'i',
)
/** A letter or two beside an electrode's name, as in QC3, mark its contact quality or its impedance. */
const ABOUT_ELECTRODE = /^(?:[ce]?q|z|imp)[\s._-]?(.+)$|^(.+?)[\s._-]?(?:[ce]?q|imp)$/i
const TRIGGER = /^(sti[\s_]?\d*|stim(ulus)?|tri?g(ger)?(s|stream)?[\s_]?\d*|markers?[\s_]?\d*|events?|status)$/i
/** One ear or mastoid against the other: a reference lead. */
const EAR_TO_EAR = /^(EEG\s*)?[AM][12]\s*-\s*[AM][12]$/i
const NUMBERED = /^(eeg|exg|adc|ch|chan|channel|col|column|signal|electrode|[\s._#-])*\d*$/i

/** A voltage counts as EEG unless its label says otherwise. */
export function isEegLabel(label: string): boolean {
  if (EAR_TO_EAR.test(label.trim())) return false
  return isScalpElectrode(label) || !(OTHER_BODY_SIGNAL.test(label) || OTHER_WORD.test(label))
}

/** Whether a channel that passes for a voltage only goes with the EEG among `labels`: a quality, a count or a class. */
export function isSideChannel(label: string, labels: readonly string[]): boolean {
  if (isScalpElectrode(leadingSite(label))) return false
  const [, before, after] = ABOUT_ELECTRODE.exec(label.trim()) ?? []
  const about = before ?? after
  if (about && isScalpElectrode(about) && indexOfElectrode(labels.map(leadingSite), about) >= 0) return true
  // Nihon Kohden's POL inputs beside its EEG ones are its earth, its calibration and its polygraphy.
  return SIDE_WORD.test(label) || (/^POL\b/.test(label) && labels.some((other) => /^EEG\b/.test(other)))
}

/** Whether a channel is EEG by its label, and by its type where the format has one. */
export function isEegChannel(label: string, type: string, labels: readonly string[]): boolean {
  const otherType = /^(meg|mag|grad|fid|eye|gaze|pupil|audio|photo)/i.test(type) || SIDE_WORD.test(type)
  return !otherType && isEegLabel(type) && isEegLabel(label) && !isSideChannel(label, labels)
}

export const isTriggerLabel = (label: string): boolean => TRIGGER.test(label.trim())

/** Whether a label, like `EXG Channel 3`, numbers an input and says nothing of where its electrode sat. */
export function isNumberedLabel(label: string): boolean {
  return NUMBERED.test(label.trim())
}

export const numberedLabel = (index: number): string => `Ch${index + 1}`

/** Electrode names for labels. A repeated one gets a number, so that a name always means one channel. */
export function distinctNames(labels: readonly string[]): string[] {
  const seen = new Map<string, number>()
  return labels.map((label, index) => {
    // Control characters would reach a terminal as commands.
    const name = electrodeName(label.replace(/\p{Cc}/gu, ' ')) || numberedLabel(index)
    const count = (seen.get(electrodeKey(name)) ?? 0) + 1
    seen.set(electrodeKey(name), count)
    return count === 1 ? name : `${name} (${count})`
  })
}
