import { Problem } from '@shared/problem'

export interface UnreadFormat {
  what: string
  /** How to make it into something that is read. */
  remedy: string
}

const byMne = (reader: string): string => `convert it to FIF with MNE-Python: mne.io.${reader}(FILE).save('raw.fif')`

export const EGI_MFF: UnreadFormat = { what: 'an EGI MFF recording', remedy: byMne('read_raw_egi') }

/** A version from 2 to 7, then a year, a month and a day, all big-endian. */
function isEgiBinary(head: Buffer): boolean {
  if (head.length < 36) return false
  const [version, year, month, day] = [head.readUInt32BE(0), ...[4, 6, 8].map((at) => head.readUInt16BE(at))]
  return version >= 2 && version <= 7 && year >= 1900 && year <= 2200 && month <= 12 && day <= 31
}

/** Rows of a counter and 24-bit values, all in hexadecimal. */
function isSdCardLog(text: string): boolean {
  const lines = text.split(/[\r\n]+/, 100).filter((line) => line.includes(','))
  const rows = lines.filter((line) => /^[\dA-F]{2}(,[\dA-F]{6}){8}/i.test(line.trim()))
  return rows.length > lines.length / 2 && rows.some((row) => /[A-F]/i.test(row))
}

/** Each is known by how its text starts, or by a test of its first bytes, their text and its name. */
const FORMATS: (UnreadFormat & { by: RegExp | ((head: Buffer, text: string, name: string) => boolean) })[] = [
  {
    by: /^MATLAB 7\.3 MAT-file/,
    what: 'a MATLAB 7.3 (HDF5) file',
    remedy: "save it again in MATLAB with -v7, or in EEGLAB with pop_saveset(EEG, 'version', '7')",
  },
  { by: /^.HDF\r\n/, what: 'an HDF5 file', remedy: 'export it as EDF or CSV from the program that wrote it' },
  { by: /^GDF ?\d\.\d/, what: 'a GDF recording', remedy: byMne('read_raw_gdf') },
  { by: /^Version 3\.0/, what: 'a Neuroscan recording', remedy: byMne('read_raw_cnt') },
  {
    by: /^(RIFF|RF64)[^]{1,8}CNT /,
    what: 'an ANT Neuro CNT recording',
    remedy: 'export it as BrainVision or EDF in eego',
  },
  { by: isEgiBinary, what: 'an EGI simple binary recording', remedy: byMne('read_raw_egi') },
  { by: (_head, _text, name) => /^signal\d\.bin$/i.test(name), ...EGI_MFF },
  {
    by: /^(EEG-\d{4}|QI-403A|DAE-2100)\w? *V\d\d\.\d\d/,
    what: 'a Nihon Kohden recording',
    remedy: byMne('read_raw_nihon'),
  },
  { by: /^\* MICROMED/, what: 'a Micromed TRC recording', remedy: 'export it as EDF in SystemPlus' },
  {
    by: /^\s*(<\?xml[^>]*>\s*)?<nedf/i,
    what: 'a Neuroelectrics NEDF recording',
    remedy: 'choose the .easy or .edf file saved with it',
  },
  { by: /^.NUMPY/, what: 'a NumPy array', remedy: 'save it as a table with numpy.savetxt' },
  {
    by: (_head, text) => isSdCardLog(text),
    what: 'an OpenBCI SD-card log in hexadecimal',
    remedy: 'convert it to text in version 4 of the OpenBCI GUI, under Playback, Convert SD for Playback',
  },
]

export function unreadFormat(fileName: string, { what, remedy }: UnreadFormat): Problem {
  return new Problem('unreadable-file', `${fileName} is ${what}, which Thoughtprint does not read; ${remedy}.`)
}

/** Refuses, by its name and with a way to convert it, a format that is known and not read. */
export function refuseUnreadFormat(fileName: string, head: Buffer, text: string): void {
  const start = head.toString('latin1', 0, 200)
  const format = FORMATS.find(({ by }) => (by instanceof RegExp ? by.test(start) : by(head, text, fileName)))
  if (format) throw unreadFormat(fileName, format)
}
