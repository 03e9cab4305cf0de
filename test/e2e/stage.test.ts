import type { Page } from 'playwright-core'
import { describe, expect, it, onTestFinished } from 'vitest'
import { Emulator } from '@main/devices/emulator'
import { ar } from '@shared/languages/ar'
import { PICTURES_PER_BLOCK, PICTURE_MILLISECONDS } from '@shared/protocols/timing'
import { App, HOSTS, type HostName } from './support/app'
import {
  CAPTURE_TIMEOUT,
  beginEnrolling,
  button,
  connectBoard,
  createStation,
  goTo,
  heading,
  stage,
} from './support/steps'
import { expectUsable } from './support/usability'

/** The protocol runs on the board's clock, so a slow board holds a cue still. Its mean pace must stay above real time. */
const HOLD = 0.1
const HURRY = 4

async function startStation(host: HostName) {
  const app = await App.launch(host)
  onTestFinished(() => app.close())
  const board = await Emulator.start({ signal: { person: 'subject' }, speed: HURRY })
  onTestFinished(() => board.stop())
  await createStation(app.page)
  await connectBoard(app.page, board.port)
  return { app, page: app.page, board }
}

/** Notes on every frame which drawing is visible, and stalls the page under the first so that it drops frames. */
function watchPictures(page: Page) {
  return page.evaluateHandle(() => {
    const shown: { picture: string; frameTimes: number[]; shapes: number }[] = []
    requestAnimationFrame(function look(now) {
      const sheet = document.querySelector<HTMLElement>('[data-picture]')
      if (sheet && getComputedStyle(sheet).opacity === '1') {
        const { picture } = sheet.dataset
        if (shown.at(-1)?.picture !== picture)
          shown.push({ picture, frameTimes: [], shapes: sheet.querySelectorAll('svg *').length })
        const frames = shown.at(-1).frameTimes.push(now)
        while (shown.length === 1 && frames === 2 && performance.now() < now + 100);
      }
      requestAnimationFrame(look)
    })
    return shown
  })
}

/** Test machines have no voice, so this one notes what it is given, and whether it is speaking while a trial shows. */
function lendVoice(page: Page, lang: string) {
  return page.evaluateHandle((lang) => {
    const log = { said: [] as string[], duringTrials: [] as string[] }
    const voice = { lang, localService: true, default: false }
    let isSpeaking = false
    window.SpeechSynthesisUtterance = class {
      constructor(readonly text: string) {}
    }
    Object.assign(speechSynthesis, {
      getVoices: () => [voice],
      speak: ({ text }) => void (isSpeaking = log.said.push(text) > 0),
      cancel: () => void (isSpeaking = false),
    })
    new MutationObserver(() => {
      if (document.querySelector('.stage.record')) log.duringTrials.push(isSpeaking ? 'speaking' : 'silent')
    }).observe(document.body, { attributes: true, subtree: true })
    return log
  }, lang)
}

it('takes a new subject through introduction, practice, a pause and a redo in Arabic, and cancelling enrolls nobody', async () => {
  const { app, page } = await startStation('browser')
  const spoken = await lendVoice(page, 'ar-SA')
  const shown = (text: string) => stage(page).getByText(text).waitFor(CAPTURE_TIMEOUT)
  const ready = () => button(page, ar.actions.ready).click()
  await beginEnrolling(page, { id: 'p1', protocol: 'quick', language: 'ar' }, { pressesReady: false })

  await shown(ar.intro.still)
  expect(await heading(page, ar.intro.welcomeTitle).evaluate((title) => getComputedStyle(title).direction)).toBe('rtl')
  await shown(ar.labels.modelMade)
  await page.keyboard.press('Space')
  await shown(ar.intro.blink)
  await stage(page).getByRole('img', { name: ar.labels.signal }).waitFor()
  await expectUsable(app, 'stage-blink')
  expect(
    await page.evaluate(() =>
      [...document.fonts]
        .filter(({ status }) => status === 'loaded')
        .map(({ family }) => family)
        .join(),
    ),
  ).toContain('Noto Sans Arabic')
  await ready()
  await shown(ar.intro.jaw)
  await ready()

  await shown(ar.tasks.baseline.example)
  await button(page, ar.actions.practice).click()
  await shown(ar.stage.practice)
  await shown(ar.stage.practiceGood)
  await ready()
  await shown(ar.tasks.math.example)
  await button(page, ar.actions.pause).click()
  await page.getByText('1 of 5 kept').waitFor()
  await page.getByRole('img', { name: 'Live traces of 8 electrodes' }).waitFor()
  await button(page, 'Redo trial 1').click()
  await shown(ar.stage.retake)

  await shown(ar.tasks.math.example)
  await ready()
  await stage(page)
    .getByText(/^(?!12)\d\d × \d\d$/)
    .waitFor(CAPTURE_TIMEOUT)
  await shown(ar.tasks.rotation.example)
  await ready()
  await stage(page)
    .getByRole('img', { name: ar.labels.figure.replace('{count}', '10') })
    .waitFor()
  await ready()
  await shown(ar.tasks.letter.example)
  await ready()
  await stage(page).getByRole('img', { name: ar.labels.blackboard }).waitFor(CAPTURE_TIMEOUT)
  await expectUsable(app, 'stage-counting')
  const { said, duringTrials } = await spoken.jsonValue()
  expect(said).toEqual(expect.arrayContaining([ar.intro.still, ar.tasks.math.instruction, ar.stage.study]))
  expect(new Set(duringTrials)).toEqual(new Set(['silent']))

  await page.keyboard.press('Escape')
  await page.getByText('4 of 5 kept').waitFor()
  await page.getByText('Retaken: The operator asked for it.').waitFor()
  await expectUsable(app, 'operator-view')
  await button(page, 'Cancel').click()
  await button(page, 'Discard').click()
  await goTo(page, 'People')
  await page.getByText('Nobody is enrolled yet').waitFor()
})

describe.each(HOSTS)('the picture protocol in %s', (host) => {
  it('shows each drawing once for 300 ms, replaces one that dropped frames, and asks about them', async () => {
    const { app, page, board } = await startStation(host)
    const watched = await watchPictures(page)
    await beginEnrolling(page, { id: 'p1', protocol: 'pictures' })

    const choices = stage(page).getByRole('group', { name: 'Drawings to choose from' })
    await choices.waitFor(CAPTURE_TIMEOUT)
    board.setSpeed(HOLD)
    const shown = await watched.jsonValue()
    const pictures = shown.map(({ picture }) => picture)
    const periods = shown.flatMap(({ frameTimes }) =>
      frameTimes.slice(1).map((time, index) => time - frameTimes[index]),
    )
    const period = periods.sort((a, b) => a - b)[periods.length >> 1]
    const exact = shown.filter(({ frameTimes }) => frameTimes.length === Math.round(PICTURE_MILLISECONDS / period))

    expect(new Set(pictures).size).toBe(pictures.length)
    expect(shown.every(({ shapes }) => shapes > 0)).toBe(true)
    expect(exact).not.toContain(shown[0])
    expect(exact.length).toBeGreaterThanOrEqual(PICTURES_PER_BLOCK)
    await expectUsable(app, `stage-question-${host}`)

    const offered = (await choices.getByRole('button').allTextContents()).map((text) => text.split(': ')[1])
    const seen = offered.filter((picture) => pictures.includes(picture))
    expect(seen).toHaveLength(1)
    await page.keyboard.press(String(offered.indexOf(seen[0]) + 1))
    await stage(page).getByText('Yes, that one.').waitFor()
  })
})
