<script setup lang="ts">
import { AppButton, AppCard } from '../design'
import { useNavigation } from '../frame/navigation'
import { useSettings } from '../settings/settings'
import WiringMap from './WiringMap.vue'

const settings = useSettings()
const navigation = useNavigation()
</script>

<template>
  <AppCard title="Wiring" hint="For a board on a serial port. Each number is a channel.">
    <template #actions><AppButton size="small" @click="navigation.go('settings')">Change</AppButton></template>
    <WiringMap :montage="settings.current.montage" />
    <p class="small muted">Clip the reference to one ear lobe and the ground (bias) to the other.</p>
  </AppCard>
</template>
