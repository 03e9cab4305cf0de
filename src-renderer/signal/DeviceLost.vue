<script setup lang="ts">
import { Plug, Unplug } from 'lucide-static'
import { call } from '../bridge/client'
import { useAction } from '../bridge/work'
import { AppButton, AppNotice } from '../design'
import { useDevice } from './device'

/** Says that the signal stopped, or what is wrong with how it arrives. */
const device = useDevice()
const connecting = useAction()

function reconnect(): void {
  const { choice } = device.state
  if (choice) void connecting.run(() => call('device.connect', { choice }))
}
</script>

<template>
  <AppNotice
    v-if="device.state.phase === 'lost' || connecting.busy"
    tone="bad"
    :icon="Unplug"
    title="The signal stopped."
  >
    {{ (connecting.problem ?? device.state.problem)?.message }}
    <template #actions>
      <AppButton size="small" :icon="Plug" :busy="connecting.busy" @click="reconnect">Connect again</AppButton>
    </template>
  </AppNotice>
  <AppNotice v-for="notice in device.health?.notices" :key="notice" tone="fair">{{ notice }}</AppNotice>
</template>
