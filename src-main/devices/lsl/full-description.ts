import { connect } from 'node:net'
import { readDescription, type Description } from './description'
import { streamProblem, unreachable } from './problems'
import { REQUESTS } from './protocol'

/** Some thirty times what 128 channels with their places take. */
const LONGEST_BYTES = 2 ** 20
const WAIT_MS = 3000

/** A stream with its channels' labels, types and units, which a reply to a search leaves out. */
export function withChannels(stream: Description, signal?: AbortSignal): Promise<Description> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = []
    const socket = connect({ host: stream.address, port: stream.dataPort })
    const fail = (): void => {
      reject(unreachable(stream))
      socket.destroy()
    }
    const timer = setTimeout(fail, WAIT_MS)
    signal?.addEventListener('abort', fail)
    socket.on('error', fail)
    socket.on('close', () => {
      clearTimeout(timer)
      signal?.removeEventListener('abort', fail)
    })
    socket.on('data', (chunk: Buffer) => {
      chunks.push(chunk)
      if (socket.bytesRead <= LONGEST_BYTES) return
      reject(streamProblem(stream, 'has a description of over 1 MB; shorten it in its app', 'too-large'))
      socket.destroy()
    })
    socket.on('end', () => {
      const full = readDescription(Buffer.concat(chunks).toString(), stream.address)
      if (!full && chunks.length > 0) reject(streamProblem(stream, 'sends a damaged description; restart its app'))
      // Another outlet may have taken the port meanwhile.
      if (full?.uid === stream.uid && full.channelCount === stream.channelCount) {
        resolve({ ...stream, channels: full.channels })
      }
      fail()
    })
    socket.write(`${REQUESTS.fullInfo}\r\n`)
  })
}
