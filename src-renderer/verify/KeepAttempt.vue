<script setup lang="ts">
import { CalendarPlus } from 'lucide-static'
import { computed, ref, shallowRef } from 'vue'
import type { KeptAttempt } from '@shared/contract/capture'
import { call } from '../bridge/client'
import { useAction, useQuery } from '../bridge/work'
import PinField from '../capture/PinField.vue'
import ConsentFormText from '../consent/ConsentFormText.vue'
import { AppButton, AppNotice, CheckField, ProblemNotice, TextField, counted } from '../design'
import { findPerson } from '../people/person'

const attempt = useQuery(() => call('attempt.last'))
const consent = useQuery(() => call('consent.text', attempt.data?.id ? { id: attempt.data.id } : {}))
const keeping = useAction()
const typedId = ref('')
const vouched = ref(false)
const kept = shallowRef<KeptAttempt | null>(null)
const id = computed(() => attempt.data?.id ?? typedId.value)
const person = useQuery(() => findPerson(id.value))
const needsPin = computed(() => person.data?.hasPin && !attempt.data?.accepted)
const pin = ref('')

async function keep(): Promise<void> {
  const consentVersion = consent.data?.version ?? ''
  kept.value = await call('attempt.keep', {
    id: id.value,
    consentVersion,
    identityChecked: true,
    pin: pin.value || undefined,
  })
}
</script>

<template>
  <AppNotice v-if="kept" tone="good" title="Kept as a visit.">
    {{ kept.id }} now has {{ counted(kept.visits, 'visit') }}. {{ kept.notices.join(' ') }}
  </AppNotice>
  <form v-else-if="attempt.data && consent.data" class="offer stack tight" @submit.prevent="keeping.run(keep)">
    <ProblemNotice :problem="keeping.problem" />
    <div class="row">
      <TextField
        v-if="attempt.data.id === null"
        v-model.trim="typedId"
        label="Their person ID"
        maxlength="100"
        required
      />
      <CheckField
        v-model="vouched"
        class="grow"
        :label="`I have checked by other means that this is ${id || 'that person'}, and they consent`"
      />
      <PinField v-if="needsPin && vouched" v-model="pin" label="Their PIN" required />
      <AppButton type="submit" :icon="CalendarPlus" :disabled="!vouched" :busy="keeping.busy"
        >Keep as a visit</AppButton
      >
    </div>
    <details class="small">
      <summary class="muted">
        More visits mean fewer false rejects, where the right person is turned away. Show the consent text
      </summary>
      <div class="text stack tight scroll" tabindex="0" role="group" aria-label="Consent text">
        <ConsentFormText :form="consent.data" />
      </div>
    </details>
  </form>
</template>

<style scoped>
.offer {
  padding: 10px 12px;
  border-radius: var(--radius-small);
  background: var(--sunken);
}
summary {
  cursor: pointer;
}
.text {
  max-height: 110px;
  margin-top: 6px;
}
</style>
