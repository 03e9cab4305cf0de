<script setup lang="ts">
import { computed, reactive, ref } from 'vue'
import { LANGUAGES, LANGUAGE_FACTS, type Language } from '@shared/languages'
import { LONGEST_CONSENT_TEXT } from '@shared/settings'
import { call, on } from '../bridge/client'
import { useQuery } from '../bridge/work'
import ConsentFormText from '../consent/ConsentFormText.vue'
import PrintConsent from '../consent/PrintConsent.vue'
import { AppCard, FormField, ProblemNotice, SelectField, formatDate } from '../design'
import { LANGUAGE_OPTIONS, writtenIn } from '../languages/translate'
import { useSettings } from './settings'
import SettingsForm from './SettingsForm.vue'

const settings = useSettings()
const language = ref(settings.current.language)
const typed = reactive<Partial<Record<Language, string>>>({})
const textIn = (each: Language): string => typed[each] ?? settings.current.consentTexts[each] ?? ''
const text = computed({ get: () => textIn(language.value), set: (next) => (typed[language.value] = next) })
const changes = computed(() => {
  const texts = LANGUAGES.map((each) => [each, textIn(each).trim()] as const)
  const differs = texts.some(([each, next]) => next !== (settings.current.consentTexts[each] ?? ''))
  return differs ? { consentTexts: Object.fromEntries(texts.filter(([, next]) => next !== '')) } : {}
})

const current = useQuery(() => call('consent.text', { language: language.value }))
const kept = useQuery(() => call('consent.versions'))
on('settings.changed', () => Promise.all([current.reload(), kept.reload()]))
/** Null is the one in use. */
const version = ref<string | null>(null)
const versions = computed(() => [
  { value: null, label: 'The one in use' },
  ...[...(kept.data ?? [])].reverse().map((form) => ({
    value: form.version,
    label: `${form.version}, ${LANGUAGE_FACTS[form.language].title}, kept since ${formatDate(form.keptAt)}`,
  })),
])
const shown = computed(() => kept.data?.find((form) => form.version === version.value) ?? current.data)
</script>

<template>
  <div class="columns">
    <AppCard
      title="This site's own consent text"
      hint="Once you save one in any language, the built-in text is no longer shown to anyone."
    >
      <SettingsForm :changes>
        <SelectField v-model="language" label="Language" :options="LANGUAGE_OPTIONS" />
        <FormField
          v-slot="{ control }"
          label="Text"
          hint="Plain text, with an empty line between paragraphs. Empty it to remove it."
        >
          <textarea
            v-model="text"
            v-bind="{ ...control, ...writtenIn(language) }"
            rows="11"
            :maxlength="LONGEST_CONSENT_TEXT"
          />
        </FormField>
      </SettingsForm>
    </AppCard>
    <AppCard title="What people are shown">
      <template v-if="shown" #actions><PrintConsent :form="shown" /></template>
      <ProblemNotice :problem="current.problem ?? kept.problem" />
      <SelectField v-model="version" label="Version" :options="versions" />
      <ConsentFormText v-if="shown" :form="shown" />
    </AppCard>
  </div>
</template>

<style scoped>
textarea {
  resize: vertical;
}
@media (max-width: 1000px) {
  .columns {
    grid-auto-flow: row;
  }
}
</style>
