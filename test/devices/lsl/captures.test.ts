import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { connect } from 'node:net'
import { createSocket } from 'node:dgram'
import { expect, it, onTestFinished } from 'vitest'
import { planChannels, refusalOf } from '@main/devices/lsl/channels'
import { readDescription } from '@main/devices/lsl/description'
import { findStreams, THIS_COMPUTER } from '@main/devices/lsl/discovery'
import { FeedDecoder } from '@main/devices/lsl/feed-decoder'
import { GapFinder } from '@main/devices/lsl/gap-finder'
import { FORMATS, readHeaders } from '@main/devices/lsl/protocol'
import { probeOf } from '@main/devices/lsl/sender-clock'
import { DEFAULT_MONTAGE } from '@shared/electrodes'
import { dataPath, describeOnRealData } from '../../support/real-data'
import { startOutlet } from './support'

const NUMERIC = ['float32', 'double64', 'int16'] as const
const bytesOf = (name: string) => readFileSync(dataPath('lsl', name))
const textOf = (name: string) => bytesOf(name).toString()
const streamOf = (name: string) => readDescription(textOf(`${name}.fullinfo`), '127.0.0.1')!

describeOnRealData('exchanges with a real liblsl', () => {
  it.each(NUMERIC)(
    'give the 500 samples that a %s outlet pushed, and not the one that it adds on closing',
    (format) => {
      const { samples, firstSample, lastSample, unit } = JSON.parse(textOf('expected.json'))[format]
      const stream = streamOf(format)
      const { picks } = planChannels(stream, unit ? {} : { montage: [...DEFAULT_MONTAGE], unit: 'uV' })
      expect(picks.map(({ name }) => name)).toEqual(DEFAULT_MONTAGE)

      const [decoder, finder] = [new FeedDecoder(stream, FORMATS[format], picks), new GapFinder(stream.rateHz)]
      const feed = bytesOf(`${format}.feed`)
      for (let at = 0; at < feed.length; at += 7)
        decoder.push(feed.subarray(at, at + 7)).forEach((each) => finder.push(each))
      const placed = finder.take(true)
      const inMicrovolts = (values: number[]) => values.map((value) => value * (unit === 'volts' ? 1e6 : 1))
      expect(placed).toHaveLength(samples)
      expect([...placed[0].microvolts]).toEqual(inMicrovolts(firstSample))
      expect([...placed[499].microvolts]).toEqual(inMicrovolts(lastSample))
      expect(placed[499].seconds! - placed[0].seconds!).toBeCloseTo(499 / 250, 6)
      expect(placed.filter(({ lostBefore }) => lostBefore !== 0)).toEqual([])
    },
  )

  it.each(NUMERIC)('begin with a request like ours for %s', (format) => {
    const theirs = readHeaders(textOf(`${format}.feed-request`).trim())
    const ours = readHeaders(new FeedDecoder(streamOf(format), FORMATS[format], []).request().trim())
    expect(ours.firstLine).toBe(theirs.firstLine)
    for (const [name, value] of ours.headers)
      if (name !== 'max-buffer-length') expect(value).toBe(theirs.headers.get(name))
  })

  it('describe each stream in a reply to a search', () => {
    const xml = textOf('float32.shortinfo').split('\r\n')[1]
    const facts = { name: 'float32', host: 'amplifier', rateHz: 250, channelCount: 8, dataPort: 16572 }
    expect(readDescription(xml, '127.0.0.1')).toMatchObject(facts)
  })

  it('ask for what the int16 outlet does not state, and refuse the markers by name', () => {
    expect(() => planChannels(streamOf('int16'), {})).toThrow(/"int16" does not say where.*--montage.*--unit/)
    expect(refusalOf(streamOf('markers'))?.message).toMatch(/^The stream "markers" is irregular/)
  })

  it('give the offset of the clock', () => {
    const { roundTrip, offset } = probeOf(100, textOf('float32.time-reply'), 100.0002)
    expect(roundTrip).toBeCloseTo(0.0002 - 0.000068339, 8)
    expect(offset).toBeCloseTo(3434.5599489745 - 100.0001, 8)
  })

  it.each(NUMERIC)('are answered by the emulator as by liblsl, for %s', async (format) => {
    const { offer } = await startOutlet({ format })
    const mine = (all: { name: string }[]) => all.find(({ name }) => name === offer.name)
    const { found } = await findStreams(THIS_COMPUTER, { until: (all) => !!mine(all) })
    const { uid, dataPort, servicePort } = mine(found) as (typeof found)[number]
    const asTheirs = (text: string) => text.replace(streamOf(format).uid, uid)

    const socket = connect(dataPort, '127.0.0.1')
    onTestFinished(() => void socket.destroy())
    socket.write(asTheirs(textOf(`${format}.feed-request`)))
    const feed = asTheirs(bytesOf(`${format}.feed`).toString('latin1'))
    const length = feed.indexOf('\r\n\r\n') + 4 + 2 * (9 + 8 * FORMATS[format].bytes)
    let heard = ''
    for await (const chunk of socket) if ((heard += chunk.toString('latin1')).length >= length) break
    expect(heard.slice(0, length)).toBe(feed.slice(0, length))

    const asker = createSocket('udp4').bind(0, '127.0.0.1')
    onTestFinished(() => void asker.close())
    await once(asker, 'listening')
    const ask = async (text: string) => {
      asker.send(text, servicePort, '127.0.0.1')
      return String((await once(asker, 'message'))[0])
    }
    expect(await ask(textOf(`${format}.time-query`))).toMatch(/^ 7 34\d\d\.\d+ [\d.]+ [\d.]+$/)
    const query = textOf(`${format}.query`)
      .replace(format, offer.name)
      .replace(/\d+ 4711/, `${asker.address().port} 4711`)
    const tags = (xml: string) => xml.match(/^4711\r\n|<\w+/g)
    expect(tags(await ask(query))).toEqual(tags(textOf(`${format}.shortinfo`)))
  })
})
