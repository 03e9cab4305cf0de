import { describe, expect, it } from 'vitest'
import { meetsQuery } from '@main/devices/emulator/outlet-query'
import { type Naming, planChannels, refusalOf } from '@main/devices/lsl/channels'
import { type Description, readDescription } from '@main/devices/lsl/description'
import { described } from './support'

/** Each channel as `label/type/unit`. */
const withChannels = (text: string, changes: Partial<Description> = {}) =>
  described({
    channels: text.split(', ').map((each) => {
      const [label, type = '', unit = '', factor] = each.split('/')
      return { label, type, unit, scalingFactor: Number(factor) || null }
    }),
    ...changes,
  })
const planned = (stream: Description, naming: Naming = {}) =>
  planChannels(stream, naming).picks.map(
    ({ index, name, microvoltsPerValue }) => `${index} ${name} ${microvoltsPerValue}`,
  )

describe("a stream's channels", () => {
  it.each([
    ['TP9/EEG/microvolts, Right AUX/EEG/microvolts', ['0 TP9 1']],
    ['Trig/Trigger/, X1/EOG/uV, EEG FP1-REF/eeg/mV, Cz/Ref/uV', ['2 Fp1 1000']],
    ['Cz/EEG/volts, triggerStream/EEG/code', ['0 Cz 1000000']],
    ['C3//-6, C4//0, ACC_X//g', ['0 C3 1', '1 C4 1000000']],
    ['C3/signal/µV, C4/signal/nanovolts/0.1', ['0 C3 1', '1 C4 0.001']],
  ])('are kept and scaled by what it says: %s', (text, picks) => {
    expect(planned(withChannels(text))).toEqual(picks)
  })

  it('are counts times their factor in an integer stream', () => {
    expect(planned(withChannels('C3/EEG/microvolts/0.1', { format: 'int16' }))).toEqual(['0 C3 0.1'])
  })

  it('take a montage for the EEG alone or for all, and a unit over the stated one', () => {
    const stream = withChannels('Ch1/EEG/uV, Status/Trigger, Ch3/EEG/uV')
    expect(planned(stream, { montage: ['O1', 'O2'] })).toEqual(['0 O1 1', '2 O2 1'])
    expect(planned(stream, { montage: ['-', '-', 'O2'], unit: 'V' })).toEqual(['2 O2 1000000'])
    expect(planChannels(stream, { montage: ['O1', 'O2'], unit: 'V' }).notices).toEqual([
      'Left out, as not EEG: Status.',
      expect.stringContaining('states another unit'),
    ])
  })

  const many = { montage: Array.from({ length: 300 }, (_, k) => `E${k}`), unit: 'uV' as const }
  it.each([
    [described(), {}, 'needs-montage'],
    [withChannels('Ch1/EEG/uV, Ch2/EEG/uV'), {}, 'needs-montage'],
    [withChannels('C3/EEG/uV, C4/EEG/uV'), { montage: ['Cz'] }, 'needs-montage'],
    [withChannels('C3/EEG, C4/EEG'), {}, 'needs-unit'],
    [withChannels('C3/EEG/uV, C4/EEG/counts'), {}, 'needs-unit'],
    [withChannels('X, Y', { type: 'Accelerometer' }), {}, 'bad-input'],
    [described({ channelCount: 300, rateHz: 2048 }), many, 'too-large'],
  ])('are never guessed: %#', (stream, naming, code) => {
    expect(() => planChannels(stream, naming)).toThrow(
      expect.objectContaining({ code, message: expect.stringContaining('"cap"') }),
    )
  })

  it.each([
    { rateHz: 0 },
    { rateHz: 10 },
    { rateHz: 1e9 },
    { format: 'string' },
    { format: 'constructor' },
    { channelCount: 0 },
    { channelCount: 1e9 },
  ])('are not looked at in a stream with %o', (changes) =>
    expect(refusalOf(described(changes))?.message).toContain('"cap"'),
  )
})

describe('a description', () => {
  const xml = (name: string, more = '') =>
    `<info>${more}<name>${name}</name><uid>u</uid><channel_count>2</channel_count><nominal_srate>250</nominal_srate>` +
    '<v4address>192.0.2.9</v4address><v4data_port>1</v4data_port><v4service_port>2</v4service_port></info>'

  it('keeps text as text, short and free of controls, and is not believed about its address', () => {
    expect(readDescription(xml('&lt;b&gt;Zähler&#39;s\u202e\u009b 007'), '127.0.0.1')).toMatchObject({
      name: "<b>Zähler's   007",
      address: '127.0.0.1',
    })
    expect(readDescription(xml('x'.repeat(5000)), '')?.name).toHaveLength(200)
  })

  it.each([
    '',
    xml(''),
    xml('a').slice(0, -9),
    xml('a', '<uid>two\r\nlines</uid>'),
    xml('a', '<channel_count>-1</channel_count>'),
    xml('a', '<nominal_srate>Infinity</nominal_srate>'),
    xml('a', '<v4data_port>70000</v4data_port>'),
    `<!DOCTYPE info [<!ENTITY a "aaaa">]>${xml('&a;')}`,
    '<info>'.repeat(50_000),
  ])('is ignored when it is unsound: %#', (text) => expect(readDescription(text, '')).toBeNull())
})

it.each([
  ['', true],
  ["session_id='default' and name='a and b'", true],
  ['type=\'Markers\' or type="EEG"', true],
  ["starts-with(name,'a ') and channel_count>=8 and channel_count<9", true],
  ["session_id='default' and type='Markers'", false],
  ["contains(name,'c')", false],
  ["type!='EEG'", false],
  ['count(desc/channel)=8', false],
])('the emulated outlet answers "%s": %s', (query, answers) => {
  const fields = new Map(Object.entries({ name: 'a and b', type: 'EEG', session_id: 'default', channel_count: '8' }))
  expect(meetsQuery(query, fields)).toBe(answers)
})
