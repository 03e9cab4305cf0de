<script setup lang="ts">
import { FilePlay, FlaskConical, FolderOpen, Plug, Usb } from 'lucide-static'
import { ref, shallowRef } from 'vue'
import type { AmplifierKind, DeviceChoice, StreamChoice } from '@shared/devices'
import { call } from '../bridge/client'
import { useAction } from '../bridge/work'
import { AppButton, ChoiceGroup, ProblemNotice, TextField } from '../design'
import { useSession } from '../frame/session'
import AmplifierFields from './AmplifierFields.vue'
import { useDevice } from './device'

const SOURCES = [
  { value: 'amplifier', label: 'Amplifier', icon: Usb },
  { value: 'replay', label: 'Replay a file', icon: FilePlay },
  { value: 'simulator', label: 'Simulator', icon: FlaskConical },
] as const
const AMPLIFIER_KEY = 'amplifier'

const session = useSession()
const device = useDevice()
const connecting = useAction()

const source = ref<(typeof SOURCES)[number]['value']>(session.demo ? 'simulator' : 'amplifier')
const amplifier = ref<{ kind: AmplifierKind; port: string }>({
  kind: 'cyton',
  port: '',
  ...JSON.parse(localStorage.getItem(AMPLIFIER_KEY) ?? '{}'),
})
const stream = shallowRef<StreamChoice | null>(null)
const path = ref('')
const person = ref('visitor')

function choice(): DeviceChoice {
  if (source.value === 'replay') return { kind: 'replay', path: path.value }
  return source.value === 'simulator'
    ? { kind: 'simulator', person: person.value, visit: crypto.randomUUID() }
    : (stream.value ?? amplifier.value)
}

async function connect(): Promise<void> {
  const connected = await connecting.run(() => call('device.connect', { choice: choice() }))
  if (connected && source.value === 'amplifier') localStorage.setItem(AMPLIFIER_KEY, JSON.stringify(amplifier.value))
}

async function browse(): Promise<void> {
  path.value = (await call('dialog.openFile')) ?? path.value
}
</script>

<template>
  <form class="stack" @submit.prevent="connect">
    <ChoiceGroup v-if="!session.demo" v-model="source" label="Source" :options="SOURCES" />
    <AmplifierFields
      v-if="source === 'amplifier'"
      v-model:kind="amplifier.kind"
      v-model:port="amplifier.port"
      v-model:stream="stream"
    />
    <div v-else-if="source === 'replay'" class="row bottom">
      <TextField
        v-model.trim="path"
        class="grow"
        label="Recording file"
        placeholder="/path/to/recording.edf"
        required
      />
      <AppButton v-if="session.state?.canBrowse" :icon="FolderOpen" @click="connecting.run(browse)">Browse</AppButton>
    </div>
    <TextField
      v-else
      v-model.trim="person"
      label="Simulated person"
      hint="Type any name. The same name always gives the same simulated person."
      maxlength="100"
      required
    />
    <ProblemNotice :problem="connecting.problem" />
    <div class="row">
      <AppButton kind="primary" type="submit" :icon="Plug" :busy="connecting.busy">Connect</AppButton>
      <p v-if="device.state.phase === 'connecting'" class="muted" role="status">Waiting for the first samples…</p>
    </div>
  </form>
</template>
