import { expect, it } from 'vitest'
import { transferableCopyOf } from '@main/station/compute/transferable-copy'

it('copies only the samples in view, and leaves the original whole after the transfer', async () => {
  const whole = Float64Array.from({ length: 600_000 }, (_, n) => n)
  const data = { trials: [{ samples: whole.subarray(5, 2005) }, { samples: whole }], key: Uint8Array.of(7), none: null }
  const { value, transfer } = await transferableCopyOf(data)
  expect(transfer.map(({ byteLength }) => byteLength / 8)).toEqual([2000, 600_000])
  const { trials, ...rest } = structuredClone(value, { transfer }) as typeof data
  expect([trials[0].samples[0], trials[1].samples[599_999], whole[599_999]]).toEqual([5, 599_999, 599_999])
  expect(rest).toEqual({ key: Uint8Array.of(7), none: null })
})
