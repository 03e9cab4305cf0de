<script setup lang="ts">
import { images } from 'virtual:manual'
import { type VNodeChild, h } from 'vue'
import type { ManualNode, ManualPage, Topic } from '@shared/manual'

const { page } = defineProps<{ page: ManualPage }>()
const emit = defineEmits<{ follow: [topic: Topic] }>()

function render(node: ManualNode): VNodeChild {
  if (typeof node === 'string') return node
  const { tag, attributes, anchor, topic, children } = node
  const image = tag === 'img' && { src: images.get(String(attributes?.src)) }
  const link = topic && {
    href: `#/help/${topic.page}`,
    onClick(event: MouseEvent): void {
      event.preventDefault()
      emit('follow', topic)
    },
  }
  return h(tag, { ...attributes, ...image, ...link, 'data-anchor': anchor }, children.map(render))
}

const PageContent = (): VNodeChild => page.content.map(render)
</script>

<template>
  <article class="stack" :aria-label="page.title"><PageContent :key="page.name" /></article>
</template>

<style scoped>
article {
  line-height: 1.55;
}
article :deep(:is(h3, h4, h5, h6)) {
  margin: 10px 0 -4px;
  outline: none;
  font-size: 14px;
  font-weight: 620;
  scroll-margin-top: 8px;
}
article :deep(h3) {
  margin-top: 0;
  font-size: 21px;
}
article :deep(h4) {
  font-size: 17px;
}
article :deep(a) {
  color: var(--accent);
}
article :deep(img) {
  width: 100%;
  /* Its room is kept while it loads, or the heading that Help opened at would move. */
  aspect-ratio: 16 / 9;
  border: 1px solid var(--line);
  border-radius: var(--radius-small);
  object-fit: contain;
}
article :deep(pre) {
  margin: 0;
  padding: 10px 12px;
  border-radius: var(--radius-small);
  background: var(--sunken);
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}
article :deep(td) {
  vertical-align: top;
}
article :deep(li + li) {
  margin-top: 4px;
}
</style>
