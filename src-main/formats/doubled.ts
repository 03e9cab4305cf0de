const MOST_SAMPLES_COMPARED = 20_000
/** Fewer runs than this could be pairs by chance. */
const LEAST_RUNS = 20
/** A loss of one sample breaks a pair. */
const LEAST_EVEN_SHARE = 0.9

/** Whether every sample comes twice. Neighbours that happen to be equal make runs of four, and flat signal one run. */
export function comesTwice(length: number, repeatsPrevious: (index: number) => boolean): boolean {
  let [runs, even, pairs, run] = [0, 0, 0, 1]
  for (let i = 1; i < Math.min(length, MOST_SAMPLES_COMPARED); i++) {
    if (repeatsPrevious(i)) run++
    else {
      runs++
      if (run % 2 === 0) even++
      if (run === 2) pairs++
      run = 1
    }
  }
  return runs >= LEAST_RUNS && even >= LEAST_EVEN_SHARE * runs && pairs >= runs / 2
}

/** Without a counter or a time that repeats too, nothing shows the true rate, so the samples stay as they are. */
export function doubledWarnings(columns: readonly Float64Array[], rateHz: number): string[] {
  if (!comesTwice(columns[0].length, (i) => columns.every((values) => values[i] === values[i - 1]))) return []
  return [
    `Every sample appears twice, as old FreeEEG32 firmware sends them, so only ${rateHz / 2} of the ${rateHz} a second ` +
      'are measured; update the firmware or the recording program.',
  ]
}
