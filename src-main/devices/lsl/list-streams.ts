import type { StreamInfo, StreamList } from '@shared/devices'
import { reportOf } from '@shared/problem'
import { systemCause } from '@shared/system-cause'
import { nameChannels, noEeg, refusalOf, sortChannels, statedUnit } from './channels'
import type { Description } from './description'
import { findStreams, THIS_COMPUTER, type Network, type Scope } from './discovery'
import { withChannels } from './full-description'

/** The streams in reach, usable ones first. Takes no sample from any, and never throws. */
export async function listStreams(scope: Scope = THIS_COMPUTER, network?: Network): Promise<StreamList> {
  try {
    const { found, unknownHosts } = await findStreams(scope, { network })
    const streams = await Promise.all(found.map(infoOf))
    streams.sort((a, b) => Number(a.refusal !== null) - Number(b.refusal !== null))
    const unknown = `No address was found for ${unknownHosts.join(', ')}; check the name, or give the IP address.`
    return { streams, warning: unknownHosts.length > 0 ? unknown : null }
  } catch (error) {
    const cause = systemCause(error)
    return {
      streams: [],
      warning: `The search for LSL streams failed, because ${cause}; check that the firewall allows UDP.`,
    }
  }
}

async function infoOf(stream: Description): Promise<StreamInfo> {
  const { name, type, host, address, sourceId, rateHz, channelCount: channels, format } = stream
  const facts = { name, type, host, address, sourceId, rateHz, channels, format }
  try {
    const refusal = refusalOf(stream)
    if (refusal) throw refusal
    const { eeg, leftOut } = sortChannels(await withChannels(stream))
    if (eeg.length === 0) throw noEeg(stream)
    const { picks, namesKnown } = nameChannels(stream, eeg)
    const electrodes = picks.map((pick) => pick.name)
    return { ...facts, refusal: null, eeg: { electrodes, namesKnown, unitKnown: eeg.every(statedUnit), leftOut } }
  } catch (error) {
    return { ...facts, refusal: reportOf(error).message, eeg: null }
  }
}
