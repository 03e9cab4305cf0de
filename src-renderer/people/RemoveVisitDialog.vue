<script setup lang="ts">
import { call } from '../bridge/client'
import { ConfirmDialog } from '../design'

const { personId, visit } = defineProps<{ personId: string; visit: string }>()
const emit = defineEmits<{ removed: []; close: [] }>()

async function remove(): Promise<void> {
  await call('people.removeVisit', { id: personId, visit })
  emit('removed')
}
</script>

<template>
  <ConfirmDialog title="Remove this visit?" verb="Remove for good" danger :work="remove" @close="$emit('close')">
    <p>Its recordings are destroyed, and the template of {{ personId }} is made without them. This cannot be undone.</p>
  </ConfirmDialog>
</template>
