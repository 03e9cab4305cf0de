<script setup lang="ts">
import { computed } from 'vue'
import { call } from '../bridge/client'
import { useQuery } from '../bridge/work'
import ConsentFormText from '../consent/ConsentFormText.vue'
import { CheckField, ProblemNotice } from '../design'

defineProps<{ label: string }>()
/** The version of the text that was agreed to, or null. */
const version = defineModel<string | null>({ required: true })
const consent = useQuery(() => call('consent.text'))
const agreed = computed({
  get: () => version.value !== null,
  set: (ticked) => (version.value = ticked ? (consent.data?.version ?? null) : null),
})
</script>

<template>
  <ProblemNotice :problem="consent.problem" />
  <template v-if="consent.data">
    <section class="text scroll small" aria-label="Consent text" tabindex="0">
      <ConsentFormText :form="consent.data" />
    </section>
    <CheckField v-model="agreed" :label required />
  </template>
</template>

<style scoped>
.text {
  max-height: 190px;
  padding: 12px 14px;
  border-radius: var(--radius-small);
  background: var(--sunken);
}
</style>
