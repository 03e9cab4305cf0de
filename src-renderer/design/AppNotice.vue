<script setup lang="ts">
import AppIcon from './AppIcon.vue'
import { TONE_ICONS, type Tone } from './tones'

const { tone = 'info' } = defineProps<{ tone?: Tone; title?: string; icon?: string }>()
</script>

<template>
  <div :class="['notice', `tone-${tone}`]" :role="tone === 'bad' ? 'alert' : 'status'">
    <div class="message grow">
      <AppIcon :icon="icon ?? TONE_ICONS[tone]" :size="17" />
      <div class="grow">
        <strong v-if="title">{{ title }}{{ ' ' }}</strong>
        <slot />
      </div>
    </div>
    <slot name="actions" />
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 9px 12px;
  border-radius: var(--radius-small);
  background: var(--wash);
  font-size: 13.5px;
  overflow-wrap: anywhere;
}
.message {
  display: flex;
  gap: 9px;
}
.message > .icon {
  margin-top: 1px;
  color: var(--tone);
}
@media (max-width: 1000px) {
  .notice {
    flex-wrap: wrap;
  }
  .notice > .message {
    flex-basis: 260px;
  }
}
</style>
