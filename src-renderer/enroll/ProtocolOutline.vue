<script setup lang="ts">
import { Box, Calculator, Eye, EyeClosed, Image, PenLine, Plus, Presentation } from 'lucide-static'
import { en } from '@shared/languages/en'
import type { GuidedTask, Protocol } from '@shared/protocols/protocols'
import { TASK_TITLES } from '@shared/tasks'
import { AppCard, AppIcon } from '../design'

const ICONS: Record<GuidedTask, string> = {
  baseline: Plus,
  math: Calculator,
  rotation: Box,
  letter: PenLine,
  counting: Presentation,
  'eyes-open': Eye,
  'eyes-closed': EyeClosed,
  picture: Image,
}

defineProps<{ protocol: Protocol }>()
</script>

<template>
  <AppCard title="What they will be asked to do" :hint="protocol.summary">
    <ul class="plain-list">
      <li v-for="task in new Set(protocol.steps)" :key="task">
        <span class="emblem"><AppIcon :icon="ICONS[task]" /></span>
        <div>
          <strong>{{ TASK_TITLES[task] }}</strong>
          <p class="small muted">{{ en.tasks[task].instruction }}</p>
        </div>
      </li>
    </ul>
  </AppCard>
</template>

<style scoped>
ul,
li {
  display: flex;
  gap: 12px;
}
ul {
  flex-direction: column;
}
.emblem {
  display: grid;
  flex: none;
  place-items: center;
  width: 34px;
  height: 34px;
  margin-top: 2px;
  border-radius: var(--radius-small);
  background: var(--accent-wash);
  color: var(--accent);
}
</style>
