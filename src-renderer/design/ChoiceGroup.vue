<script setup lang="ts" generic="Value extends string | number">
import { useId } from 'vue'
import AppIcon from './AppIcon.vue'

/** Radio buttons drawn as one segmented control. */
defineProps<{
  label: string
  options: readonly { value: Value; label: string; icon?: string }[]
  iconsOnly?: boolean
}>()
const chosen = defineModel<Value>({ required: true })
const name = useId()
</script>

<template>
  <div class="choices" role="radiogroup" :aria-label="label">
    <label v-for="option in options" :key="option.value" :title="iconsOnly ? option.label : undefined">
      <input v-model="chosen" type="radio" :name :value="option.value" />
      <span class="face">
        <AppIcon v-if="option.icon" :icon="option.icon" :size="15" />
        <span :class="{ 'visually-hidden': iconsOnly }">{{ option.label }}</span>
      </span>
    </label>
  </div>
</template>

<style scoped>
.choices {
  display: inline-flex;
  flex-wrap: wrap;
  padding: 2px;
  border: 1px solid var(--line);
  border-radius: 9px;
  background: var(--sunken);
}
label {
  position: relative;
  flex: auto;
}
input {
  position: absolute;
  z-index: 1;
  width: 100%;
  height: 100%;
  margin: 0;
  opacity: 0;
  cursor: pointer;
}
.face {
  display: flex;
  align-items: center;
  justify-content: center;
  gap: 6px;
  min-height: 28px;
  padding: 0 10px;
  border-radius: 7px;
  color: var(--muted);
  font-size: 13px;
  font-weight: 550;
  white-space: nowrap;
}
input:checked + .face {
  background: var(--surface);
  box-shadow: 0 0 0 1px var(--line-strong);
  color: var(--text);
}
input:focus-visible + .face {
  outline: 2px solid var(--accent);
}
</style>
