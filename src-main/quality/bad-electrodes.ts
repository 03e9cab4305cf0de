import { electrodesIn, mostLeftOut } from '@shared/electrodes'
import type { Finding, LeftOutElectrode } from '@shared/quality'
import type { Recording } from '../signal/recording'
import { leavesNoEeg, LIMITS, withLowerCaseStart } from './checks'
import { bridges, SHORTEST_SECONDS } from './peers'
import { type WindowChecks, checkWindows, checksWithout } from './window-checks'

/**
 * The electrodes that carry no EEG of their own for most of a recording: flat, railed, swamped or bridged.
 * `checkedPieces` are consecutive. Of two bridged electrodes both are named, or one if `maxLeftOut` has room for no more.
 */
export function badElectrodes(checkedPieces: readonly WindowChecks[], maxLeftOut: number): LeftOutElectrode[] {
  const { names } = checkedPieces[0]
  const faults = names.map((): Finding[] => [])
  const bridged = new Map<string, { pair: [string, string]; windows: number }>()
  let counted = 0
  for (const { windows, findings, measures } of checkedPieces) {
    for (const window of windows.keys()) {
      const ruin = findings.map((channel) => channel[window].find(leavesNoEeg))
      const alive = [...names.keys()].filter((channel) => !ruin[channel])
      // A window that is lost whichever electrodes are left out says nothing about any one of them.
      if (names.length - alive.length > Math.max(maxLeftOut, mostLeftOut(names.length))) continue
      counted++
      ruin.forEach((found, channel) => found && faults[channel].push(found))
      const cells = measures.map((channel) => channel[window])
      if (cells[0].seconds < SHORTEST_SECONDS) continue
      for (const [a, b, percent] of bridges(cells, alive)) {
        const known = bridged.get(`${a} ${b}`) ?? { pair: [names[a], names[b]], windows: 0 }
        bridged.set(`${a} ${b}`, { ...known, windows: known.windows + Number(percent < LIMITS.bridged.bad) })
      }
    }
  }

  const dead = names.flatMap((name, channel) =>
    faults[channel].length > counted / 2
      ? [{ name, cause: withLowerCaseStart(commonest(faults[channel]).reason) }]
      : [],
  )
  const pairs = [...bridged.values()].filter(({ windows }) => windows > counted / 2).map(({ pair }) => pair)
  const withBridged = (named: [string, string][]): LeftOutElectrode[] =>
    names.flatMap((name) => {
      const other = named.find(([own]) => own === name)?.[1]
      return dead.find((each) => each.name === name) ?? (other ? { name, cause: `bridged to ${other}` } : [])
    })
  const later = pairs.map(([a, b]): [string, string] => [b, a])
  const both = withBridged([...pairs, ...later])
  return both.length <= maxLeftOut ? both : withBridged(later)
}

/**
 * What an operator might go on without, from a few seconds of live signal, where even a moment's fault refuses a trial.
 * First with both electrodes of a bridge, then with one.
 */
export function suspectElectrodes(recording: Recording): string[][] {
  const checked = checkWindows(recording)
  const { names, findings } = checked
  const ruined = names.filter((_, channel) => findings[channel].some((found) => found.some(leavesNoEeg)))
  if (ruined.length === names.length) return []
  const others = [checksWithout(checked, ruined)]
  return [names.length, 0]
    .map((maxLeftOut) =>
      electrodesIn(
        names,
        ruined,
        badElectrodes(others, maxLeftOut).map(({ name }) => name),
      ),
    )
    .filter(({ length }) => length > 0)
}

function commonest(faults: readonly Finding[]): Finding {
  const kinds = [...new Map(faults.map((found) => [found.check, found])).values()]
  const count = ({ check }: Finding): number => faults.filter((found) => found.check === check).length
  return kinds.sort((a, b) => count(b) - count(a))[0]
}
