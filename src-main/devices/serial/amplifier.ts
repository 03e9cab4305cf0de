import type { AmplifierKind, DeviceInfo } from '@shared/devices'
import { Problem } from '@shared/problem'
import { fullScaleMicrovolts, wiringOf, type Board, BOARDS } from '../boards'
import type { Device } from '../device'
import type { Decoder } from './decoder'
import { listenUntil, type Link } from './link'
import { unplugged } from './port-problems'
import { SampleStream } from './sample-stream'

/** A Bluetooth port may take some seconds to carry its first byte. */
const FIRST_SAMPLES_MS = 5000

export function amplifierInfo(kind: AmplifierKind, board: Board, link: Link, montage?: readonly string[]): DeviceInfo {
  const high = fullScaleMicrovolts(board)
  return {
    kind,
    label: `${board.name} on ${link.path}`,
    source: 'live',
    origin: { via: 'serial', name: board.name, address: link.path },
    rateHz: board.rateHz,
    electrodes: wiringOf(board, montage),
    rangeMicrovolts: { low: -high, high },
    canMeasureImpedance: kind === 'cyton',
    canSelfTest: kind === 'cyton',
  }
}

/** Opens a board that streams unasked, once its samples have been recognised. Nothing is ever written to it. */
export async function openUnpromptedBoard(
  kind: Exclude<AmplifierKind, 'cyton'>,
  newDecoder: () => Decoder,
  link: Link,
  montage?: readonly string[],
): Promise<Device> {
  const board = BOARDS[kind]
  await recognise(board, newDecoder(), link)
  const stream = new SampleStream(link, board, newDecoder)
  return {
    info: amplifierInfo(kind, board, link, montage),
    async start(listener) {
      stream.start({
        samples: (block) => listener.samples(block),
        gap: (lostSamples) => listener.gap(lostSamples),
        fault: (problem) => void link.close().then(() => listener.fault(problem)),
      })
      link.listen((bytes) => stream.push(bytes))
    },
    close() {
      stream.stop()
      return link.close()
    },
    measuredRateHz: () => stream.measuredRateHz,
  }
}

async function recognise({ name, silenceAdvice }: Board, decoder: Decoder, link: Link): Promise<void> {
  let heardBytes = false
  const recognised = await listenUntil(link, FIRST_SAMPLES_MS, (bytes) => {
    heardBytes = true
    return decoder.push(bytes).some(({ kind }) => kind === 'samples')
  })
  if (recognised) return
  if (link.lost) throw unplugged(link.path)
  throw new Problem(
    'device',
    heardBytes
      ? `What arrives on ${link.path} is not the raw EEG of a ${name}; choose another port or another kind of board.`
      : `No ${name} is sending on ${link.path}; ${silenceAdvice}, or choose another port.`,
  )
}
