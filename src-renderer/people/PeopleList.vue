<script setup lang="ts">
import { nextTick, useTemplateRef } from 'vue'
import type { PersonSummary } from '@shared/people'
import { counted } from '../design'
import { nameOf } from './person'
import PersonFlags from './PersonFlags.vue'

/** One stop for Tab, however long: the arrow keys move within it. */
const { people, selected } = defineProps<{ people: PersonSummary[]; selected: string | null }>()
const emit = defineEmits<{ select: [id: string] }>()
const list = useTemplateRef('list')

async function step(by: number): Promise<void> {
  const next = people[people.findIndex(({ id }) => id === selected) + by]
  if (!next) return
  emit('select', next.id)
  await nextTick()
  list.value?.querySelector<HTMLElement>('[aria-selected=true]')?.focus()
}
</script>

<template>
  <ul
    ref="list"
    class="plain-list scroll grow"
    role="listbox"
    aria-label="People"
    @keydown.down.prevent="step(1)"
    @keydown.up.prevent="step(-1)"
  >
    <li
      v-for="person in people"
      :key="person.id"
      role="option"
      :aria-selected="person.id === selected"
      :tabindex="person.id === selected ? 0 : -1"
      @click="$emit('select', person.id)"
    >
      <span class="row spread">
        <strong>{{ nameOf(person) }}</strong>
        <span class="small muted"
          >{{ nameOf(person) === person.id ? '' : `${person.id} · ` }}{{ counted(person.visits, 'visit') }}</span
        >
      </span>
      <PersonFlags :person />
    </li>
  </ul>
</template>

<style scoped>
li {
  display: grid;
  gap: 4px;
  padding: 9px 14px;
  border-top: 1px solid var(--line);
  outline-offset: -2px;
  cursor: pointer;
}
li .row {
  row-gap: 0;
}
li:hover {
  background: var(--sunken);
}
li[aria-selected='true'] {
  background: var(--accent-wash);
  box-shadow: inset 3px 0 var(--accent);
}
@media (max-width: 1000px) {
  /* The chosen person's card follows, and should not be a hundred rows away. */
  ul.grow {
    flex: none;
    max-height: max(140px, 35vh);
  }
}
</style>
