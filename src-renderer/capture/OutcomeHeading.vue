<script setup lang="ts">
import { AppIcon, type Tone, vFocus } from '../design'

/** The slot holds badges. */
defineProps<{ tone: Tone; icon: string; title: string; text: string }>()
</script>

<template>
  <div :class="['outcome', `tone-${tone}`]">
    <span class="emblem"><AppIcon :icon :size="28" /></span>
    <div class="grow">
      <h2 v-focus tabindex="-1">{{ title }}</h2>
      <p>{{ text }}</p>
    </div>
    <div class="badges"><slot /></div>
  </div>
</template>

<style scoped>
.outcome {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 16px;
  padding: 16px 18px;
  border-radius: 10px;
  background: var(--wash);
}
.outcome > .grow {
  flex-basis: 200px;
}
.emblem {
  display: grid;
  flex: none;
  place-items: center;
  width: 52px;
  height: 52px;
  border-radius: 50%;
  background: var(--tone);
  color: var(--surface);
}
.emblem .icon {
  stroke-width: 2.4;
}
h2 {
  color: var(--tone);
  font-size: 25px;
  line-height: 1.2;
  letter-spacing: -0.02em;
}
.badges {
  display: grid;
  justify-items: end;
  gap: 5px;
}
.badges :deep(.badge) {
  background: var(--surface);
}
</style>
