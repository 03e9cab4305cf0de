import { EventEmitter } from 'node:events'
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { BrowserWindow } from 'electron'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { RecentFolders } from '@main/hosts/electron/recent-folders'
import { whenPaintedOrLate } from '@main/hosts/electron/show-window'
import { isWaylandClient } from '@main/hosts/electron/wayland'
import { libraryProblem } from '@main/registry/database/sqlite-library'
import { failureIn, obstacleOn } from '../../../scripts/start-obstacles.mjs'
import addWindowsRuntime from '../../../scripts/windows-runtime.mjs'
import { open, places, problem } from '../../registry/support/stores'

vi.mock('libsql/promise', () => {
  throw new Error('The binary is unusable.')
})

afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllEnvs()
})

describe('an SQLite library that does not load', () => {
  it('fails the opening of a store, which is not made', async () => {
    const folder = places.path()
    await expect(open(folder)).rejects.toMatchObject(problem('store-unavailable'))
    expect(existsSync(folder)).toBe(false)
  })

  it.each([
    ['win32', 'ERR_DLOPEN_FAILED', /VCRUNTIME140\.dll; install .*Redistributable/],
    ['win32', 'MODULE_NOT_FOUND', /no binary installed for win32 on arm64; /],
    ['linux', 'ERR_DLOPEN_FAILED', /\(first line\); /],
  ])('is worded on %s for %s', (platform, code, words) => {
    const error = Object.assign(new Error('first line\nsecond line'), { code })
    expect(libraryProblem(error, { platform, arch: 'arm64' }).message).toMatch(words)
  })
})

it("packs the Visual C++ runtime beside libsql's Windows binary, or stops the build", () => {
  const [appOutDir, runtime] = [places.path(''), places.path('runtime.dll')]
  const libsql = join(appOutDir, 'resources/app.asar.unpacked/node_modules/@libsql/win32-x64-msvc')
  const pack = () => addWindowsRuntime({ electronPlatformName: 'win32', appOutDir })
  vi.stubEnv('THOUGHTPRINT_VCRUNTIME', runtime)
  expect(pack).toThrow('no SQLite library for Windows')
  mkdirSync(libsql, { recursive: true })
  expect(pack).toThrow('runtime.dll is missing')
  writeFileSync(runtime, 'the runtime')
  pack()
  expect(readFileSync(join(libsql, 'vcruntime140.dll'), 'utf8')).toBe('the runtime')
})

it.each([
  ['paints', false, ['ready', 'late'], 1],
  ['never paints', false, ['late'], 1],
  ['paints only once it is shown', false, ['late', 'ready'], 1],
  ['was closed meanwhile', true, ['late'], 0],
])('shows a window that %s once at most', (_how, destroyed, events, times) => {
  vi.useFakeTimers()
  const window = Object.assign(new EventEmitter(), { isDestroyed: () => destroyed })
  const show = vi.fn()
  whenPaintedOrLate(window as BrowserWindow, show)
  for (const event of events) {
    if (event === 'ready') window.emit('ready-to-show')
    else vi.runAllTimers()
  }
  expect(show).toHaveBeenCalledTimes(times)
})

it.each([
  [{}, true],
  [{ ozonePlatform: 'x11' }, false],
  [{ sessionType: 'x11' }, false],
  [{ electronVersion: '37.9.0' }, false],
  [{ electronVersion: '25.1.1', ozonePlatform: 'wayland' }, true],
  [{ platform: 'darwin' }, false],
])('tells a Wayland client: %o', (changes, expected) => {
  const launch = { platform: 'linux', electronVersion: '45.8.2', ozonePlatform: '', sessionType: 'wayland' }
  expect(isWaylandClient({ ...launch, ...changes })).toBe(expected)
})

it('remembers a folder for each kind of dialog, for as long as it exists', () => {
  const [file, recording] = [places.path('folders.json'), places.path('rest.edf')]
  writeFileSync(file, '{ damaged')
  new RecentFolders(file).remember('recording', recording)
  const folders = new RecentFolders(file)
  expect([folders.recall('recording'), folders.recall('backup')]).toEqual([dirname(recording), null])
  rmSync(dirname(recording), { recursive: true })
  expect(folders.recall('recording')).toBeNull()
})

describe('npm start', () => {
  it('knows a macOS that is too old', () => {
    const on = (release: string) => obstacleOn({ platform: 'darwin', release, env: {} })
    expect([on('21.6.0'), on('22.1.0')]).toEqual([expect.stringContaining('macOS 13'), null])
  })

  it('explains a blocked sandbox, and does not advise turning it off', () => {
    const log = '[1:FATAL:setuid_sandbox_host.cc(158)] The SUID sandbox helper binary was found, but is not configured.'
    const { obstacle, remedy } = failureIn(log, 'SIGTRAP', '/my lab/dist/electron')
    expect(obstacle).toContain('user namespaces')
    expect(remedy).toContain("chmod 4755 '/my lab/dist/chrome-sandbox'")
    expect(remedy).not.toContain('no-sandbox')
  })
})
