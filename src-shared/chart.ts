export interface Point {
  x: number
  y: number
}

/** An axis of a chart, whether the app draws it or a report. */
export interface Axis {
  title: string
  low: number
  high: number
  logarithmic?: boolean
  /** Left out, whoever draws the axis picks a few round values. */
  ticks?: number[]
  tickText(value: number): string
}

/** Without the noise of binary fractions, such as 0.30000000000000004. */
export const roundedText = (value: number): string => String(Number(value.toPrecision(6)))
