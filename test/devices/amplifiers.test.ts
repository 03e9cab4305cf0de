import { describe, expect, it, vi } from 'vitest'
import { BOARD_IDS, BOARDS, type BoardId } from '@main/devices/boards'
import type { Fault } from '@main/devices/emulator'
import { finished, kindOf, MemoryLink, pass, plugIn, rampIndices, streamRamp, useFakeClock } from './rig'
import { Transcript } from './transcript'

useFakeClock()

/** A second of signal, the fault, and then `seconds` more. */
async function survive(id: BoardId, fault: Fault, seconds = 1) {
  const { board, heard } = await streamRamp(id)
  await pass(1)
  board.inject(fault)
  await pass(seconds)
  const indices = rampIndices(id, heard)
  expect(heard.faults).toEqual([])
  expect(heard.untruths(indices)).toEqual([])
  expect(heard.rows.length - (heard.gaps.at(-1)?.atSample ?? 0)).toBeGreaterThan(BOARDS[id].rateHz / 2)
  return heard
}

describe.each(BOARD_IDS)('%s', (id) => {
  const { rateHz, wiring } = BOARDS[id]

  it('delivers every sample once, in microvolts, at the rate that it declares', async () => {
    const { device, heard } = await streamRamp(id)
    await pass(3)
    expect(device.info).toMatchObject({ kind: kindOf(id), source: 'live', rateHz, electrodes: wiring })
    expect(heard.untruths(rampIndices(id, heard))).toEqual([])
    expect(heard.gaps).toEqual([])
    expect(heard.rows.length / rateHz).toBeCloseTo(3, 0.8)
  })

  it('takes a montage for all its channels or for the first few, unless its one electrode is fixed', async () => {
    const montage = wiring.map((_, channel) => `E${channel}`)
    expect((await plugIn({ board: id }).link.open(kindOf(id), montage)).info.electrodes).toEqual(montage)
    expect((await plugIn({ board: id }).link.open(kindOf(id), ['Cz', 'Pz'])).info.electrodes).toEqual(
      id === 'thinkgear' ? wiring : ['Cz', 'Pz'],
    )
  })

  it.each<Fault>([
    { kind: 'lose-bytes', count: 1 },
    { kind: 'lose-bytes', count: 33 },
    { kind: 'lose-bytes', count: 105 },
    { kind: 'noise', bytes: 500 },
    { kind: 'false-start' },
  ])('resynchronises after %o and marks one gap', async (fault) => {
    expect((await survive(id, fault)).gaps).toHaveLength(1)
  })

  it('loses nothing when bytes come in clumps', async () => {
    expect((await survive(id, { kind: 'clumps', seconds: 0.25 })).gaps).toEqual([])
  })

  it.each([0.5, 1])('loses nothing, and still measures the rate, when bytes come %d s at a time', async (seconds) => {
    const { board, device, heard } = await streamRamp(id)
    board.inject({ kind: 'clumps', seconds })
    await pass(7.5)
    expect([heard.gaps, heard.faults, heard.untruths(rampIndices(id, heard))]).toEqual([[], [], []])
    expect(heard.rows.length / rateHz).toBeGreaterThan(6.4)
    expect(device.measuredRateHz!()! / rateHz).toBeCloseTo(1, 2)
  })

  it('tells a silence from a clump', async () => {
    const { board, heard } = await streamRamp(id)
    board.inject({ kind: 'clumps', seconds: 0.5 })
    await pass(2.2)
    board.inject({ kind: 'lose-packets', count: 512 })
    await pass(4)
    expect(heard.losses).toContain(null)
    expect(heard.faults).toEqual([])
  })

  it('marks a silence of exactly 512 packets, which no counter shows', async () => {
    expect((await survive(id, { kind: 'lose-packets', count: 512 }, 3)).losses).toEqual([null])
  })

  it.each([-2.5, -0.5, 0.5, 2.5])('measures a clock that is %d percent off, through clumps', async (percent) => {
    const { board, link } = plugIn({ board: id, signal: { person: 'a' } })
    board.inject({ kind: 'clock', percent })
    board.inject({ kind: 'clumps', seconds: 0.1 })
    const [device, heard] = [await link.open(kindOf(id)), new Transcript()]
    await device.start(heard)
    await pass(1)
    expect(device.measuredRateHz!()).toBeNull()
    await pass(6)
    expect(device.measuredRateHz!()! / rateHz).toBeCloseTo(1 + percent / 100, 3)
    expect([heard.gaps, heard.faults]).toEqual([[], []])
  })

  it('refuses a board that runs at half its declared rate', async () => {
    const { heard } = await streamRamp(id, { speed: 0.5 })
    await pass(6)
    expect(heard.faults[0].message).toMatch(new RegExp(`sends \\d+ samples a second, not ${rateHz}`))
  })

  it('gives up on silence, lets go of the port and repeats no sample', async () => {
    const { board, link, heard } = await streamRamp(id)
    await pass(1)
    board.inject({ kind: 'switch-off' })
    const received = heard.rows.length
    await pass(10)
    expect(heard.faults).toHaveLength(1)
    expect(heard.faults[0].message).toMatch(/has stopped sending; check its (battery|power)/)
    expect([heard.rows.length, link.closed]).toEqual([received, true])
  })

  it('tells endless noise from silence', async () => {
    const { link, heard } = await streamRamp(id)
    await pass(1)
    link.tamper = (text) => '\x11'.repeat(text.length)
    await pass(5)
    expect(heard.faults[0].message).toContain('only damaged data')
  })

  it('reports an unplugged cable at once', async () => {
    const { link, heard } = await streamRamp(id)
    link.lost = true
    await pass(0.1)
    expect(heard.faults.map((fault) => fault.message)).toEqual([expect.stringContaining('was unplugged')])
  })

  it('says nothing more and leaves no timer once it is closed', async () => {
    const { board, device, link, heard } = await streamRamp(id)
    await pass(1)
    await finished(device.close())
    const received = heard.rows.length
    await pass(6)
    board.connect(null)
    expect([heard.rows.length, heard.gaps, heard.faults, link.closed]).toEqual([received, [], [], true])
    expect(vi.getTimerCount()).toBe(0)
  })
})

describe('lost packets', () => {
  // The packet before a break is dropped too: nothing vouches for its tail.
  it.each([
    ['cyton', 1, 2],
    ['cyton', 150, 151],
    ['freeeeg32', 7, 8],
    ['daisy', 9, 5],
  ] as const)('%s: %d lost packets cost %d samples', async (id, count, samples) => {
    const [lost, ...others] = (await survive(id, { kind: 'lose-packets', count }, 2)).losses
    // With a Daisy, a break that splits two pairs costs one sample more.
    expect(id === 'daisy' ? [samples, samples + 1] : [samples]).toContain(lost)
    expect(others).toEqual([])
  })

  it('thinkgear: they show as a short second', async () => {
    const { board, heard } = await streamRamp('thinkgear')
    await pass(3.3)
    board.inject({ kind: 'lose-packets', count: 40 })
    await pass(2)
    expect(heard.losses).toEqual([40])
  })

  it('trusts neither the counter nor the pace after this computer has slept', async () => {
    const { board, device, heard } = await streamRamp('cyton')
    await pass(1)
    const now = performance.now.bind(performance)
    vi.spyOn(performance, 'now').mockImplementation(() => now() + 60_000)
    board.inject({ kind: 'lose-packets', count: 10 })
    await pass(7)
    expect([heard.losses, heard.faults]).toEqual([[null], []])
    expect(device.measuredRateHz!()).toBeCloseTo(250, 0)
    vi.restoreAllMocks()
  })

  it('counts them into the measured rate', async () => {
    const { board, device } = await streamRamp('cyton')
    for (let second = 0; second < 8; second++) {
      board.inject({ kind: 'lose-packets', count: 25 })
      await pass(1)
    }
    expect(device.measuredRateHz!()! / 250).toBeCloseTo(1, 2)
  })
})

describe.each(['freeeeg32', 'thinkgear'] as const)('opening a %s', (kind) => {
  it('never writes to the port', async () => {
    const { link, device } = await streamRamp(kind)
    await pass(1)
    await device.close()
    expect(link.written).toBe('')
  })

  it('tells a silent port from another kind of board, and lets go of both', async () => {
    const [silent, other] = [new MemoryLink(), plugIn({ board: kind === 'thinkgear' ? 'freeeeg32' : 'thinkgear' }).link]
    await expect(silent.open(kind)).rejects.toThrow(/^No .* is sending on PORT/)
    await expect(other.open(kind)).rejects.toThrow('is not the raw EEG of')
    expect([silent.closed, other.closed]).toEqual([true, true])
  })
})

it('marks a gap where a FreeEEG32 reboots', async () => {
  const { board, heard } = await streamRamp('freeeeg32')
  await pass(1.1)
  board.inject({ kind: 'reboot' })
  await pass(1)
  expect(heard.gaps).toHaveLength(1)
  expect(heard.rows.length).toBeGreaterThan(1000)
})
