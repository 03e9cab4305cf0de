import { describe, expect, it } from 'vitest'
import { checkUp } from '@main/devices/checkup'
import { BOARD_IDS, type BoardId } from '@main/devices/boards'
import type { Fault } from '@main/devices/emulator'
import { clumpAdvice } from '@main/devices/serial/clump-advice'
import { finished, kindOf, pass, plugIn, useFakeClock } from './rig'

useFakeClock()

describe('a checkup', () => {
  it("tallies the link apart from its own interruptions, runs a Cyton's checks and closes it", async () => {
    const { board, link } = plugIn()
    const checking = checkUp(await link.open('cyton'), () => undefined)
    await pass(1)
    board.inject({ kind: 'lose-packets', count: 9 })
    const checkup = await finished(checking)
    expect(checkup).toMatchObject({ lostSamples: 10, gaps: 1, selfTest: { passed: true } })
    expect(checkup.measuredRateHz).toBeCloseTo(250, 0)
    expect([checkup.impedances?.length, link.closed]).toEqual([8, true])
  })

  async function checkWith(id: BoardId, ...faults: Fault[]) {
    const { board, link } = plugIn({ board: id })
    const device = await link.open(kindOf(id))
    for (const fault of faults) board.inject(fault)
    return finished(
      checkUp(Object.assign(device, { selfTest: undefined, measureImpedance: undefined }), () => undefined),
    )
  }

  it.each(BOARD_IDS)('has nothing to say of a %s with 16 ms clumps, or with a flat electrode', async (id) => {
    const flat = { kind: 'electrode', electrode: 'Fp1', state: 'flat' } as const
    expect(await checkWith(id, { kind: 'clumps', seconds: 0.016 })).toMatchObject({ notices: [], ownContact: null })
    expect((await checkWith(id, flat)).notices).toEqual([])
  })

  it('notices half-second clumps, and has a remedy for each system', async () => {
    const { notices, gaps } = await checkWith('cyton', { kind: 'clumps', seconds: 0.5 })
    expect([notices, gaps]).toEqual([[expect.stringContaining('clumps, 0.5 s apart')], 0])
    expect(clumpAdvice('/dev/ttyUSB3', 0.5, 'linux')).toContain('/sys/bus/usb-serial/devices/ttyUSB3/latency_timer')
    expect(clumpAdvice('COM4', 0.5, 'win32')).toMatch(/Device Manager, open COM4.*Latency Timer/)
    expect(clumpAdvice('/dev/cu.usbserial', 0.5, 'darwin')).toContain('InBufferSize')
  })

  it('notices samples that all come twice', async () => {
    const { notices } = await checkWith('freeeeg32', { kind: 'doubled', on: true }, { kind: 'lose-packets', count: 3 })
    expect(notices).toEqual([expect.stringMatching(/arrives twice.*Old FreeEEG32 firmware/)])
  })

  it.each([
    [26, 'fair'],
    [200, 'bad'],
  ])("takes a ThinkGear's contact value of %d for %s", async (poorSignal, severity) => {
    const { ownContact } = await checkWith('thinkgear', { kind: 'contact', poorSignal })
    expect(ownContact).toMatchObject({ electrode: 'Fp1', severity })
  })

  it('fails with the reason when the board stops', async () => {
    const { board, link } = plugIn({ board: 'thinkgear' })
    const checking = checkUp(await link.open('thinkgear'), () => undefined)
    board.inject({ kind: 'switch-off' })
    await expect(finished(checking)).rejects.toThrow('has stopped sending')
  })
})
