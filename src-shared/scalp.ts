import { electrodeKey } from './electrodes'

/** On the unit sphere: x to the right ear, y to the nose, z to the vertex. */
export type SpherePosition = readonly [x: number, y: number, z: number]

/** Seen from above, nose up: x right, y front. Radius 1 passes through nasion and inion; Fpz, T7 and Oz lie at 0.8. */
export interface MapPosition {
  x: number
  y: number
}

export interface ScalpPlace {
  name: string
  sphere: SpherePosition
  map: MapPosition
}

/** A tenth of the half circle from nasion to inion: the step that names the 10-10 system. */
const STEP_DEGREES = 18
const RING_DEGREES = 4 * STEP_DEGREES
/** Ear lobes and mastoids hang a little under the nasion-inion circle. */
const EAR_DEGREES = 105
/** Wide enough to join the diagonal pairs of a 10-20 cap, such as F3 and Cz. */
const NEIGHBOUR_DEGREES = 55

/** The rows from front to back: the prefix near the midline, and the prefix over the temple. */
const ROWS = ['AF/AF', 'F/F', 'FC/FT', 'C/T', 'CP/TP', 'P/P', 'PO/PO'].map((row) => row.split('/'))

const radians = (degrees: number): number => (degrees * Math.PI) / 180

function leftOfNose(azimuthDegrees: number, fromVertexDegrees: number): SpherePosition {
  const [azimuth, polar] = [radians(azimuthDegrees), radians(fromVertexDegrees)]
  return [-Math.sin(polar) * Math.sin(azimuth), Math.sin(polar) * Math.cos(azimuth), Math.cos(polar)]
}

/** A share of the way from `top` to `end`, on the circle through `end`, `top` and the mirror image of `end`. */
function alongRow(top: SpherePosition, end: SpherePosition, share: number): SpherePosition {
  const drop = Math.hypot(end[1] - top[1], end[2] - top[2])
  const radius = (end[0] ** 2 + drop ** 2) / (2 * drop)
  const angle = share * Math.atan2(-end[0], radius - drop)
  const sunk = (radius * (1 - Math.cos(angle))) / drop
  return [-radius * Math.sin(angle), top[1] + sunk * (end[1] - top[1]), top[2] + sunk * (end[2] - top[2])]
}

function place(name: string, sphere: SpherePosition): ScalpPlace {
  const [x, y, z] = sphere
  const scale = Math.acos(z) / (Math.PI / 2) / (Math.hypot(x, y) || 1)
  return { name, sphere, map: { x: x * scale, y: y * scale } }
}

/** Odd numbers lie left, and the next even number mirrors them. */
function pair(prefix: string, odd: number, [x, y, z]: SpherePosition): ScalpPlace[] {
  return [place(`${prefix}${odd}`, [x, y, z]), place(`${prefix}${odd + 1}`, [-x, y, z])]
}

function row([inner, outer]: string[], index: number): ScalpPlace[] {
  const azimuth = (index + 2) * STEP_DEGREES
  const top = leftOfNose(0, 90 - azimuth)
  const end = leftOfNose(azimuth, RING_DEGREES)
  return [
    place(`${inner}z`, top),
    ...[1, 3, 5].flatMap((odd) => pair(inner, odd, alongRow(top, end, (odd + 1) / 8))),
    ...pair(outer, 7, end),
    ...pair(outer, 9, leftOfNose(azimuth, 90)),
  ]
}

function pole(prefix: string, fromVertexDegrees: number): ScalpPlace[] {
  return [
    place(`${prefix}z`, leftOfNose(0, fromVertexDegrees)),
    ...pair(prefix, 1, leftOfNose(Math.sign(fromVertexDegrees) * STEP_DEGREES, fromVertexDegrees)),
  ]
}

/** Every place of the 10-10 system on an ideal spherical head, with ear lobes and mastoids, from front to back. */
export const SCALP_PLACES: readonly ScalpPlace[] = [
  ...pole('N', 90),
  ...pole('Fp', RING_DEGREES),
  ...ROWS.flatMap(row),
  ...pole('O', -RING_DEGREES),
  ...pole('I', -90),
  ...pair('A', 1, leftOfNose(90, EAR_DEGREES)),
  ...pair('M', 1, leftOfNose(115, EAR_DEGREES)),
]

const PLACE_BY_KEY = new Map(SCALP_PLACES.map((entry) => [electrodeKey(entry.name), entry]))

/** Where an electrode sits, under any spelling of its label. Null for a label that names no place. */
export function placeOf(label: string): ScalpPlace | null {
  return PLACE_BY_KEY.get(electrodeKey(label)) ?? null
}

/**
 * Sorts labels from front to back. Those that name no place come first, in alphabetical order.
 * Templates store their electrodes in this order, so it must not change.
 */
export function frontToBack(a: string, b: string): number {
  const rank = (label: string): number => {
    const found = placeOf(label)
    return found ? SCALP_PLACES.indexOf(found) : -1
  }
  return rank(a) - rank(b) || (electrodeKey(a) < electrodeKey(b) ? -1 : 1)
}

/** The angle between two electrodes at the head's centre. Infinite if either has no place. */
export function degreesBetween(a: string, b: string): number {
  const [from, to] = [placeOf(a)?.sphere, placeOf(b)?.sphere]
  if (!from || !to) return Infinity
  const chord = Math.hypot(from[0] - to[0], from[1] - to[1], from[2] - to[2])
  return (360 / Math.PI) * Math.asin(Math.min(1, chord / 2))
}

/** The labels of `among` that lie near `label`, nearest first. */
export function neighboursOf(label: string, among: readonly string[], withinDegrees = NEIGHBOUR_DEGREES): string[] {
  return among
    .map((other) => ({ other, degrees: degreesBetween(label, other) }))
    .filter(({ degrees }) => degrees > 0 && degrees <= withinDegrees)
    .sort((a, b) => a.degrees - b.degrees)
    .map(({ other }) => other)
}
