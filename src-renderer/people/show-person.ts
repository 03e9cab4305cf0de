import { type InjectionKey, inject } from 'vue'

export const SHOW_PERSON: InjectionKey<(id: string) => Promise<void>> = Symbol('show a person')

/** Selects someone on the People screen. It is no event, since a change of ID removes the card that would emit it. */
export function useShowPerson(): (id: string) => Promise<void> {
  return inject(SHOW_PERSON, () => Promise.resolve())
}
