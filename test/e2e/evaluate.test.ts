import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { checkDestination, OUTPUTS } from '@main/output'
import { afterAll, expect, it } from 'vitest'
import { dataPath, describeOnRealData } from '../support/real-data'
import { cliJson, runCli } from './support/cli'

describeOnRealData('thoughtprint evaluate', () => {
  const folder = mkdtempSync(join(tmpdir(), 'thoughtprint-evaluate-'))
  afterAll(() => rmSync(folder, { recursive: true }))
  const headband = ['evaluate', dataPath('headband'), '--enroll', 'run-1']

  it('prints fractions that its scores file bears out, and writes a report', async () => {
    const [scores, report] = [join(folder, 'scores.csv'), join(folder, 'report.html')]
    writeFileSync(scores, 'fold,claimed,actual,score,accepted\n')
    const result = await cliJson([...headband, '--probe', 'run-2', '--scores', scores, '--report', report])
    const rows = readFileSync(scores, 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(','))
    const strangers = rows.filter(([, claimed, actual]) => claimed !== actual)
    expect(result.fmr).toBe(strangers.filter((row) => row[4] === '1').length / strangers.length)
    expect(readFileSync(report, 'utf8')).toContain(`${(100 * result.eer).toFixed(1)} %`)
    expect((await runCli([...headband, '--probe', 'run-2', '--scores', report])).stderr).toContain('is not a table')
    await checkDestination(report, OUTPUTS.errorRates)
  })

  it('answers bad input with one sentence and status 2', async () => {
    const refusals: [string[], RegExp][] = [
      [headband, /--probe/],
      [[...headband, '--probe', 'task-attention'], /overlap/],
      [[...headband, '--probe', 'run-2', '--fmr', '1'], /--fmr/],
      [[...headband, '--probe', 'run-2', '--channels', 'C3'], /C3/],
      [
        [...headband, '--probe', 'run-2', '--report', join(folder, 'absent', 'report.html')],
        /its folder does not exist/,
      ],
      [['evaluate', '--store', join(folder, 'empty')], /Nobody is enrolled/],
    ]
    for (const [words, cause] of refusals) {
      const { status, stdout, stderr } = await runCli(words)
      expect([status, stdout, stderr]).toEqual([2, '', expect.stringMatching(cause)])
      expect(stderr).toMatch(/^[^\n]+; [^\n]+\.\n$/)
    }
  })
})
