import { percentText } from '@shared/evaluation'
import { plantedMixUps } from '../support/planted-mix-ups'
import { ARITHMETIC_ROWS, daysRow, EMOTIV_ROW, HEADBAND_ROW, titleOf } from '../support/protocol-rows'
import { visitCheckRates } from '../support/visit-checks'

const [SIX_ELECTRODES] = ARITHMETIC_ROWS

async function main() {
  for (const [dataset, channels, mostPeople] of [
    ['arithmetic', SIX_ELECTRODES.channels],
    ['arithmetic', SIX_ELECTRODES.channels, 8],
    ['arithmetic'],
    ['days'],
    ['headband'],
    ['emotiv'],
  ] as [string, string?, number?][]) {
    const { people, samples, falseAlarms, swapped, named, outsider, double } = await plantedMixUps(
      dataset,
      channels,
      mostPeople,
    )
    console.log(`The check on ${dataset}, ${channels ?? 'all electrodes'}: ${samples} samples`)
    console.log(
      `  of ${people} planted: ${swapped} swaps found and ${named} named, ${outsider} outsiders, ${double} doubles`,
    )
    console.log(`  ${falseAlarms.findings.length} findings with nothing planted. ${falseAlarms.notices.join(' ')}`)
    for (const { evidence } of falseAlarms.findings) console.log(`    ${evidence}`)
  }
  for (const [row, mostEnrolled] of [
    [SIX_ELECTRODES, Infinity],
    [SIX_ELECTRODES, 6],
    [SIX_ELECTRODES, 2],
    [daysRow('ses-1', 'ses-2'), Infinity],
    [HEADBAND_ROW, Infinity],
    [EMOTIV_ROW, Infinity],
  ] as const) {
    const rates = Object.entries(await visitCheckRates(row, { mostEnrolled }))
    console.log(`Held or flagged, ${titleOf(row)}, ${mostEnrolled < Infinity ? mostEnrolled : 'two thirds'} enrolled`)
    console.log(`  ${rates.map(([kind, rate]) => `${kind} ${percentText(rate)}`).join(', ')}`)
  }
}

void main()
