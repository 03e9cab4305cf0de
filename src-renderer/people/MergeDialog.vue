<script setup lang="ts">
import { ref, watch } from 'vue'
import { isProblem } from '@shared/problem'
import { call } from '../bridge/client'
import { useQuery } from '../bridge/work'
import { CheckField, ConfirmDialog, TextField, counted } from '../design'
import { findPerson, nameOf } from './person'
import { useShowPerson } from './show-person'

const { personId, suggested = '' } = defineProps<{ personId: string; suggested?: string }>()
const emit = defineEmits<{ merged: []; close: [] }>()
const showPerson = useShowPerson()
const into = ref(suggested)
const target = useQuery(() => findPerson(into.value))
const unlike = ref(false)
const samePerson = ref(false)
watch(into, () => (unlike.value = samePerson.value = false))

async function merge(): Promise<void> {
  await call('people.merge', { id: personId, into: into.value, samePerson: samePerson.value }).catch(
    (error: unknown) => {
      unlike.value ||= isProblem(error, 'needs-confirmation')
      throw error
    },
  )
  emit('merged')
  await showPerson(into.value)
}
</script>

<template>
  <ConfirmDialog
    :title="`Merge ${personId} into another ID`"
    verb="Merge for good"
    danger
    :work="merge"
    @close="$emit('close')"
  >
    <p>
      For one person who was enrolled twice. The visits and history of {{ personId }} move to the ID below, which keeps
      its own name and PIN, and {{ personId }} stops being an ID. This cannot be undone.
    </p>
    <TextField
      v-model.trim="into"
      label="The ID that stays"
      :hint="target.data ? `${nameOf(target.data)}, with ${counted(target.data.visits, 'visit')}` : undefined"
      maxlength="100"
      required
    />
    <CheckField v-if="unlike" v-model="samePerson" label="I have checked that they are one person" required />
  </ConfirmDialog>
</template>
