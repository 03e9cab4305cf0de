<script setup lang="ts">
import { RotateCw, Unplug } from 'lucide-static'
import { defineAsyncComponent, ref } from 'vue'
import { AppButton, EmptyState } from '../design'
import { ignoreRepeatedPresses } from '../design/single-press'
import { useHelp } from '../help/help'
import WelcomeScreen from '../welcome/WelcomeScreen.vue'
import { disconnection } from './connection'
import OpenStation from './OpenStation.vue'
import { useSession } from './session'

/** It carries the whole manual, so it loads when first opened. */
const HelpDialog = defineAsyncComponent(() => import('../help/HelpDialog.vue'))

const session = useSession()
const help = useHelp()
/** A new store is open before its recovery key has been read. */
const welcomeHeld = ref(false)
const reload = (): void => location.reload()
ignoreRepeatedPresses()
</script>

<template>
  <main v-if="disconnection && !welcomeHeld" class="stack gone">
    <h1 class="visually-hidden">Thoughtprint</h1>
    <EmptyState role="alert" :icon="Unplug" title="The station does not answer" :text="disconnection">
      <AppButton :icon="RotateCw" @click="reload">Reload</AppButton>
    </EmptyState>
  </main>
  <OpenStation v-else-if="session.open && !welcomeHeld" />
  <WelcomeScreen v-else-if="session.state" v-model:held="welcomeHeld" :state="session.state" />
  <HelpDialog v-if="help.topic" :topic="help.topic" @close="help.close()" />
</template>

<style scoped>
.gone {
  height: 100%;
}
</style>
