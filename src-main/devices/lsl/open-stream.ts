import { setTimeout as sleep } from 'node:timers/promises'
import type { StreamChoice } from '@shared/devices'
import { Problem } from '@shared/problem'
import { placeInWords } from '@shared/source'
import type { Device } from '../device'
import { planChannels, refusalOf, type ChannelPlan, type Naming } from './channels'
import type { Description } from './description'
import { findStreams, THIS_COMPUTER, type Network, type Scope } from './discovery'
import { withChannels } from './full-description'
import { Inlet } from './inlet'
import { streamProblem, StreamGone } from './problems'
import { FORMATS, type FormatId } from './protocol'

export type StreamRequest = Pick<StreamChoice, 'name' | 'address' | 'sourceId'> & Naming

const RETRY_MS = 500
const MOST_NAMED = 8

/** Opens the EEG stream of that name, or failing that of that source ID. */
export async function openStream(
  request: StreamRequest,
  scope: Scope = THIS_COMPUTER,
  network?: Network,
): Promise<Device> {
  const until = (found: Description[]): boolean => candidatesAmong(found, request).length > 0
  const { found, unknownHosts } = await findStreams(scope, { until, network })
  const candidates = candidatesAmong(found, request)
  if (candidates.length === 0) throw notFound(request.name, found, scope, unknownHosts)
  if (candidates.length > 1) throw ambiguous(candidates)
  const [chosen] = candidates
  const refusal = refusalOf(chosen)
  if (refusal) throw refusal
  const stream = await withChannels(chosen)
  const plan = planChannels(stream, request)
  const others = new Set(found.filter((each) => each !== chosen).map(({ uid }) => uid))
  return connect({ stream, plan, request, others })
}

/** An app may give all its streams one name, as muse-lsl does with EEG, pulse and motion. */
function candidatesAmong(found: Description[], { name, address, sourceId }: StreamRequest): Description[] {
  const there = found.filter((each) => each.address === (address ?? each.address))
  const named = there.filter((each) => each.name === name)
  const preferences: ((stream: Description) => boolean)[] = [
    (each) => refusalOf(each) === null,
    (each) => /eeg/i.test(each.type),
    (each) => each.sourceId === sourceId,
  ]
  return preferences.reduce(
    (left, isPreferred) => (left.some(isPreferred) ? left.filter(isPreferred) : left),
    named.length > 0 ? named : there.filter((each) => each.sourceId === name),
  )
}

interface Subscription {
  stream: Description
  plan: ChannelPlan
  request: StreamRequest
  /** The uids of the streams that ran beside it at first. One of them may look the same, and be on another head. */
  others: ReadonlySet<string>
}

async function connect(subscription: Subscription, signal?: AbortSignal): Promise<Device> {
  const { stream, plan } = subscription
  const inlet = new Inlet(stream, FORMATS[stream.format as FormatId], plan, (stop) => findAgain(subscription, stop))
  const close = (): void => void inlet.close()
  signal?.addEventListener('abort', close)
  await inlet.opened.finally(() => signal?.removeEventListener('abort', close))
  return inlet
}

/** Waits for the same source at the same address, and asks no other. */
async function findAgain(subscription: Subscription, signal: AbortSignal): Promise<Device> {
  const { stream: before, request, others } = subscription
  const identity = ({ name, type, sourceId, address }: Description): string =>
    JSON.stringify([name, type, sourceId, address])
  const isSame = (each: Description): boolean => identity(each) === identity(before) && !others.has(each.uid)
  const shape = ({ rateHz }: Description, { picks }: ChannelPlan): string =>
    JSON.stringify([rateHz, picks.map(({ name }) => name)])
  for (; ; await sleep(RETRY_MS, undefined, { signal })) {
    const same = (await findStreams({ hosts: [before.address], discovery: false }, { signal })).found.filter(isSame)
    if (same.length !== 1) continue
    try {
      const stream = await withChannels(same[0], signal)
      const plan = refusalOf(stream) ? null : planChannels(stream, request)
      if (plan && shape(stream, plan) === shape(before, subscription.plan)) {
        return await connect({ ...subscription, stream, plan }, signal)
      }
      throw streamProblem(
        stream,
        'has come back with other channels or another rate; check its app, then connect again',
      )
    } catch (error) {
      if (!(error instanceof StreamGone)) throw error
    }
  }
}

function notFound(name: string, found: Description[], { hosts, discovery }: Scope, unknownHosts: string[]): Problem {
  const where = discovery ? 'on the network' : ['on this computer', ...hosts].join(' or ')
  const names = [...new Set(found.map((each) => `"${each.name}"`))].slice(0, MOST_NAMED)
  const instead = names.length > 0 ? ` (there is ${names.join(', ')})` : ''
  const unknown = unknownHosts.length > 0 ? `, and ${unknownHosts.join(', ')} cannot be found` : ''
  const advice = discovery ? 'name its computer' : 'ask an administrator to add its computer to the LSL hosts'
  return new Problem(
    'device',
    `No stream "${name}" is ${where}${instead}${unknown}; start it in its app, or ${advice}.`,
  )
}

function ambiguous(streams: Description[]): Problem {
  const each = streams.slice(0, MOST_NAMED).map(({ sourceId, address }) => `"${sourceId}" on ${placeInWords(address)}`)
  const cause = `${streams.length} streams are named "${streams[0].name}" (source IDs ${each.join(', ')})`
  return new Problem('device', `${cause}; choose one by its source ID, or close the others.`)
}
