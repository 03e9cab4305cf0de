/** What an output file holds. A file is replaced only by another of its kind, which is told from its first bytes. */
export interface OutputKind {
  /** As it stands after "a" and "no" in a sentence. */
  name: string
  /** Null where no earlier file may be replaced. */
  begins: RegExp | null
  /** Others on the computer may read it, as far as the umask allows. */
  readableByOthers?: boolean
  /** It may be sent to a pipe or a terminal, such as /dev/stdout. */
  mayBePiped?: boolean
}

/** Enough of a file's beginning to tell its kind. */
export const BEGINNING_BYTES = 1024

const pageTitled = (title: string): RegExp => new RegExp(`^<!doctype html>[^]*<title>${title}: `)

export const OUTPUTS = {
  backup: { name: 'backup', begins: /^THOUGHTPRINT BACKUP\n/ },
  audit: {
    name: 'copy of the audit log',
    begins: /^\ufeff?sequence,time,action,account,account_uid,person_uid,details\r?\n/,
    mayBePiped: true,
  },
  scores: {
    name: 'table of scores',
    begins: /^fold,claimed,actual,score,accepted[,\r\n]/,
    readableByOthers: true,
    mayBePiped: true,
  },
  errorRates: {
    name: 'report on error rates',
    begins: pageTitled('Error rates'),
    readableByOthers: true,
    mayBePiped: true,
  },
  signalReport: { name: 'signal report', begins: pageTitled('Signal report'), mayBePiped: true },
  recoveryKey: { name: 'recovery key', begins: /^(\w{4}-){7}\w{4}\n$/ },
  recording: { name: 'recording made by Thoughtprint', begins: /^.BIOSEMIX X X X {73}Startdate \S+ X X Thoughtprint / },
  exportedBdf: { name: 'BDF export', begins: /^.BIOSEMI.{80}Startdate \S+ X X Thoughtprint / },
  exportedCsv: { name: 'CSV export', begins: /^\ufefftime \(s\),.+ \(uV\),/ },
  exportedZip: { name: 'zipped export', begins: /^PK[^]+_(bdf|bids|csv)\// },
  other: { name: 'file', begins: null },
} satisfies Record<string, OutputKind>

export function isOfKind(bytes: Buffer, { begins }: OutputKind): boolean {
  return begins?.test(bytes.toString('utf8', 0, BEGINNING_BYTES)) ?? false
}

export function kindOf(bytes: Buffer): OutputKind {
  return Object.values(OUTPUTS).find((kind) => isOfKind(bytes, kind)) ?? OUTPUTS.other
}
