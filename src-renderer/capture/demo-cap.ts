import { defineStore } from 'pinia'
import { ref } from 'vue'
import { call } from '../bridge/client'

export const DEMO_PACES = [
  { value: 1, label: 'Real time' },
  { value: 2, label: 'Twice as fast as life' },
  { value: 8, label: 'Eight times as fast' },
]

/** The demo station's simulated cap, which the station puts on for the user. */
export const useDemoCap = defineStore('demo-cap', () => {
  const speed = ref(2)
  let impostors = 0
  let fittings = 0

  /** Each fitting is a new visit. A null `person` is an impostor never seen before. */
  async function putOn(person: string | null): Promise<void> {
    const wearer = person ?? `stranger-${++impostors}`
    await call('device.connect', {
      choice: { kind: 'simulator', person: wearer, visit: `fitting-${++fittings}`, speed: speed.value },
    })
  }

  return { speed, putOn }
})
