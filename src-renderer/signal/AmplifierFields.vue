<script setup lang="ts">
import { Network, RefreshCw, Usb } from 'lucide-static'
import { computed, ref, watch } from 'vue'
import { AMPLIFIER_KINDS, type AmplifierKind, type PortInfo, type StreamChoice, type StreamInfo } from '@shared/devices'
import { LOOPBACK } from '@shared/source'
import { call } from '../bridge/client'
import { useAction, useQuery } from '../bridge/work'
import { AppButton, AppIcon, AppNotice, ProblemNotice, SelectField, StatusBadge, TextField, counted } from '../design'
import StreamFields from './StreamFields.vue'

const TITLES: Record<AmplifierKind, string> = {
  cyton: 'OpenBCI Cyton',
  freeeeg32: 'FreeEEG32',
  thinkgear: 'NeuroSky ThinkGear',
}
const BOARDS = AMPLIFIER_KINDS.map((value) => ({ value, label: TITLES[value] }))

const kind = defineModel<AmplifierKind>('kind', { required: true })
const port = defineModel<string>('port', { required: true })
/** Null while a port is chosen. */
const stream = defineModel<StreamChoice | null>('stream', { required: true })
const listing = useQuery(() => call('device.ports'))
const outlets = useQuery(() => call('device.streams'))
const looking = useAction()

const ports = computed(() => listing.data?.ports ?? [])
const streams = computed(() => outlets.data?.streams ?? [])
const keyOf = (each: StreamInfo): string => JSON.stringify([each.address, each.name, each.type, each.sourceId])
const chosenKey = ref<string | null>(null)
const chosen = computed(() => streams.value.find((each) => keyOf(each) === chosenKey.value))
watch(chosen, (now) => now || (stream.value = null), { immediate: true })

const lookAgain = (): Promise<unknown> => Promise.all([listing.reload(), outlets.reload()])

function choose({ path, likely }: PortInfo): void {
  chosenKey.value = null
  port.value = path
  if (likely) kind.value = likely
}

function summaryOf({ type, host, address, rateHz, channels }: StreamInfo): string {
  const place = address === LOOPBACK ? 'this computer' : `${host} (${address})`
  const rate = rateHz > 0 ? `${Number(rateHz.toFixed(2))} Hz` : 'irregular'
  return [type, counted(channels, 'channel'), rate, place].filter(Boolean).join(' · ')
}
</script>

<template>
  <div class="stack tight">
    <div class="row spread">
      <p class="small muted">
        {{
          listing.data && outlets.data ? 'Serial ports and LSL streams' : 'Looking for serial ports and LSL streams…'
        }}
      </p>
      <AppButton kind="quiet" size="small" :icon="RefreshCw" :busy="looking.busy" @click="looking.run(lookAgain)">
        Look again
      </AppButton>
    </div>
    <ul v-if="ports.length + streams.length > 0" class="ports plain-list scroll">
      <li v-for="(found, index) in streams" :key="index">
        <button type="button" :aria-pressed="found === chosen" @click="chosenKey = keyOf(found)">
          <AppIcon :icon="Network" />
          <code class="clipped">{{ found.name }}</code>
          <span class="grow small muted clipped">{{ summaryOf(found) }}</span>
          <StatusBadge :tone="found.refusal ? 'neutral' : 'info'">{{
            found.refusal ? 'Not usable' : 'LSL'
          }}</StatusBadge>
        </button>
      </li>
      <li v-for="found in ports" :key="found.path">
        <button type="button" :aria-pressed="!chosen && found.path === port" @click="choose(found)">
          <AppIcon :icon="Usb" />
          <code>{{ found.path }}</code>
          <span class="grow small muted">{{ found.description }}</span>
          <StatusBadge v-if="found.likely" tone="info">Likely {{ TITLES[found.likely] }}</StatusBadge>
        </button>
      </li>
    </ul>
    <AppNotice v-if="listing.data?.warning && !chosen" tone="fair">{{ listing.data.warning }}</AppNotice>
    <AppNotice v-else-if="listing.data && ports.length + streams.length === 0" title="No port was found.">
      Plug in the dongle, or start your amplifier's LSL app, and look again. Or type the port below.
    </AppNotice>
    <AppNotice v-if="outlets.data?.warning" tone="fair">{{ outlets.data.warning }}</AppNotice>
    <ProblemNotice :problem="listing.problem ?? outlets.problem" />
  </div>
  <div v-if="chosen" class="stack tight">
    <StreamFields :key="keyOf(chosen)" :stream="chosen" @choice="stream = $event" />
    <div class="row">
      <AppButton kind="quiet" size="small" :icon="Usb" @click="chosenKey = null">Use a serial port instead</AppButton>
    </div>
  </div>
  <div v-else class="columns">
    <SelectField v-model="kind" label="Board" :options="BOARDS" />
    <TextField v-model.trim="port" label="Port" placeholder="/dev/ttyUSB0 or COM3" maxlength="300" required />
  </div>
</template>

<style scoped>
.ports {
  max-height: 124px;
  border: 1px solid var(--line);
  border-radius: var(--radius-small);
}
li button {
  display: flex;
  align-items: center;
  gap: 10px;
  width: 100%;
  padding: 8px 10px;
  border: 0;
  outline-offset: -2px;
  background: none;
  text-align: left;
  cursor: pointer;
}
.clipped {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
code.clipped {
  flex: none;
  max-width: 40%;
}
li button:hover {
  background: var(--sunken);
}
li button[aria-pressed='true'] {
  background: var(--accent-wash);
  box-shadow: inset 3px 0 var(--accent);
}
</style>
