<script setup lang="ts">
import { Check } from 'lucide-static'
import { AppIcon } from '../design'

defineProps<{ steps: readonly string[]; current: string }>()
</script>

<template>
  <ol class="plain-list" aria-label="Steps">
    <li v-for="(step, index) in steps" :key="step" :aria-current="step === current ? 'step' : undefined">
      <span v-if="index < steps.indexOf(current)" class="number done"><AppIcon :icon="Check" :size="13" /></span>
      <span v-else class="number">{{ index + 1 }}</span>
      {{ step }}
    </li>
  </ol>
</template>

<style scoped>
ol,
li {
  display: flex;
  align-items: center;
  gap: 8px;
}
ol {
  flex-wrap: wrap;
}
li {
  color: var(--muted);
  font-size: 13px;
  font-weight: 550;
}
li:not(:last-child)::after {
  content: '';
  width: 36px;
  border-top: 1px solid var(--line-strong);
  opacity: 0.5;
}
.number {
  display: grid;
  place-items: center;
  width: 22px;
  height: 22px;
  border: 1px solid var(--line-strong);
  border-radius: 50%;
  font-size: 12px;
}
.done {
  border-color: transparent;
  background: var(--accent-wash);
  color: var(--accent);
}
[aria-current] {
  color: var(--text);
}
[aria-current] .number {
  border-color: transparent;
  background: var(--accent);
  color: var(--on-accent);
}
@media (max-width: 1000px) {
  li:not(:last-child)::after {
    width: 8px;
  }
}
</style>
