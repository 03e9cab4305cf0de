import { parse, stringify } from 'devalue'
import type { Bridge, Reply } from '@shared/contract/bridge'
import { MAX_MESSAGE_BYTES, SOCKET_PATH, type SocketMessage, type SocketRequest } from '@shared/contract/socket'

const GONE =
  'The station has stopped, or this page lost its link to it; reload the page, or start the station again and open the new address that it prints.'

const TOO_LARGE: Reply = {
  ok: false,
  problem: {
    code: 'too-large',
    message: 'That is more than a browser page may send at once; use the desktop app or the command line.',
  },
}

/**
 * The bridge of a page that the browser host serves. The token stays in the page's address, so a reload connects anew.
 * `onGone` hears once, with a sentence to show, when the link ends; every command is refused with it from then on.
 */
export function connectSocket(onGone: (message: string) => void): Bridge {
  const socket = new WebSocket(`ws://${location.host}${SOCKET_PATH}${location.search}`)
  const gone: Reply = { ok: false, problem: { code: 'unexpected', message: GONE } }
  const waiting = new Map<number, (reply: Reply) => void>()
  const listeners = new Set<(event: string, payload: unknown) => void>()
  let lastId = 0

  const settled = new Promise((resolve) => {
    socket.addEventListener('open', resolve)
    socket.addEventListener('close', resolve)
  })

  socket.addEventListener('message', ({ data }) => {
    const message: SocketMessage = parse(data)
    if ('event' in message) {
      for (const listener of listeners) listener(message.event, message.payload)
      return
    }
    waiting.get(message.id)?.(message.reply)
    waiting.delete(message.id)
  })

  socket.addEventListener('close', () => {
    for (const answer of waiting.values()) answer(gone)
    waiting.clear()
    onGone(GONE)
  })

  return {
    async invoke(command, input) {
      const request: SocketRequest = { id: ++lastId, command, input }
      const text = stringify(request)
      // A blob costs a call to the browser's process, so only a long text is weighed. A character has 3 bytes at most.
      if (3 * text.length > MAX_MESSAGE_BYTES && new Blob([text]).size > MAX_MESSAGE_BYTES) return TOO_LARGE
      await settled
      if (socket.readyState !== WebSocket.OPEN) return gone
      socket.send(text)
      return new Promise((resolve) => waiting.set(request.id, resolve))
    },
    subscribe(listener) {
      listeners.add(listener)
      return () => void listeners.delete(listener)
    },
  }
}
