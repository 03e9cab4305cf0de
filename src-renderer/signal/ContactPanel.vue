<script setup lang="ts">
import { computed } from 'vue'
import type { Impedance } from '@shared/devices'
import { AppCard, AppIcon, HeadMap, type HeadMark, StatusBadge } from '../design'
import { TONE_ICONS } from '../design/tones'
import { QUALITY_WORDS, adviceFor, formatImpedance, worstOf } from './contact'
import { useDevice } from './device'

/** `wide` puts the advice beside the head. */
const { impedances = [] } = defineProps<{ wide?: boolean; impedances?: Impedance[] }>()
const device = useDevice()

const marks = computed(() =>
  (device.state.info?.electrodes ?? []).map((name): HeadMark => {
    const quality = device.health?.channels.find((channel) => channel.name === name)
    const impedance = impedances.find(({ electrode }) => electrode === name)
    const own = device.health?.ownContact?.electrode === name ? [device.health.ownContact] : []
    const status = worstOf(quality?.status, own[0]?.severity)
    const words = status && [
      QUALITY_WORDS[status],
      ...[...own, ...(quality?.findings ?? [])].map(({ reason }) => reason),
    ]
    return {
      name,
      tone: worstOf(status, impedance?.status),
      caption: impedance && formatImpedance(impedance.kiloohms),
      detail: words?.join(', '),
    }
  }),
)
const summary = computed(() =>
  marks.value.map(({ name, detail, caption }) => [name, detail, caption].join(' ').trim()).join('; '),
)
const advice = computed(() => adviceFor(device.health?.channels ?? [], impedances, device.health?.ownContact))
</script>

<template>
  <AppCard title="Contact">
    <template #actions>
      <div role="status">
        <StatusBadge v-if="!device.health" tone="neutral">{{
          device.streaming ? 'Listening' : 'No signal'
        }}</StatusBadge>
        <StatusBadge v-else-if="device.health.contact.ready" tone="good">Ready to record</StatusBadge>
        <StatusBadge v-else tone="bad">Not ready</StatusBadge>
      </div>
    </template>
    <div :class="['contact grow', { wide }]">
      <HeadMap :electrodes="marks" :label="`Head map. ${summary}`" />
      <div class="stack scroll grow" tabindex="0" role="group" aria-label="Advice">
        <div v-for="line in advice" :key="line.severity + line.reason" :class="['advice', `tone-${line.severity}`]">
          <AppIcon :icon="TONE_ICONS[line.severity]" />
          <div>
            <strong>{{ line.reason }}: {{ line.electrodes.join(', ') }}</strong>
            <p class="small muted">{{ line.advice }}</p>
          </div>
        </div>
        <p v-if="device.health && advice.length === 0" class="muted">
          {{ device.health.contact.reason ?? 'Every electrode has good contact.' }}
        </p>
        <p v-if="impedances.length > 0" class="small muted">
          The figures are estimated impedances in ohms, as last measured. The OpenBCI GUI measures differently, so its
          figures may differ.
        </p>
      </div>
    </div>
    <slot />
  </AppCard>
</template>

<style scoped>
.contact {
  display: flex;
  flex-direction: column;
  gap: 12px;
  --stack-gap: 10px;
}
.head {
  flex: none;
}
.wide {
  flex-direction: row;
  gap: 20px;
}
.wide .head {
  align-self: center;
  width: 48%;
  max-height: 100%;
}
.wide .scroll {
  align-self: center;
  max-height: 100%;
}
.advice {
  display: flex;
  gap: 8px;
  font-size: 13px;
}
.advice .icon {
  margin-top: 1px;
  color: var(--tone);
}
</style>
