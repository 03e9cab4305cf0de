<script setup lang="ts">
import { ref } from 'vue'
import { call } from '../bridge/client'
import { AppButton, ConfirmDialog } from '../design'
import { useSession } from '../frame/session'
import MergeDialog from './MergeDialog.vue'

const { personId, other } = defineProps<{ personId: string; other: string }>()
const emit = defineEmits<{ settled: [] }>()
const session = useSession()
const asking = ref<'merge' | 'apart' | null>(null)

async function keepApart(): Promise<void> {
  await call('people.keepApart', { id: personId, from: other })
  emit('settled')
}
</script>

<template>
  <AppButton v-if="session.may('people.merge')" size="small" @click="asking = 'merge'">Merge…</AppButton>
  <AppButton size="small" @click="asking = 'apart'">Two people…</AppButton>
  <MergeDialog
    v-if="asking === 'merge'"
    :person-id
    :suggested="other"
    @merged="$emit('settled')"
    @close="asking = null"
  />
  <ConfirmDialog
    v-else-if="asking === 'apart'"
    title="Are they two people?"
    verb="Yes, keep them apart"
    :work="keepApart"
    @close="asking = null"
  >
    <p>
      {{ personId }} and {{ other }} will count as different people when thresholds are set. If they are one person,
      that raises the thresholds for everyone.
    </p>
  </ConfirmDialog>
</template>
