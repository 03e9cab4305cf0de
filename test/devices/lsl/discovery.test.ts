import { describe, expect, it } from 'vitest'
import { findStreams, type Network, type Scope } from '@main/devices/lsl/discovery'
import { hostsSchema } from '@shared/settings'

const LAB = '192.0.2.7'
const STRANGER = '192.0.2.66'

/** Searches a stand-in network that sends nothing anywhere, and on which these outlets answer any query. */
async function search(scope: Partial<Scope>, outlets: [address: string, name: string, uid?: string][]) {
  const seen = { boundTo: '', mayBroadcast: false, closed: false, targets: new Set<string>() }
  let deliver: (message: Buffer, from: { address: string }) => void
  const network: Network = {
    addressOf: async (host) => (host === 'eeg-pc' ? LAB : Promise.reject(new Error('unknown'))),
    openSocket: () => ({
      async bind(address, receive) {
        ;[seen.boundTo, deliver] = [address, receive]
        return 4000
      },
      allowBroadcast: () => (seen.mayBroadcast = true),
      close: () => (seen.closed = true),
      send(message, port, address) {
        seen.targets.add(`${address}:${port}`)
        const id = /^LSL:shortinfo\r\nsession_id='default'\r\n4000 (\w+)\r\n$/.exec(message)![1]
        for (const [from, name, uid = name] of port === 16571 ? outlets : []) {
          const xml =
            `<info><name>${name}</name><uid>${uid}</uid><channel_count>1</channel_count><nominal_srate>250</nominal_srate>` +
            '<v4data_port>1</v4data_port><v4service_port>1</v4service_port></info>'
          deliver(Buffer.from(`${name === 'stale' ? 1 : id}\r\n${xml}`), { address: from })
        }
      },
    }),
  }
  const { found, unknownHosts } = await findStreams({ hosts: [], discovery: false, ...scope }, { network })
  const addresses = [...new Set([...seen.targets].map((target) => target.split(':')[0]))]
  return { ...seen, addresses, unknownHosts, found: found.map(({ name, address }) => `${name} ${address}`) }
}

const OUTLETS: [string, string][] = [
  [STRANGER, 'stranger'],
  [LAB, 'lab'],
  ['127.0.0.1', 'here'],
  ['127.0.0.1', 'stale'],
]

describe.concurrent('a search', () => {
  it('by default asks each outlet of this computer, and neither asks nor hears any other', async () => {
    const result = await search({}, OUTLETS)
    expect(result).toMatchObject({ boundTo: '127.0.0.1', mayBroadcast: false, closed: true, addresses: ['127.0.0.1'] })
    expect([...result.targets]).toEqual(Array.from({ length: 33 }, (_, k) => `127.0.0.1:${16571 + k}`))
    expect(result.found).toEqual(['here 127.0.0.1'])
  })

  it('asks and hears the named hosts too, and tells which have no address', async () => {
    expect(await search({ hosts: ['eeg-pc', 'gone'] }, OUTLETS)).toMatchObject({
      mayBroadcast: false,
      addresses: ['127.0.0.1', LAB],
      found: ['here 127.0.0.1', `lab ${LAB}`],
      unknownHosts: ['gone'],
    })
  })

  it('with discovery asks everyone, and lists an outlet of this computer once', async () => {
    expect(await search({ discovery: true }, [['192.0.2.1', 'here'], ...OUTLETS])).toMatchObject({
      mayBroadcast: true,
      addresses: ['127.0.0.1', '255.255.255.255', '224.0.0.1', '224.0.0.183', '239.255.172.215'],
      found: ['here 127.0.0.1', `lab ${LAB}`, `stranger ${STRANGER}`],
    })
  })

  it('lists no more than 64 streams, and none with an oversized reply', async () => {
    const crowd = Array.from({ length: 1200 }, (_, k): [string, string] => [STRANGER, `a${k}`])
    const { found } = await search({ discovery: true }, [...crowd, ['127.0.0.1', 'b'.repeat(9000), 'b'], ...OUTLETS])
    expect([found.length, found[0]]).toEqual([64, 'here 127.0.0.1'])
  })
})

it('takes single computers for hosts, and blanks for none', () => {
  expect(hostsSchema.parse([' eeg-pc.lab ', '', LAB])).toEqual(['eeg-pc.lab', LAB])
  for (const host of ['224.0.0.1', '255.255.255.255', 'pc:16571', 'a b']) {
    expect(hostsSchema.safeParse([host]).success).toBe(false)
  }
})
