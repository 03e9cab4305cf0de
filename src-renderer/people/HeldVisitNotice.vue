<script setup lang="ts">
import { CirclePause } from 'lucide-static'
import { ref, watch } from 'vue'
import { call } from '../bridge/client'
import { useQuery } from '../bridge/work'
import PinField from '../capture/PinField.vue'
import { AppButton, AppNotice, ConfirmDialog } from '../design'
import { findPerson, nameOf } from './person'
import RemoveVisitDialog from './RemoveVisitDialog.vue'

const { personId, visit } = defineProps<{ personId: string; visit: string; reason: string; number?: number }>()
const emit = defineEmits<{ confirmed: []; removed: [] }>()
const person = useQuery(() => findPerson(personId))
const asking = ref<'confirm' | 'remove' | null>(null)
const pin = ref('')
watch(asking, () => (pin.value = ''))

async function confirm(): Promise<void> {
  await call('people.confirmVisit', { id: personId, visit, pin: pin.value || undefined })
  emit('confirmed')
}
</script>

<template>
  <AppNotice tone="fair" :icon="CirclePause" :title="`${number ? `Visit ${number}` : 'This visit'} is held.`">
    {{ reason }} It stays out of the template until someone confirms it.
    <template #actions>
      <AppButton size="small" @click="asking = 'confirm'">Confirm…</AppButton>
      <AppButton size="small" @click="asking = 'remove'">Remove…</AppButton>
    </template>
  </AppNotice>
  <ConfirmDialog
    v-if="asking === 'confirm' && person.data"
    :title="`Is this visit ${nameOf(person.data)}?`"
    verb="Yes, use the visit"
    :work="confirm"
    @close="asking = null"
  >
    <p>
      EEG differs between days, so a person's own visit is sometimes held. Confirm it only if you know who sat in the
      chair: whoever it was will be accepted as {{ personId }}. Your confirmation is logged.
    </p>
    <PinField v-if="person.data.hasPin" v-model="pin" label="Their PIN" required />
  </ConfirmDialog>
  <RemoveVisitDialog
    v-else-if="asking === 'remove'"
    :person-id
    :visit
    @removed="$emit('removed')"
    @close="asking = null"
  />
</template>
