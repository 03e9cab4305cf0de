<script setup lang="ts">
import { ArrowLeft } from 'lucide-static'
import { pages } from 'virtual:manual'
import { computed, nextTick, onMounted, shallowRef, useTemplateRef } from 'vue'
import type { Topic } from '@shared/manual'
import { AppButton, AppDialog, SelectField } from '../design'
import ManualText from './ManualText.vue'

const PAGE_OPTIONS = pages.map(({ name, title }) => ({ value: name, label: title }))

const { topic } = defineProps<{ topic: Topic }>()
defineEmits<{ close: [] }>()
const reader = useTemplateRef('reader')
const name = shallowRef(topic.page)
const page = computed(() => pages.find((each) => each.name === name.value) ?? pages[0])
/** Where the reader was before each move, latest last. */
const history = shallowRef<{ name: string; scrollTop: number }[]>([])

function headingAt(anchor: string | undefined): HTMLElement | undefined {
  const headings = [...(reader.value?.querySelectorAll<HTMLElement>('[data-anchor]') ?? [])]
  return headings.find(({ dataset }) => dataset.anchor === anchor) ?? headings[0]
}

function readFrom(anchor: string | undefined): void {
  const heading = headingAt(anchor)
  heading?.scrollIntoView()
  heading?.focus({ preventScroll: true })
}

async function turnTo(next: string): Promise<void> {
  history.value = [...history.value, { name: name.value, scrollTop: reader.value?.scrollTop ?? 0 }]
  name.value = next
  await nextTick()
  reader.value?.scrollTo({ top: 0 })
}

async function follow({ page: next, anchor }: Topic): Promise<void> {
  await turnTo(next)
  readFrom(anchor)
}

async function goBack(): Promise<void> {
  const last = history.value.at(-1)
  if (!last) return
  history.value = history.value.slice(0, -1)
  name.value = last.name
  await nextTick()
  reader.value?.scrollTo({ top: last.scrollTop })
  reader.value?.focus()
}

onMounted(() => readFrom(topic.anchor))
</script>

<template>
  <AppDialog title="Help" :width="900" @close="$emit('close')">
    <div class="row">
      <AppButton :icon="ArrowLeft" :disabled="history.length === 0" @click="goBack">Back</AppButton>
      <SelectField
        class="grow"
        label="Page of the manual"
        hide-label
        :model-value="page.name"
        :options="PAGE_OPTIONS"
        @update:model-value="turnTo"
      />
    </div>
    <div ref="reader" class="reader scroll" tabindex="0" role="group" aria-label="Manual">
      <ManualText :page @follow="follow" />
    </div>
  </AppDialog>
</template>

<style scoped>
.row + .reader {
  flex: 0 1 100vh;
  padding: 2px 8px 2px 2px;
}
</style>
