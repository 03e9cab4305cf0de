import { groupedBy } from '../../../matching'
import type { RecordingFacts, Transaction } from '../../../registry'
import type { Fingerprint } from './fingerprint'

/** An item of a person's replay log. */
export interface UsedSignal {
  purpose: RecordingFacts['purpose']
  fingerprint: Fingerprint
}

export function logUsedSignal(tx: Transaction, personUid: string, used: UsedSignal): Promise<void> {
  return tx.fingerprints.append(personUid, used, joinedEndToEnd)
}

/** One long fingerprint holds every piece of the short ones, and is much quicker to read and to search. */
function joinedEndToEnd(log: UsedSignal[]): UsedSignal[] {
  const kindOf = ({ purpose, fingerprint }: UsedSignal): string =>
    JSON.stringify([purpose, fingerprint.banks.map(({ electrodes }) => electrodes)])
  return groupedBy(log, kindOf).map((alike) => {
    const [{ purpose, fingerprint: first }] = alike
    const banks = first.banks.map(({ electrodes }, bank) => ({
      electrodes,
      signs: Buffer.concat(alike.map(({ fingerprint }) => fingerprint.banks[bank].signs)),
    }))
    return { purpose, fingerprint: { banks } }
  })
}
