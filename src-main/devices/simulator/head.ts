import { electrodeKey } from '@shared/electrodes'
import type { TaskId } from '@shared/tasks'
import { Random } from '../../signal/random'
import { blinks, hum, pinkNoise, rhythm, type Waveform } from './noise'
import { evokedPotential, gammaBurst } from './picture-response'
import { patch, placeOnHead, type Place } from './places'
import { RHYTHMS } from './rhythms'

/** Something in or near the head that the electrodes pick up. */
export interface Generator {
  waveform: Waveform
  /** Its size at each electrode. */
  microvolts: number[]
  /** How a task scales it, where one does. */
  levels?: Partial<Record<TaskId, number>>
}

export interface SimulatedVisit {
  person: string
  visit: string
  /** Seeds the noise alone: the same person and visit, at another moment. */
  take: string
  electrodes: readonly string[]
  rateHz: number
}

/** Enough wide patches that neighbours share most of their signal, and far electrodes little. */
const BACKGROUND_PATCHES = 14
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5))
const MAINS_HZ = 50

/** The generators of one virtual person on one visit. An electrode's signal does not depend on which others are worn. */
export function generatorsOf({ person, visit, take, electrodes, rateHz }: SimulatedVisit): Generator[] {
  const trait = new Random(`person ${person}`)
  const today = new Random(`visit ${person} ${visit}`)
  const seed = (name: string): string => `${person} ${visit} ${take} ${name}`
  const drift = (spread: number): number => Math.exp(spread * today.normal())

  const slip = { x: 0.012 * today.normal(), y: 0.018 * today.normal() }
  const keys = electrodes.map(electrodeKey)
  const places = electrodes.map(placeOnHead).map(({ x, y }) => ({ x: x + slip.x, y: y + slip.y }))
  const contacts = keys.map((key) => new Random(`contact ${person} ${visit} ${key}`))
  const gains = contacts.map((contact) => contact.between(0.97, 1.03))
  const around = ({ x, y }: Place, microvolts: number): number[] => {
    const centre = { x: x + trait.between(-0.2, 0.2), y: y + trait.between(-0.2, 0.2) }
    const [radius, size] = [trait.between(0.45, 0.7), microvolts * drift(0.04)]
    return places.map((place, index) => size * gains[index] * patch(place, centre, radius))
  }

  const alphaHz = trait.between(8.6, 11.8) * drift(0.008)
  const slope = trait.between(1.1, 1.7)
  const backgroundMicrovolts = trait.between(2.4, 3.6)

  const background = Array.from({ length: BACKGROUND_PATCHES }, (_, index) => {
    const [distance, angle] = [Math.sqrt((index + 0.5) / BACKGROUND_PATCHES), index * GOLDEN_ANGLE]
    const centre = { x: distance * Math.cos(angle), y: distance * Math.sin(angle) }
    return {
      waveform: pinkNoise(seed(`background ${index}`), slope + trait.between(-0.2, 0.2), rateHz),
      microvolts: around(centre, backgroundMicrovolts * trait.between(0.6, 1.4)),
    }
  })
  const rhythms = RHYTHMS.map(({ centre, peakInAlphas, widthHz, microvolts, levels }, index) => {
    const reactivity = trait.between(0.5, 1.2)
    const peakHz = alphaHz * trait.between(...peakInAlphas)
    return {
      waveform: rhythm(seed(`rhythm ${index}`), peakHz, trait.between(...widthHz), rateHz),
      microvolts: around(centre, trait.between(...microvolts)),
      levels: Object.fromEntries(Object.entries(levels).map(([task, level]) => [task, level ** reactivity])),
    }
  })
  const pictures = [-0.4, 0.4].flatMap((x) => [
    {
      waveform: evokedPotential(trait.between(0.88, 1.12), rateHz),
      microvolts: around({ x, y: -0.75 }, trait.between(3, 7)),
    },
    {
      waveform: gammaBurst(seed(`gamma ${x}`), trait.between(33, 45), rateHz),
      microvolts: around({ x, y: trait.between(-0.7, 0.1) }, trait.between(2, 5)),
    },
  ])
  const blinkMicrovolts = trait.between(55, 85)
  const eyes = {
    waveform: blinks(seed('blinks'), trait.between(9, 16), rateHz),
    microvolts: places.map((place) => blinkMicrovolts * patch(place, { x: 0, y: 1.1 }, 0.5)),
    levels: { 'eyes-closed': 0 },
  }
  // Every channel is measured against one reference, whose own activity they all share.
  const reference = { waveform: pinkNoise(seed('reference'), slope, rateHz), microvolts: gains.map((gain) => 2 * gain) }
  const mains = {
    waveform: hum(MAINS_HZ, rateHz),
    microvolts: contacts.map((contact) => (rateHz > 2 * MAINS_HZ ? contact.between(1.5, 3.5) : 0)),
  }
  const local = keys.map((key, own) => ({
    waveform: pinkNoise(seed(`electrode ${key}`), 0.9, rateHz),
    microvolts: keys.map((_, index) => (index === own ? 1 : 0)),
  }))
  return [...background, ...rhythms, ...pictures, eyes, reference, mains, ...local]
}
