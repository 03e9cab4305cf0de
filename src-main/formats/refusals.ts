import { Problem } from '@shared/problem'

/** Text from a file, made short and inert enough for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text)
}

export function noEeg(fileName: string, labels: readonly string[]): Problem {
  const found = [...new Set(labels)].slice(0, 8).map(quoted).join(', ')
  return new Problem(
    'unreadable-file',
    `${fileName} holds no EEG${found && `, only ${found}`}; choose the file that holds the recorded signal.`,
  )
}

export function needsRate(fileName: string, why: string = 'does not state its sample rate'): Problem {
  return new Problem('needs-rate', `${fileName} ${why}; give the sample rate (--rate HZ).`)
}

export function notARecording(fileName: string, what: string = 'not a recording of a known kind'): Problem {
  return new Problem(
    'unreadable-file',
    `${fileName} is ${what}; choose an EDF, BDF, BrainVision, EEGLAB, FIF, XDF or CSV recording, or export it as one.`,
  )
}

export function badField(fileName: string, field: string, value: string): Problem {
  return new Problem(
    'unreadable-file',
    `The header of ${fileName} gives ${quoted(value)} as the ${field}, so its scale or timing cannot be trusted; ` +
      'export it again, or correct that field.',
  )
}
