<script setup lang="ts">
import { toRef } from 'vue'
import { AppCard, AppNotice, CheckField, TextField } from '../design'
import { useDraft } from './draft'
import SettingsForm from './SettingsForm.vue'
import { useTypedList } from './typed-list'

const { draft, changes } = useDraft()
const hosts = useTypedList(toRef(draft, 'lslHosts'))
</script>

<template>
  <AppCard
    title="Lab Streaming Layer"
    hint="Each station finds the streams of its own computer. A change applies from the next connection."
  >
    <SettingsForm :changes>
      <TextField
        v-model="hosts"
        label="Other computers to ask"
        placeholder="eeg-pc 192.168.1.20"
        hint="Names or IPv4 addresses, with spaces between them."
      />
      <CheckField
        v-model="draft.lslDiscovery"
        label="Look on the whole local network"
        hint="Asks by broadcast and multicast, and lists whatever answers."
      />
      <AppNotice
        v-if="draft.lslDiscovery || draft.lslHosts.length > 0"
        tone="fair"
        title="Use a network that you trust."
      >
        LSL has no encryption and no sign-in. Anyone on the network can read the EEG, or send a recording under the name
        of your amplifier. Each decision records the address that its signal came from.
      </AppNotice>
    </SettingsForm>
  </AppCard>
</template>
