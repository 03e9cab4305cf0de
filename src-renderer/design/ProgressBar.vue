<script setup lang="ts">
/** A null `fraction` is work of unknown length. */
defineProps<{ label: string; fraction: number | null }>()
</script>

<template>
  <div
    class="track"
    role="progressbar"
    :aria-label="label"
    :aria-valuenow="fraction === null ? undefined : Math.round(100 * fraction)"
  >
    <div :class="{ roaming: fraction === null }" :style="{ width: `${100 * (fraction ?? 0.3)}%` }" />
  </div>
</template>

<style scoped>
.track {
  flex: none;
  height: 6px;
  /* Clips the sliding bar without making the track something that scrolls. */
  contain: paint;
  border-radius: 3px;
  background: var(--line);
}
.track > div {
  height: 100%;
  border-radius: inherit;
  background: var(--accent);
  transition: width 0.2s linear;
}
.roaming {
  animation: roam 1.4s ease-in-out infinite;
}
@keyframes roam {
  from {
    translate: -100%;
  }
  to {
    translate: 340%;
  }
}
</style>
