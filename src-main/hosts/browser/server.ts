import { once } from 'node:events'
import { type IncomingMessage, type Server, type ServerResponse, createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { WebSocketServer } from 'ws'
import type { Bridge } from '@shared/contract/bridge'
import { MAX_MESSAGE_BYTES, TOKEN_PARAMETER } from '@shared/contract/socket'
import { Problem } from '@shared/problem'
import { PageFiles, securityHeaders } from '../page-files'
import { LOOPBACK, newToken, pathOf, refusalOfFile, refusalOfSocket } from './admission'
import { serveSocket } from './socket'

export interface BrowserHost {
  /** The address to open, token included. */
  url: string
  port: number
  stop(): Promise<void>
}

/** Serves the renderer and the contract to a browser on this machine. Port 0 takes any free one. */
export async function startBrowserHost(station: Bridge, pageFolder: string, port: number): Promise<BrowserHost> {
  const token = newToken()
  const files = new PageFiles(pageFolder)
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES })
  const server = createServer((request, response) => void sendFile(request, response, files, token))

  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy())
    const refusal = refusalOfSocket(request, token)
    if (refusal) stream.end(`HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n${refusal}`, () => stream.destroy())
    else sockets.handleUpgrade(request, stream, head, (socket) => serveSocket(socket, station))
  })

  const boundPort = await listen(server, port)
  return {
    url: `http://${LOOPBACK}:${boundPort}/?${TOKEN_PARAMETER}=${token}`,
    port: boundPort,
    async stop() {
      const closed = once(server.close(), 'close')
      for (const socket of sockets.clients) socket.terminate()
      server.closeAllConnections()
      await closed
    },
  }
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening')
  } catch (cause) {
    const why = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'is in use' : 'cannot be opened'
    throw new Problem('bad-input', `Port ${port} ${why}; choose another with --port, or leave that out.`, { cause })
  }
  return (server.address() as AddressInfo).port
}

async function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  files: PageFiles,
  token: string,
): Promise<void> {
  const refuse = (status: number, why: string): void =>
    void response.writeHead(status, { ...securityHeaders(), 'Content-Type': 'text/plain; charset=utf-8' }).end(why)

  const refusal = refusalOfFile(request, token)
  if (refusal) return refuse(403, refusal)
  if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(405, 'Files can only be read.')
  const file = await files.read(pathOf(request))
  if (!file) return refuse(404, 'There is no such page.')
  response.writeHead(200, { ...securityHeaders(`ws://${request.headers.host}`), ...file.headers }).end(file.body)
}
