<script setup lang="ts">
import { computed, watch } from 'vue'
import { call } from '../bridge/client'
import { useQuery } from '../bridge/work'
import { AppButton, AppNotice, CheckField } from '../design'

/** Shows where a new ID looks like an enrolled one, and then holds its form up until that is confirmed. */
const { id, except } = defineProps<{ id: string; except?: string; offerUse?: boolean }>()
defineEmits<{ use: [id: string] }>()
const confirmed = defineModel<boolean>({ required: true })
const namesakes = useQuery(async () => (id === '' ? [] : call('people.namesakes', { id })))
const namesake = computed(() => namesakes.data?.find((other) => other.id !== except))
watch(
  () => id,
  () => (confirmed.value = false),
)
</script>

<template>
  <AppNotice v-if="namesake" tone="fair" :title="`This looks like the ID “${namesake.id}”,`">
    {{ namesake.name ? `which belongs to ${namesake.name}` : 'which is enrolled already' }}.
    <CheckField v-model="confirmed" class="confirm" label="This is a different person" required />
    <template v-if="offerUse" #actions>
      <AppButton size="small" @click="$emit('use', namesake.id)">Use that ID</AppButton>
    </template>
  </AppNotice>
</template>

<style scoped>
.confirm {
  margin-top: 6px;
}
</style>
