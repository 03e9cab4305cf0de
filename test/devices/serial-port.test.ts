import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import { listPorts, openDevice } from '@main/devices'
import { BOARD_IDS, BOARDS } from '@main/devices/boards'
import { Emulator, type EmulatorOptions } from '@main/devices/emulator'
import { openingProblem } from '@main/devices/serial/port-problems'
import { describeWithSocat } from '../support/socat'
import { kindOf } from './rig'
import { Transcript } from './transcript'

function scratchPath(name: string) {
  const folder = mkdtempSync(join(tmpdir(), 'ports-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  return join(folder, name)
}

describe('listing ports', () => {
  it('puts likely boards first, then other USB ports', async () => {
    const { ports, warning } = await listPorts(async () => [
      { path: 'S10' },
      { path: 'S2' },
      { path: 'USB0', vendorId: '2341', productId: '0043', manufacturer: 'Arduino' },
      { path: 'USB1', vendorId: '0403', productId: '6015', manufacturer: 'FTDI' },
      { path: 'ACM0', vendorId: '0483', productId: '5740' },
      { path: 'tty.MindWaveMobile-SerialPo' },
    ])
    expect(warning).toBeNull()
    expect(ports.map(({ path, likely }) => `${path} ${likely}`)).toEqual([
      'ACM0 freeeeg32',
      'tty.MindWaveMobile-SerialPo thinkgear',
      'USB1 cyton',
      'USB0 null',
      'S2 null',
      'S10 null',
    ])
  })

  it('gives a warning where it fails', async () => {
    const listing = await listPorts(() => Promise.reject(new Error('spawn udevadm ENOENT')))
    expect(listing).toEqual({ ports: [], warning: expect.stringContaining('udev is not installed; install udev') })
    expect(listing.warning).not.toContain('ENOENT')
  })
})

describe('a machine whose serialport has no native build', () => {
  afterEach(() => vi.doUnmock('serialport'))

  it('still has the simulator, and says why it has no ports', async () => {
    vi.resetModules()
    vi.doMock('serialport', () => Promise.reject(new Error('No native build was found')))
    const devices = await import('@main/devices')
    expect((await devices.openDevice({ kind: 'simulator', person: 'a' })).info.source).toBe('simulated')
    expect((await devices.listPorts()).warning).toContain('could not be listed')
    await expect(devices.openDevice({ kind: 'cyton', port: scratchPath('port') })).rejects.toThrow('reinstall')
  })
})

describe('a port that will not open', () => {
  it.each([
    ['Error: Permission denied, cannot open PORT', /do not have permission.*join the group "dialout" \(sudo usermod/],
    ['Error: Resource busy, cannot open PORT', /Another program is using PORT/],
    ['Opening PORT: Access denied', /Another program is using PORT/],
    ['Opening PORT: File not found', /Nothing is plugged in at PORT/],
    ['Error: Input/output error, cannot open PORT', /could not be opened \(Input\/output error/],
  ])('"%s" has its own advice', async (cause, advice) => {
    expect((await openingProblem('PORT', new Error(cause))).message).toMatch(advice)
  })

  it('may have no dongle in it', async () => {
    await expect(openDevice({ kind: 'cyton', port: scratchPath('port') })).rejects.toThrow('Nothing is plugged in')
  })

  it.skipIf(process.platform === 'win32')('may be a file, which is left as it was', async () => {
    const port = scratchPath('recording.edf')
    writeFileSync(port, 'precious')
    await expect(openDevice({ kind: 'cyton', port })).rejects.toThrow('is not a serial port')
    expect(readFileSync(port, 'utf8')).toBe('precious')
  })
})

describeWithSocat('through a real serial port', () => {
  async function emulate(options: EmulatorOptions) {
    const emulator = await Emulator.start({ speed: 10, ...options })
    onTestFinished(() => emulator.stop())
    return emulator
  }
  const until = (condition: () => boolean) => vi.waitUntil(condition, { timeout: 30_000 })

  it.each(BOARD_IDS)('a %s streams, is unplugged, and streams again after a replug', async (board) => {
    const emulator = await emulate({ board })
    for (let plugged = 0; plugged < 2; plugged++) {
      const [device, heard] = [await openDevice({ kind: kindOf(board), port: emulator.port }), new Transcript()]
      await device.start(heard)
      await until(() => heard.rows.length > BOARDS[board].rateHz)
      expect(heard.rows[0]).toHaveLength(BOARDS[board].wiring.length)
      await emulator.unplug()
      await until(() => heard.faults.length > 0)
      expect(heard.faults[0].message).toContain('was unplugged')
      await emulator.replug()
    }
  })

  it('a port is busy while it is open, and free afterwards', async () => {
    const choice = { kind: 'cyton', port: (await emulate({})).port } as const
    const first = await openDevice(choice)
    await expect(openDevice(choice)).rejects.toThrow('Another program is using')
    await first.close()
    await (await openDevice(choice)).close()
  })

  it('a board that is off can be switched on and tried again', async () => {
    const emulator = await emulate({})
    emulator.inject({ kind: 'switch-off' })
    await expect(openDevice({ kind: 'cyton', port: emulator.port })).rejects.toThrow('switch the board on')
    emulator.inject({ kind: 'switch-on' })
    const device = await openDevice({ kind: 'cyton', port: emulator.port })
    expect((await device.selfTest!()).passed).toBe(true)
    await device.close()
  })
})
