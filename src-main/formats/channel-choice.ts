import { electrodeKey, indexOfElectrode, isScalpElectrode } from '@shared/electrodes'
import { Problem } from '@shared/problem'
import { distinctNames, isEegLabel, isNumberedLabel, isSideChannel } from './labels'
import type { LeftOutReason, ReadOptions, Signal } from './signal-file'
import { isSocketName, siteNamer } from './site-names'

type Named = Pick<Signal, 'label' | 'name' | 'leftOut'>

interface Candidate {
  /** Its position among the file's signals. */
  index: number
  label: string
  name: string
  /** The name that its label gives on its own, without the other labels or a sidecar. */
  labelled: string
  leftOut?: LeftOutReason
}

export interface ChannelChoice {
  picks: Candidate[]
  /** What a montage names, in order. */
  labels: string[]
  namesKnown: boolean
  /** The names that `asLabelled` gives, where they are others. */
  labelledNames?: string[]
  warnings: string[]
}

const LEFT_OUT = /^(-|none|)$/i
const LEFT_OUT_WARNINGS: Record<LeftOutReason, (names: string) => string> = {
  other: (names) => `Channels that hold no EEG were left out: ${names}.`,
  bad: (names) => `Channels that are marked bad were left out: ${names} (--channels reads any of them).`,
  empty: (names) => `Channels that hold no values were left out: ${names}.`,
}
const SOCKET_WARNING =
  'The labels number the sockets of the amplifier, as on a BioSemi, and are not 10-10 sites; name the electrodes (--montage).'

const namesOf = (candidates: readonly Candidate[]): string[] => candidates.map(({ name }) => name)

export function needsMontage(fileName: string, channels: number): Problem {
  return new Problem(
    'needs-montage',
    `${fileName} does not say where its electrodes were placed; name its ${channels} channels in order (--montage A,B,...).`,
  )
}

function refuseRepeats(names: readonly string[], option: string): void {
  const repeated = names.find((name, index) => indexOfElectrode(names, name) !== index)
  if (repeated) throw new Problem('bad-input', `${option} names ${repeated} twice; name each electrode once.`)
}

function candidatesOf(signals: readonly Named[]): Candidate[] {
  const given = signals.map(({ name, label }) => name ?? label)
  const reasons = signals.map(({ leftOut }, i) => leftOut ?? (isSideChannel(given[i], given) ? 'other' : undefined))
  const siteOf = siteNamer(given.filter((_, index) => reasons[index] !== 'other'))
  // Those that are read get the plain name, where a channel that is left out has it too.
  const order = [...signals.keys()].sort((a, b) => Number(reasons[a] === 'other') - Number(reasons[b] === 'other'))
  const names = distinctNames(order.map((index) => siteOf(given[index])))
  const labelled = distinctNames(signals.map(({ label }) => label))
  return signals.map(({ label }, index) => ({
    index,
    label,
    name: names[order.indexOf(index)],
    labelled: labelled[index],
    leftOut: reasons[index],
  }))
}

/** The channels that are read unasked. A file of nothing but bad ones is still shown. */
function usualAmong(all: Candidate[]): Candidate[] {
  const tiers: (LeftOutReason | undefined)[] = [undefined, 'bad', 'other', 'empty']
  return tiers.map((reason) => all.filter(({ leftOut }) => leftOut === reason)).find(({ length }) => length > 0) ?? []
}

function byMontage(named: Candidate[], montage: readonly string[]): Pick<ChannelChoice, 'picks' | 'warnings'> {
  const kept = montage.flatMap((name, at) =>
    LEFT_OUT.test(name.trim()) || !isEegLabel(name) || named[at].leftOut === 'empty' ? [] : [at],
  )
  if (kept.length === 0) throw new Problem('bad-input', 'The montage leaves out every channel; name at least one.')
  const keptLabels = kept.map((at) => montage[at])
  refuseRepeats(keptLabels, 'The montage')
  const picks = distinctNames(keptLabels).map((name, position) => ({ ...named[kept[position]], name, labelled: name }))
  const changes = picks.flatMap(({ name }, position) => {
    const own = named[kept[position]].name
    return isScalpElectrode(own) && electrodeKey(own) !== electrodeKey(name) ? [`${own} to ${name}`] : []
  })
  return { picks, warnings: changes.length > 0 ? [`The montage renames ${changes.join(', ')}.`] : [] }
}

/** Finds each electrode by its name, or else by its label, which then stays its name. */
function askedFor(fileName: string, pool: Candidate[], asked: readonly string[], namesKnown: boolean): Candidate[] {
  refuseRepeats(asked, 'The choice of channels')
  const [names, labelled] = [namesOf(pool), pool.map((candidate) => candidate.labelled)]
  const found = asked.map((electrode): Candidate | undefined => {
    const byLabel: Candidate | undefined = pool[indexOfElectrode(labelled, electrode)]
    const kept = byLabel && !isSocketName(byLabel.name) ? { ...byLabel, name: byLabel.labelled } : byLabel
    return pool[indexOfElectrode(names, electrode)] ?? kept
  })
  const picks = found.filter((pick) => pick !== undefined)
  const meansSites = asked.every((name) => isScalpElectrode(name) && !/^A([3-9]|\d\d)$/i.test(name))
  if (meansSites && picks.some(({ name }) => isSocketName(name))) {
    throw new Problem(
      'needs-montage',
      `The labels of ${fileName} number the amplifier's sockets, as on a BioSemi, and are not 10-10 sites; ` +
        `name its ${usualAmong(pool).length} channels in order (--montage A,B,..., with - for one to leave out).`,
    )
  }
  if (picks.length < asked.length) {
    if (!namesKnown) throw needsMontage(fileName, usualAmong(pool).length)
    const missing = asked.filter((_, at) => !found[at]).join(', ')
    throw new Problem(
      'missing-electrode',
      `${fileName} has no ${missing} (it has ${namesOf(usualAmong(pool)).join(', ')}); ` +
        'choose among those, or correct the names (--montage).',
    )
  }
  refuseRepeats(
    picks.map((pick) => pick.labelled),
    'The choice of channels',
  )
  return picks
}

function warningsOf(picks: readonly Candidate[], unread: readonly Candidate[]): string[] {
  const leftOut = Object.entries(LEFT_OUT_WARNINGS).flatMap(([reason, warning]) => {
    const names = namesOf(unread.filter((candidate) => candidate.leftOut === reason))
    return names.length > 0 ? [warning(names.join(', '))] : []
  })
  const bad = namesOf(picks.filter((pick) => pick.leftOut === 'bad'))
  return [
    ...leftOut,
    ...(bad.length > 0 ? [`Channels that are marked bad were read: ${bad.join(', ')}.`] : []),
    ...(namesOf(picks).some(isSocketName) ? [SOCKET_WARNING] : []),
  ]
}

/** Names signals or bare labels, by the montage where there is one, and keeps those asked for. */
export function chooseChannels(
  fileName: string,
  channels: readonly (Named | string)[],
  options: ReadOptions,
): ChannelChoice {
  const signals = channels.map((channel): Named => (typeof channel === 'string' ? { label: channel } : channel))
  const { montage, channels: wanted = [], asLabelled } = options
  const all = candidatesOf(signals)
  const usual = usualAmong(all)
  // A montage may count the channels that are left out, or not.
  const named = [usual, all].find(({ length }) => length === montage?.length)
  if (montage && !named && !namesOf(usual).some(isScalpElectrode)) {
    throw new Problem(
      'needs-montage',
      `${fileName} has ${usual.length} channels and the montage names ${montage.length}; ` +
        'give one name for each, with - for a channel to leave out.',
    )
  }
  const mapped = montage && named && byMontage(named, montage)
  const unused = montage && !named ? ['The file names its electrodes, so the montage was not used.'] : []
  const namesKnown = Boolean(mapped) || !signals.every(({ name, label }) => isNumberedLabel(name ?? label))
  const asked = wanted.length > 0 ? askedFor(fileName, mapped?.picks ?? all, wanted, namesKnown) : mapped?.picks

  const plain = (asked ?? all.filter(({ leftOut }) => leftOut !== 'empty')).map((c) => ({ ...c, name: c.labelled }))
  const picks = asLabelled ? plain : (asked ?? usual)
  const unread = wanted.length > 0 || asLabelled ? [] : all.filter((other) => !(named ?? usual).includes(other))
  return {
    picks,
    labels: (named ?? usual).map(({ label }) => label),
    namesKnown,
    labelledNames: namesOf(plain).join() === namesOf(picks).join() ? undefined : namesOf(plain),
    warnings: [...(mapped?.warnings ?? unused), ...warningsOf(picks, unread)],
  }
}
