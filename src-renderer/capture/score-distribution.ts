import type { ChartDataset } from 'chart.js'
import { palette } from '../design'

/** A histogram of scores as a filled outline. Impostors' are dashed, so that colour is not the only difference. */
export function scoreDistribution(
  kind: 'genuine' | 'impostor',
  label: string,
  data: { x: number; y: number }[],
): ChartDataset<'line'> {
  const colour = palette.value.series[kind === 'genuine' ? 0 : 1]
  const borderDash = kind === 'genuine' ? [] : [3, 2]
  return {
    label,
    data,
    borderDash,
    stepped: 'middle',
    fill: 'origin',
    pointRadius: 0,
    borderColor: colour,
    backgroundColor: `${colour}40`,
  }
}
