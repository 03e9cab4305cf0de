import { cpSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { arithmeticFile, describeOnRealData } from '../support/real-data'
import { cliJson, runCli } from './support/cli'

const CHANNELS = ['--channels', 'C3,C4,P3,P4,O1,O2']
const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, at) => first + at)
const idOf = (subject: number) => `sub-${String(subject).padStart(2, '0')}`

describeOnRealData('the command line, with sixteen people enrolled from baseline', () => {
  const folder = mkdtempSync(join(tmpdir(), 'thoughtprint-claims-'))
  const original = join(folder, 'original')

  async function onFreshCopy<Result>(work: (store: string) => Promise<Result>) {
    const store = mkdtempSync(join(folder, 'copy-'))
    cpSync(original, store, { recursive: true })
    return work(store).finally(() => rmSync(store, { recursive: true }))
  }

  beforeAll(async () => {
    for (const subject of range(1, 16)) {
      const words = ['enroll', idOf(subject), arithmeticFile(subject, 'baseline'), '--consent', ...CHANNELS]
      const result = await cliJson(words, { store: original })
      expect(result).toMatchObject({ id: idOf(subject), provisional: subject < 5 })
      expect(result.secondsKept).toBeGreaterThan(result.secondsRefused)
    }
  }, 600_000)
  afterAll(() => rmSync(folder, { recursive: true }))

  // All 128 claims by strangers are in test/station/verify/real-eeg.test.ts, which needs no process for each.
  it('accepts at least 13 of them on their math recording', async () => {
    const accepts = await onFreshCopy(async (store) => {
      let count = 0
      for (const subject of range(1, 16)) {
        const words = ['verify', idOf(subject), arithmeticFile(subject, 'math'), '--json', ...CHANNELS]
        const { status, stdout } = await runCli(words, { store })
        expect([status, JSON.parse(stdout).outcome]).toEqual(status === 0 ? [0, 'accept'] : [1, 'reject'])
        if (status === 0) count++
      }
      return count
    })
    expect(accepts).toBeGreaterThanOrEqual(13)
  }, 600_000)

  it('identifies someone enrolled, and names no more strangers than it says it may', () =>
    onFreshCopy(async (store) => {
      const identify = (subject: number) => runCli(['identify', arithmeticFile(subject, 'math'), '--json'], { store })
      const known = await identify(1)
      expect([known.status, JSON.parse(known.stdout)]).toMatchObject([0, { outcome: 'accept', id: 'sub-01' }])
      const answers = []
      for (const subject of range(17, 24)) answers.push(await identify(subject))
      const nobody = answers.filter(({ status }) => status === 1).map(({ stdout }) => JSON.parse(stdout))
      for (const answer of nobody)
        expect(answer).toMatchObject({ outcome: 'reject', id: null, candidates: { length: 5 } })
      expect(1 - nobody.length / answers.length).toBeLessThanOrEqual(nobody[0].errorRates.fmr)
    }))

  it('answers bad input with one sentence and status 2, and stores nothing', () =>
    onFreshCopy(async (store) => {
      const math = arithmeticFile(1, 'math')
      const refusals: [string[], RegExp, NodeJS.ProcessEnv?][] = [
        [['verify', 'sub-01', join(folder, 'absent.edf')], /absent\.edf/],
        [['verify', 'sub-99', math], /Nobody is enrolled as "sub-99"/],
        [['verify', 'sub-01', math], /passphrase is wrong/, { THOUGHTPRINT_PASSPHRASE: 'a guess' }],
        [['people'], /set THOUGHTPRINT_PASSPHRASE/, { THOUGHTPRINT_PASSPHRASE: undefined }],
        [['verify', 'sub-01', math, '--channels', 'C3,C4,P3,P4'], /no O1, O2/],
        [['verify', 'sub-01', math, '--seconds', '4'], /4\.0 s/],
        [['verify', 'sub-01', math, '--start', 'soon'], /--start/],
        [['enroll', 'new', math], /--consent/],
        [['enroll', 'new', math, '--consent', '--seconds', '3'], /too little/i],
        [['erase', 'sub-01'], /--yes/],
        [['settings', 'fmr=7'], /fmr/],
        [['verfy'], /Did you mean verify/],
      ]
      for (const [words, cause, env] of refusals) {
        const { status, stdout, stderr } = await runCli(words, { store, env })
        expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(cause)])
        expect(stderr).toMatch(/^[^\n]+; [^\n]+\.\n$/)
      }
      expect((await cliJson(['people'], { store })).map(({ id }: { id: string }) => id)).toEqual(range(1, 16).map(idOf))
    }))
})
