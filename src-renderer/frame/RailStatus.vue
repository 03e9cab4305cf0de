<script setup lang="ts">
import { CircleDot, CirclePause, Plug, RotateCcw, Trash2, Unplug } from 'lucide-static'
import { computed } from 'vue'
import { call, on } from '../bridge/client'
import { useQuery } from '../bridge/work'
import { useCapture } from '../capture/capture'
import { AppIcon, type Tone, counted } from '../design'
import { usePeopleFilter } from '../people/filter'
import { useDevice } from '../signal/device'
import { SOURCE_BADGES } from '../signal/sources'
import { useNavigation } from './navigation'
import { useSession } from './session'

interface Line {
  text: string
  icon: string
  tone: Tone
  open(): void
}

const session = useSession()
const navigation = useNavigation()
const device = useDevice()
const capture = useCapture()
const filter = usePeopleFilter()

const retakes = useQuery(() => call('people.list', { only: 'retake-ordered', limit: 1 }))
const overdue = useQuery(() => call('people.list', { only: 'past-retention', limit: 1 }))
const inDoubt = useQuery(() => call('people.list', { only: 'in-doubt', limit: 1 }))
on('people.changed', () => Promise.all([retakes.reload(), overdue.reload(), inDoubt.reload()]))

function deviceLine(): Omit<Line, 'open'> {
  const { phase, info } = device.state
  if (phase === 'streaming' && info) return { ...SOURCE_BADGES[info.source], text: SOURCE_BADGES[info.source].label }
  if (phase === 'lost') return { text: 'Device lost', icon: Unplug, tone: 'bad' }
  return { text: phase === 'connecting' ? 'Connecting' : 'No device', icon: Plug, tone: 'neutral' }
}

const lines = computed(() => {
  const found: Line[] = []
  const [ordered, due] = [retakes.data?.matching, overdue.data?.matching]
  if (due) {
    const open = (): void => filter.show('past-retention')
    found.push({ text: `${due} due for erasure`, icon: Trash2, tone: 'fair', open })
  }
  if (inDoubt.data?.matching) {
    const open = (): void => filter.show('in-doubt')
    const text = `${counted(inDoubt.data.matching, 'identity', 'identities')} to confirm`
    found.push({ text, icon: CirclePause, tone: 'fair', open })
  }
  if (ordered) {
    const open = (): void => filter.show('retake-ordered')
    found.push({ text: `${counted(ordered, 'retake')} ordered`, icon: RotateCcw, tone: 'fair', open })
  }
  if (!session.has('operator')) return found
  if (capture.running)
    found.push({ text: 'Capture under way', icon: CircleDot, tone: 'info', open: () => navigation.go(capture.screen) })
  return [...found, { ...deviceLine(), open: () => navigation.go('signal') }]
})
</script>

<template>
  <div class="stack tight">
    <button v-for="line in lines" :key="line.icon" type="button" :class="`tone-${line.tone}`" @click="line.open">
      <AppIcon :icon="line.icon" :size="15" />{{ line.text }}
    </button>
  </div>
</template>

<style scoped>
button {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 6px 10px;
  border: 0;
  border-radius: var(--radius-small);
  background: var(--wash);
  color: var(--tone);
  font-size: 12.5px;
  font-weight: 560;
  text-align: left;
  cursor: pointer;
}
.tone-neutral {
  background: none;
}
</style>
