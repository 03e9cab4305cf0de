import { onScopeDispose } from 'vue'

/** A control that only steps through a view, and may be pressed as fast as anyone likes, says so by `data-repeatable`. */
const REPEATABLE = '[data-repeatable]'

/**
 * Makes a double click, or Enter held down, count once anywhere in the window. The first press often puts another
 * control under the pointer or the focus, so no single control could tell that the next one was not meant.
 */
export function ignoreRepeatedPresses(): void {
  const listening = new AbortController()
  const options = { capture: true, signal: listening.signal }
  function ignore(event: Event, except: string): void {
    if (event.target instanceof Element && event.target.closest(except)) return
    event.preventDefault()
    event.stopImmediatePropagation()
  }
  addEventListener('click', (event) => event.detail > 1 && ignore(event, REPEATABLE), options)
  addEventListener(
    'keydown',
    (event) => event.repeat && event.key === 'Enter' && ignore(event, `textarea, ${REPEATABLE}`),
    options,
  )
  onScopeDispose(() => listening.abort())
}
