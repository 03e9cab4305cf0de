<script setup lang="ts">
import type { ConsentForm } from '@shared/consent'
import { translator, writtenIn } from '../languages/translate'

const { form } = defineProps<{ form: ConsentForm }>()
const t = translator(() => form.language)
</script>

<template>
  <div class="form stack" v-bind="writtenIn(form.language)">
    <p v-for="(paragraph, index) in form.paragraphs" :key="index" class="paragraph">{{ paragraph }}</p>
    <dl class="facts small">
      <dt>{{ t('form.purpose') }}</dt>
      <dd>
        <bdi>{{ form.purpose }}</bdi>
      </dd>
      <dt>{{ t('form.days') }}</dt>
      <dd>{{ form.retentionDays }}</dd>
      <dt>{{ t('form.version') }}</dt>
      <dd>
        <bdi>{{ form.version }}</bdi>
      </dd>
    </dl>
    <p v-if="form.author === 'model'" class="small muted">{{ t('labels.modelMade') }}</p>
  </div>
</template>

<style scoped>
.form {
  gap: 10px;
  line-height: 1.5;
  text-align: start;
}
.paragraph {
  white-space: pre-line;
}
</style>
