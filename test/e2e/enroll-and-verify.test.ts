import { cpSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest'
import { Emulator } from '@main/devices/emulator'
import { readRecordingFile } from '@main/formats'
import { describeOnRealData } from '../support/real-data'
import { arithmeticFile } from '../support/shared-folder'
import { App, HOSTS } from './support/app'
import { cliJson } from './support/cli'
import { button, connectBoard, enroll, goTo, outcome, unlock, verify } from './support/steps'

const WIRING = 'Fp1,Fp2,C3,C4,P3,P4,O1,O2'
const OTHERS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]
const NEWCOMER = 12
const STRANGER = 20

/** Fast enough to be quick, and slow enough for a busy machine to keep up with the serial port. */
const SPEED = 4

const recordingOf = async (person: number, task: 'baseline' | 'math', startSeconds = 0) =>
  (await readRecordingFile(arithmeticFile(person, task), { startSeconds })).recording

describeOnRealData('a Cyton on a serial port, playing real EEG', () => {
  let site: string
  beforeAll(async () => {
    site = mkdtempSync(join(tmpdir(), 'thoughtprint-site-'))
    for (const person of OTHERS) {
      const file = arithmeticFile(person, 'baseline')
      await cliJson(['enroll', `other-${person}`, file, '--consent', '--channels', WIRING], { store: site })
    }
  })
  afterAll(() => rmSync(site, { recursive: true }))

  it.each(HOSTS)('enrolls a person by clicking, and after a restart tells them from a stranger: %s', async (host) => {
    const emulator = await Emulator.start({ signal: await recordingOf(NEWCOMER, 'baseline'), speed: SPEED })
    onTestFinished(() => emulator.stop())
    const app = new App(host)
    onTestFinished(() => app.close())
    cpSync(site, app.store, { recursive: true })

    await app.start()
    await unlock(app.page)
    await connectBoard(app.page, emulator.port)
    await enroll(app.page, { id: 'newcomer', protocol: 'quick' })
    await app.screenshots(`real-enrolled-${host}`)

    await app.restart()
    await unlock(app.page)
    await goTo(app.page, 'People')
    await app.page.getByText('newcomer', { exact: true }).first().waitFor()

    emulator.play(await recordingOf(NEWCOMER, 'math'))
    await connectBoard(app.page, emulator.port)
    expect(await verify(app.page, 'newcomer')).toBe('Accepted')
    await app.screenshots(`real-accepted-${host}`)

    emulator.play(await recordingOf(STRANGER, 'math'))
    expect(await verify(app.page, 'newcomer')).toBe('Rejected')
    await app.screenshots(`real-rejected-${host}`)
    expect(await app.accessibilityFaults()).toEqual([])

    emulator.play(await recordingOf(NEWCOMER, 'math', 30))
    emulator.inject({ kind: 'electrode', electrode: 'Fp2', state: 'flat' })
    await button(app.page, 'Done').click()
    await app.page.getByText('Flat, with no signal: Fp2').waitFor()
    await button(app.page, 'Start').click()
    await button(app.page, 'Go on without it').waitFor()
    await app.screenshots(`real-go-on-without-${host}`)
    await button(app.page, 'Go on without it').click()
    expect(await outcome(app.page)).toBe('Accepted')
    await app.page.getByText('decided without Fp2').waitFor()
    await app.screenshots(`real-without-electrode-${host}`)
    await app.page.getByLabel('I have checked by other means that this is newcomer').check()
    await button(app.page, 'Keep as a visit').click()
    await app.page.getByText('newcomer now has 2 visits').waitFor()
    await app.screenshots(`real-kept-${host}`)

    // The command line shares the store that the window wrote.
    const people = await cliJson(['people'], { store: app.store })
    expect(people).toHaveLength(OTHERS.length + 1)
    expect(people).toContainEqual(expect.objectContaining({ id: 'newcomer', simulated: false }))
  })
})
