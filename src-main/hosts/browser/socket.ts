import { parse, stringify } from 'devalue'
import type { RawData, WebSocket } from 'ws'
import { z } from 'zod'
import type { Bridge } from '@shared/contract/bridge'
import type { SocketMessage, SocketRequest } from '@shared/contract/socket'
import { reportOf } from '@shared/problem'
import { withOwnBytes } from '../own-bytes'

const POLICY_VIOLATION = 1008

/** A frozen tab stops reading. Past this backlog it misses live signal, which is stale by then anyway. */
const BACKLOG_BYTES = 4 * 1024 * 1024

const requestSchema = z.strictObject({ id: z.int(), command: z.string(), input: z.unknown() })

/** Answers one page's commands, and tells it the station's events, until its socket closes. */
export function serveSocket(socket: WebSocket, station: Bridge): void {
  const send = (message: SocketMessage): void => socket.send(stringify(withOwnBytes(message)))

  const answer = async ({ id, command, input }: SocketRequest): Promise<void> => {
    try {
      send({ id, reply: await station.invoke(command, input) })
    } catch (error) {
      send({ id, reply: { ok: false, problem: reportOf(error) } })
    }
  }

  const unsubscribe = station.subscribe((event, payload) => {
    if (socket.bufferedAmount < BACKLOG_BYTES || !event.startsWith('signal.')) send({ event, payload })
  })

  socket.on('message', (data) => {
    if (socket.readyState !== socket.OPEN) return
    const request = readRequest(data)
    if (request) void answer(request)
    else socket.close(POLICY_VIOLATION, 'Not a command')
  })
  // After an oversized or broken frame, ws closes the socket itself with the fitting code.
  socket.on('error', unsubscribe)
  socket.on('close', unsubscribe)
}

function readRequest(data: RawData): SocketRequest | null {
  try {
    return requestSchema.parse(parse(data.toString()))
  } catch {
    return null
  }
}
