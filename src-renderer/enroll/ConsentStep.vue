<script setup lang="ts">
import { ArrowRight } from 'lucide-static'
import { ref, watch } from 'vue'
import { LANGUAGE_FACTS, type Language } from '@shared/languages'
import { call } from '../bridge/client'
import { useQuery } from '../bridge/work'
import ConsentFormText from '../consent/ConsentFormText.vue'
import PrintConsent from '../consent/PrintConsent.vue'
import { AppButton, AppCard, AppNotice, CheckField, ProblemNotice, vFocus } from '../design'

const { language } = defineProps<{ language: Language }>()
defineEmits<{ back: []; consented: [version: string] }>()
const consent = useQuery(() => call('consent.text', { language }))
const agreed = ref(false)
watch(
  () => consent.data?.version,
  () => (agreed.value = false),
)
</script>

<template>
  <AppCard
    class="consent"
    title="Consent"
    hint="Let the person read this, or read it to them. Its version and the time are recorded."
  >
    <template v-if="consent.data" #actions><PrintConsent :form="consent.data" /></template>
    <ProblemNotice :problem="consent.problem" />
    <form v-if="consent.data" class="stack" @submit.prevent="$emit('consented', consent.data.version)">
      <AppNotice v-if="consent.data.language !== language" tone="fair">
        This site has no consent text in {{ LANGUAGE_FACTS[language].title }}, so this is its
        {{ LANGUAGE_FACTS[consent.data.language].title }} one. Go on only if the person understands it.
      </AppNotice>
      <AppNotice v-else-if="consent.data.author === 'model'">
        A language model made this translation, and no translator has checked it.
      </AppNotice>
      <ConsentFormText v-focus class="text" tabindex="-1" :form="consent.data" />
      <CheckField v-model="agreed" label="The person has read this and consents" />
      <div class="row">
        <AppButton @click="$emit('back')">Back</AppButton>
        <AppButton kind="primary" type="submit" :icon="ArrowRight" :disabled="!agreed">Continue</AppButton>
      </div>
    </form>
  </AppCard>
</template>

<style scoped>
.consent {
  max-width: 780px;
}
.text {
  padding: 16px 18px;
  border-radius: var(--radius-small);
  background: var(--sunken);
}
</style>
