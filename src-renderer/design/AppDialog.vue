<script setup lang="ts">
import { X } from 'lucide-static'
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue'
import AppButton from './AppButton.vue'

/** Modal while mounted: show it with `v-if`. It is a form, so Enter and a submit button emit `submit`. */
const { width = 480 } = defineProps<{ title: string; width?: number }>()
defineEmits<{ close: []; submit: [] }>()

const dialog = useTemplateRef('dialog')
const titleId = useId()
onMounted(() => dialog.value?.showModal())
// Closing, unlike removal, hands the focus back to the button that opened it.
onBeforeUnmount(() => dialog.value?.close())
</script>

<template>
  <dialog
    ref="dialog"
    :aria-labelledby="titleId"
    :style="{ width: `${width}px` }"
    @cancel.self.prevent="$emit('close')"
    @close="$emit('close')"
  >
    <form @submit.prevent.stop="$emit('submit')">
      <h2 :id="titleId">{{ title }}</h2>
      <div class="body stack scroll"><slot /></div>
      <div v-if="$slots.actions" class="actions row"><slot name="actions" /></div>
      <AppButton class="close" kind="quiet" size="small" :icon="X" label="Close" @click="$emit('close')" />
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  max-width: calc(100vw - 48px);
  max-height: none;
  padding: 0;
  border: 1px solid var(--line);
  border-radius: 16px;
  background: var(--surface);
  box-shadow: var(--shadow-raised);
  color: var(--text);
  text-align: left;
}
dialog::backdrop {
  background: rgb(8 14 13 / 55%);
}
form {
  display: flex;
  flex-direction: column;
  max-height: calc(100vh - 48px);
}
h2 {
  padding: 18px 56px 8px 22px;
  font-size: 17px;
}
.body {
  padding: 4px 22px 20px;
}
.body > :deep(*) {
  flex-shrink: 0;
}
.actions {
  justify-content: flex-end;
  padding: 12px 22px;
  border-top: 1px solid var(--line);
}
.close {
  position: absolute;
  top: 16px;
  right: 16px;
}
@media (max-width: 1000px) {
  dialog {
    max-width: calc(100vw - 16px);
  }
  form {
    max-height: calc(100vh - 16px);
  }
}
</style>
