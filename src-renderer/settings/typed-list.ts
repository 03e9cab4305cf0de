import { type Ref, ref, watch } from 'vue'

export const namesIn = (text: string): string[] => text.split(/[\s,;]+/).filter(Boolean)

/** The text of a field that edits a list of names. What was typed stays as it is until the list changes elsewhere. */
export function useTypedList(list: Ref<string[]>): Ref<string> {
  const typed = ref(list.value.join(' '))
  watch(typed, (text) => (list.value = namesIn(text)))
  watch(
    () => list.value.join(' '),
    (names) => names !== namesIn(typed.value).join(' ') && (typed.value = names),
  )
  return typed
}
