<script setup lang="ts">
import { ref } from 'vue'
import { AppDialog } from '../design'

const KEYS = [
  ['← →, Home, End', 'Move in time'],
  ['+ −', 'Zoom in or out'],
  ['↑ ↓', 'Change the gain'],
  ['Page Up, Page Down', 'Show other rows'],
  ['Shift and an arrow', 'Move the cursor'],
  ['S', 'Start or end a selection at the cursor'],
  ['B, G', 'Mark the selection bad or good'],
  ['A', 'Annotate the selection or the cursor'],
  ['Ctrl+Z', 'Undo the latest mark or annotation'],
  ['Esc', 'Clear the selection'],
]
const open = ref(false)
</script>

<template>
  <button type="button" class="link" @click="open = true">Keyboard shortcuts</button>
  <span id="trace-keys" hidden>{{ KEYS.map((entry) => entry.join(': ')).join('. ') }}</span>
  <AppDialog v-if="open" title="Keyboard shortcuts" @close="open = false">
    <p class="muted">Click the traces or tab to them first.</p>
    <dl tabindex="0">
      <template v-for="[keys, does] in KEYS" :key="keys">
        <dt>
          <strong>{{ keys }}</strong>
        </dt>
        <dd>{{ does }}</dd>
      </template>
    </dl>
  </AppDialog>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 4px 16px;
  font-size: 13px;
}
</style>
