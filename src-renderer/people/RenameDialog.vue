<script setup lang="ts">
import { ref } from 'vue'
import type { PersonSummary } from '@shared/people'
import { call } from '../bridge/client'
import { ConfirmDialog, TextField } from '../design'
import { useSession } from '../frame/session'
import NamesakeNotice from './NamesakeNotice.vue'
import { useShowPerson } from './show-person'

const { person } = defineProps<{ person: PersonSummary }>()
defineEmits<{ close: [] }>()
const showPerson = useShowPerson()
const session = useSession()
const newId = ref(person.id)
const name = ref(person.name)
const differentPerson = ref(false)

async function rename(): Promise<void> {
  await call('people.rename', {
    id: person.id,
    newId: newId.value,
    name: name.value,
    differentPerson: differentPerson.value,
  })
  await showPerson(newId.value)
}
</script>

<template>
  <ConfirmDialog title="Change the name or ID" verb="Save" :work="rename" @close="$emit('close')">
    <TextField v-model.trim="name" label="Name (optional)" maxlength="200" />
    <TextField
      v-model.trim="newId"
      label="Person ID"
      :hint="
        session.has('administrator')
          ? 'Their visits and history stay with them.'
          : 'Only an administrator can change an ID.'
      "
      :disabled="!session.has('administrator')"
      maxlength="100"
      required
    />
    <NamesakeNotice v-if="newId !== person.id" :id="newId" v-model="differentPerson" :except="person.id" />
  </ConfirmDialog>
</template>
