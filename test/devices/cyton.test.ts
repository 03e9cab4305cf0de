import { describe, expect, it } from 'vitest'
import type { EmulatorOptions } from '@main/devices/emulator'
import { finished, MemoryLink, pass, plugIn, rampIndices, streamRamp, useFakeClock } from './rig'
import { Transcript } from './transcript'

useFakeClock()

async function stream(options: EmulatorOptions = {}) {
  const { board, link } = plugIn(options)
  const [device, heard] = [await link.open('cyton'), new Transcript()]
  await device.start(heard)
  await pass(0.5)
  return { board, link, device, heard }
}

const spread = (rows: number[][], channel: number) => {
  const values = rows.map((row) => row[channel])
  return Math.max(...values) - Math.min(...values)
}

describe('opening', () => {
  it('stops, resets, sets the mode and starts, and stops again on closing', async () => {
    const { link, device } = await stream()
    await device.close()
    expect(link.written).toBe('sv/0>dbs')
  })

  it('takes over a board left streaming in analog mode, with time stamps, another gain and a channel off', async () => {
    const { board, link } = plugIn({ offsetsMicrovolts: [9000, 9000] })
    board.receive(Buffer.from('/2<x1000110X2b'))
    await pass(1)
    const heard = new Transcript()
    await (await link.open('cyton')).start(heard)
    await pass(1)
    expect(heard.rows.length).toBeGreaterThan(240)
    for (const value of heard.rows[100].slice(0, 2)) expect(Math.abs(value - 9000)).toBeLessThan(200)
  })

  it('is not fooled by $$$ among samples, or by a banner in single bytes with CRLF', async () => {
    const { board, link } = plugIn({ board: 'daisy' })
    link.tamper = (text) => text.replace('\n', '\r\n')
    const send = (bytes: Buffer) =>
      Buffer.concat([Buffer.from('\xa0$$$\xc0'), bytes]).forEach((byte) => link.deliver(Buffer.of(byte)))
    board.connect({ send, congested: false })
    expect((await link.open('cyton')).info).toMatchObject({ rateHz: 125, label: 'Cyton with Daisy on PORT' })
  })

  it.each([
    ['Firmware: v2.0.1', 'sv>d'],
    ['', 'svd'],
  ])('sends older firmware (%s) only what it knows', async (firmware, commands) => {
    const { link } = plugIn()
    link.tamper = (text) => text.replace('Firmware: v3.1.2', firmware)
    await link.open('cyton')
    expect(link.written).toBe(commands)
  })

  const failures: [string, () => MemoryLink, RegExp][] = [
    [
      'a board that is off',
      () => {
        const { board, link } = plugIn()
        board.inject({ kind: 'switch-off' })
        return link
      },
      /gets no answer from the Cyton; switch the board on \(to PC\).*wireless mice/,
    ],
    [
      'a radio link without a banner',
      () => tampered(/OpenBCI[^]*/, ''),
      /in radio contact but does not answer a reset/,
    ],
    ['a dead converter', () => tampered('0x3E', '0x00'), /converter that does not answer; fit a fresh battery/],
    ['a setting that is not confirmed', () => tampered(/updating.*/, ''), /did not accept a setting/],
    ['a silent device', () => new MemoryLink(), /does not answer like a Cyton; choose another port/],
    ['another kind of board', () => plugIn({ board: 'thinkgear' }).link, /does not answer like a Cyton/],
    ['a cable pulled meanwhile', () => Object.assign(new MemoryLink(), { lost: true }), /was unplugged/],
  ]

  function tampered(from: RegExp | string, to: string) {
    const { link } = plugIn()
    link.tamper = (text) => text.replace(from, to)
    return link
  }

  it.each(failures)('names %s, and lets go of the port', async (_, makeLink, message) => {
    const link = makeLink()
    await expect(link.open('cyton')).rejects.toMatchObject({ code: 'device', message: expect.stringMatching(message) })
    expect(link.closed).toBe(true)
  })
})

describe.each([
  ['firmware 2', { firmware: 2 }, 0],
  ['firmware 2 and a Daisy', { firmware: 2, board: 'daisy' }, 0],
  ['half-second clumps', { firmware: 2 }, 0.5],
] as const)('with %s', (_, options, seconds) => {
  it('both checks work', async () => {
    const { board, device, heard } = await stream(options)
    board.inject({ kind: 'clumps', seconds })
    expect((await finished(device.selfTest!())).passed).toBe(true)
    const impedances = await finished(device.measureImpedance!())
    impedances.forEach(({ kiloohms }, channel) => expect(kiloohms).toBeCloseTo(20 + 15 * channel, -0.7))
    expect(heard.faults).toEqual([])
  })
})

describe('firmware 2', () => {
  it('is emulated with its own replies', async () => {
    const { board, link } = plugIn({ firmware: 2 })
    const replies: string[] = []
    link.listen((bytes) => replies.push(bytes.toString()))
    for (const command of ['=', 'z401Z', 'V']) board.receive(Buffer.from(command))
    expect(replies).toEqual(['Lead off set for 4\r\n$$$'])
  })

  it.each(['Lead off failure: too few chars$$$', ''])(
    'is not taken at its word when it answers "%s"',
    async (reply) => {
      const { link, device } = await stream({ firmware: 2 })
      link.tamper = (text) => (text.startsWith('Lead off') ? reply : text)
      await expect(finished(device.measureImpedance!())).rejects.toThrow('did not accept a setting')
    },
  )
})

describe('a reboot', () => {
  it.each(['cyton', 'daisy'] as const)('of a %s is a gap, after which the stream goes on', async (id) => {
    const { board, heard } = await streamRamp(id)
    await pass(1)
    board.inject({ kind: 'reboot' })
    await pass(2)
    expect([heard.losses, heard.faults]).toEqual([[null], []])
    expect(heard.untruths(rampIndices(id, heard))).toEqual([])
    expect(heard.rows.length).toBeGreaterThan(2 * heard.gaps[0].atSample)
  })

  it('that loses the Daisy is a fault, since the channels are no longer the same', async () => {
    const { board, link, heard } = await stream({ board: 'daisy' })
    link.tamper = (text) => text.replace(/On Daisy.*\n/, '')
    board.inject({ kind: 'reboot' })
    await pass(3)
    expect(heard.faults.map((fault) => fault.message)).toEqual([expect.stringContaining('reseat the Daisy')])
    expect(link.closed).toBe(true)
  })
})

describe('impedance', () => {
  const eight = [5, 51, 120, 400, 740, 900, 2400, 3000]

  it.each([
    ['cyton', eight],
    ['daisy', [...eight, 10, 20, 30, 40, 60, 70, 80, 90]],
  ] as const)('%s: reads each electrode, once it has settled, without touching SRB2', async (board, kiloohms) => {
    const { device, link } = await stream({ board, kiloohms })
    const impedances = await finished(device.measureImpedance!())
    expect(impedances.map(({ electrode }) => electrode)).toEqual(device.info.electrodes)
    impedances.forEach((reading, k) =>
      expect(Math.abs(reading.kiloohms - kiloohms[k])).toBeLessThan(1 + kiloohms[k] / 100),
    )
    expect(impedances.slice(4, 8).map(({ status }) => status)).toEqual(['good', 'fair', 'fair', 'bad'])
    expect(link.written).toContain('z101Zbsz100Zz201Z')
    expect(link.written).not.toContain('x')
  })

  it('calls a railed electrode bad, though it shows no tone', async () => {
    const { board, device } = await stream()
    board.inject({ kind: 'electrode', electrode: 'C3', state: 'railed' })
    const bad = (await finished(device.measureImpedance!())).filter(({ status }) => status === 'bad')
    expect(bad.map(({ electrode }) => electrode)).toEqual(['C3'])
  })

  it('is a gap in the stream, and none of its tone reaches the listener', async () => {
    const { device, heard } = await stream({ kiloohms: new Array(8).fill(2000) })
    await finished(device.measureImpedance!())
    await pass(1)
    expect(heard.losses).toEqual([null])
    expect(heard.rows.length - heard.gaps[0].atSample).toBeGreaterThan(200)
    for (let channel = 0; channel < 8; channel++) expect(spread(heard.rows, channel)).toBeLessThan(400)
  })

  it('measures again after a lost packet', async () => {
    const { board, device } = await stream({ kiloohms: eight.map(() => 500) })
    const measuring = device.measureImpedance!()
    await pass(1)
    board.inject({ kind: 'lose-packets', count: 3 })
    expect((await finished(measuring))[0].kiloohms).toBeCloseTo(500, -0.5)
  })

  it('refuses a second check meanwhile, and ends when the board is disconnected', async () => {
    const { device, link, heard } = await stream()
    const measuring = device.measureImpedance!()
    await expect(device.selfTest!()).rejects.toMatchObject({ code: 'busy' })
    await pass(1)
    await device.close()
    await expect(finished(measuring)).rejects.toMatchObject({ code: 'cancelled' })
    expect(link.written).toMatch(/z101Zbsd$/)
    expect(heard.faults).toEqual([])
  })

  it('ends in one fault when the board dies meanwhile', async () => {
    const { board, device, heard } = await stream()
    const measuring = device.measureImpedance!()
    await pass(1)
    board.inject({ kind: 'switch-off' })
    await expect(finished(measuring)).rejects.toThrow('stopped sending')
    expect(heard.faults).toHaveLength(1)
  })
})

describe('the self-test', () => {
  it.each(['cyton', 'daisy'] as const)('passes a sound %s, and returns to the electrodes', async (board) => {
    const { device, heard } = await stream({ board })
    const { passed, channels } = await finished(device.selfTest!())
    await pass(1)
    expect(passed).toBe(true)
    for (const { amplitudeMicrovolts } of channels) expect(amplitudeMicrovolts).toBeCloseTo(1875, 0)
    expect(heard.rows.length - heard.gaps[0].atSample).toBeGreaterThan(100)
    expect(spread(heard.rows, 0)).toBeLessThan(400)
  })

  it.each([
    ['at half its gain', 'x3055110X', ['C3']],
    ['that is dead', '5', ['P3']],
    ['whose wave is too slow', '-', ['Fp1', 'Fp2', 'C3', 'C4', 'P3', 'P4', 'O1', 'O2']],
  ])('fails a channel %s', async (_, sabotage, failing) => {
    const { board, link, device } = await stream()
    link.answer = (bytes) => board.receive(Buffer.from(bytes.toString('latin1').replace('=', `=${sabotage}`)))
    const { passed, channels } = await finished(device.selfTest!())
    expect(passed).toBe(false)
    expect(channels.filter((channel) => !channel.passed).map(({ electrode }) => electrode)).toEqual(failing)
  })

  it('never streams its wave as EEG if the board cannot be set back', async () => {
    const { board, link, device, heard } = await stream()
    link.answer = (bytes) => bytes.toString() !== 'd' && board.receive(bytes)
    await finished(device.selfTest!())
    await pass(1)
    expect(heard.faults).toHaveLength(1)
    expect(heard.rows).toHaveLength(heard.gaps[0].atSample)
  })
})
