import type { MethodId } from '@shared/methods'
import { type Protocol, suits } from '@shared/protocols/protocols'
import { type SiteProtocol, allProtocols } from '@shared/protocols/site-protocols'
import { protocolSeconds } from '@shared/protocols/timing'

export function aboutHowLong(protocol: Protocol): string {
  return `about ${Math.max(1, Math.round(protocolSeconds(protocol) / 60))} min`
}

/** The protocols that the method can use, or without a method all of them. */
export function protocolOptions(
  sites: readonly SiteProtocol[],
  method: MethodId | null,
): { value: string; label: string }[] {
  return [...allProtocols(sites)]
    .filter(([, protocol]) => method === null || suits(protocol, method))
    .map(([value, protocol]) => ({ value, label: `${protocol.title}, ${aboutHowLong(protocol)}` }))
}
