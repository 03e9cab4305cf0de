import type { Session, WebContents, WebPreferences } from 'electron'
import { builtFiles } from '../built-files'
import { PAGE_URL, isPageUrl } from './page'

export const SANDBOXED: WebPreferences = {
  preload: builtFiles.preload,
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  // Chromium would fetch dictionaries from the network.
  spellcheck: false,
  // The stage times its prompts, and sounds its tones, whether or not it has the focus.
  backgroundThrottling: false,
  autoplayPolicy: 'no-user-gesture-required',
}

/** The stage goes full screen, and the recovery key can be copied. Nothing else is granted. */
const GRANTED = new Set(['fullscreen', 'clipboard-sanitized-write'])

/** Keeps a window on the station's page. It may reload that page, and open no other. */
export function restrictNavigation(contents: WebContents): void {
  contents.on('will-navigate', (event, url) => {
    if (!isPageUrl(url)) event.preventDefault()
  })
  contents.on('will-redirect', (event) => event.preventDefault())
  contents.on('will-attach-webview', (event) => event.preventDefault())
  contents.setWindowOpenHandler(() => ({ action: 'deny' }))
}

export function guardSession(session: Session): void {
  session.setPermissionRequestHandler((_contents, permission, grant) => grant(GRANTED.has(permission)))
  session.setPermissionCheckHandler((_contents, permission) => GRANTED.has(permission))
  session.setSpellCheckerLanguages([])

  const ownPrefixes = [PAGE_URL, `blob:${PAGE_URL}`, 'data:', 'devtools:']
  session.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !ownPrefixes.some((prefix) => url.startsWith(prefix)) }),
  )
}
