<script setup lang="ts">
import { type Origin, type Source, originInWords, placeInWords } from '@shared/source'
import { StatusBadge } from '../design'
import { SOURCE_BADGES } from './sources'

defineProps<{ source: Source; origin?: Origin | null }>()
</script>

<template>
  <StatusBadge
    :tone="SOURCE_BADGES[source].tone"
    :icon="SOURCE_BADGES[source].icon"
    :title="origin ? originInWords(origin) : undefined"
  >
    {{ origin?.via === 'lsl' ? `Live stream from ${placeInWords(origin.address)}` : SOURCE_BADGES[source].label }}
  </StatusBadge>
</template>
