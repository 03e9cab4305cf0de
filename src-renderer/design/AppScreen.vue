<script setup lang="ts">
/**
 * The body is a column as tall as the window: a child of class `grow` fills it, and more than fits scrolls.
 * In a narrow window it is as tall as its content, and a grid of class `panes` stacks.
 */
defineProps<{ title: string; lead?: string }>()
</script>

<template>
  <div class="screen">
    <header>
      <div class="grow">
        <h1 tabindex="-1">{{ title }}</h1>
        <p v-if="lead" class="muted">{{ lead }}</p>
      </div>
      <div class="row"><slot name="actions" /></div>
    </header>
    <div class="body stack scroll" tabindex="0" role="group" :aria-label="`${title} screen`"><slot /></div>
  </div>
</template>

<style scoped>
.screen {
  display: flex;
  flex: 1;
  flex-direction: column;
  width: 100%;
  max-width: 1680px;
  min-height: 0;
  margin: 0 auto;
}
header {
  display: flex;
  align-items: center;
  gap: 16px;
  padding: 18px 24px 10px;
}
.body {
  flex: 1;
  padding: 4px 24px 20px;
}
.body > :deep(:not(.grow)) {
  flex-shrink: 0;
}
@media (max-width: 1000px) {
  .screen,
  .body {
    flex: 1 0 auto;
  }
  header {
    flex-wrap: wrap;
    gap: 8px 16px;
    padding: 10px 12px 8px;
  }
  header > .grow {
    flex-basis: 200px;
  }
  .body {
    padding-inline: 12px;
    overflow: visible;
  }
}
</style>
