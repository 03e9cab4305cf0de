import { spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, it, onTestFinished } from 'vitest'
import { describeWithSocat } from '../support/socat'
import { APP_FOLDER, cliJson, runCli } from './support/cli'
import { endOnExit, endProcess, printed } from './support/processes'

it('lists ports, or says why it cannot, without failing', async () => {
  const { ports, warning } = await cliJson(['devices'])
  expect(ports).toBeInstanceOf(Array)
  expect(warning ?? 'could not be listed').toContain('could not be listed')
})

describeWithSocat('the emulate and devices commands', () => {
  it('show a staged fault in a check, and leave no port behind', async () => {
    const words = ['emulate', '--board', 'daisy', '--speed', '20', '--interactive']
    const emulator = endOnExit(spawn(process.execPath, [join(APP_FOLDER, 'out', 'main', 'cli.js'), ...words]))
    onTestFinished(() => endProcess(emulator))
    const port = await printed(emulator, / is on (.+)\n/)
    const type = (line: string, answer: RegExp) => {
      emulator.stdin.write(`${line}\n`)
      return printed(emulator, answer, emulator.stderr)
    }

    await type('lose many', /give a number/)
    await type('railed T7', /Done/)
    const { device, selfTest, impedances } = await cliJson(['devices', '--check', port])
    expect([device.rateHz, selfTest.passed]).toEqual([125, true])
    expect(impedances.filter(({ status }: { status: string }) => status !== 'good')).toMatchObject([
      { electrode: 'T7' },
    ])

    await type('off', /Done/)
    const off = await runCli(['devices', '--check', port])
    expect([off.status, off.stderr]).toEqual([
      2,
      expect.stringMatching(/^The dongle .* gets no answer from the Cyton[^\n]*\n$/),
    ])

    await endProcess(emulator)
    expect([emulator.exitCode, existsSync(dirname(port))]).toEqual([0, false])
  })
})
