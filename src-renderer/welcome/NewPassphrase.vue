<script setup lang="ts">
import { ref, useTemplateRef, watch, watchPostEffect } from 'vue'
import { weakPassphraseWarning } from '@shared/passphrase'
import { AppNotice, TextField } from '../design'

const TYPING_PAUSE_MS = 300

/** A passphrase typed twice. Its form cannot be sent while the two differ, but can with a weak one. */
const { label = 'Passphrase', account = '' } = defineProps<{ label?: string; account?: string }>()
const passphrase = defineModel<string>({ required: true })
const repeated = ref('')
const warning = ref<string | null>(null)
const fields = useTemplateRef('fields')

watchPostEffect(() => {
  const complaint = repeated.value === passphrase.value ? '' : 'The two passphrases differ; type them again.'
  fields.value?.querySelectorAll('input')[1].setCustomValidity(complaint)
})

watch([passphrase, () => account], ([typed, name], _, onCleanup) => {
  const timer = setTimeout(async () => {
    const found = typed === '' ? null : await weakPassphraseWarning(typed, name)
    if (typed === passphrase.value) warning.value = found
  }, TYPING_PAUSE_MS)
  onCleanup(() => clearTimeout(timer))
})
</script>

<template>
  <div ref="fields" class="columns">
    <TextField v-model="passphrase" :label type="password" autocomplete="new-password" required />
    <TextField v-model="repeated" label="Type it again" type="password" autocomplete="new-password" required />
  </div>
  <AppNotice v-if="warning" tone="fair">{{ warning }}</AppNotice>
</template>
