<script setup lang="ts">
import { Printer } from 'lucide-static'
import { nextTick, ref } from 'vue'
import type { ConsentForm } from '@shared/consent'
import { AppButton } from '../design'
import { translator, writtenIn } from '../languages/translate'
import ConsentFormText from './ConsentFormText.vue'

const { form } = defineProps<{ form: ConsentForm }>()
const t = translator(() => form.language)
const printing = ref(false)

async function print(): Promise<void> {
  printing.value = true
  await nextTick()
  addEventListener('afterprint', () => (printing.value = false), { once: true })
  window.print()
}
</script>

<template>
  <AppButton :icon="Printer" @click="print">Print the form</AppButton>
  <Teleport v-if="printing" to="body">
    <article class="consent-sheet" v-bind="writtenIn(form.language)">
      <h1>{{ t('form.title') }}</h1>
      <ConsentFormText :form />
      <div class="signing">
        <p v-for="line in ['name', 'date', 'signature'] as const" :key="line">{{ t(`form.${line}`) }}</p>
      </div>
    </article>
  </Teleport>
</template>

<style>
.consent-sheet {
  display: none;
}
@media print {
  :is(html, body):has(.consent-sheet) {
    height: auto;
    background: #fff;
    color-scheme: light;
  }
  body:has(.consent-sheet) > #app {
    display: none;
  }
  .consent-sheet {
    --muted: #444;
    display: block;
    padding: 10mm;
    color: #000;
    font-size: 11.5pt;
  }
  .consent-sheet h1 {
    margin-bottom: 8mm;
  }
  .consent-sheet .signing {
    break-inside: avoid;
  }
  .consent-sheet .signing p {
    width: 60%;
    margin-top: 16mm;
    border-top: 1px solid #000;
  }
}
</style>
