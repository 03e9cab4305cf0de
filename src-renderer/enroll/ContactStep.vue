<script setup lang="ts">
import { CircleDot } from 'lucide-static'
import { AppButton, AppCard, vFocus } from '../design'
import ContactPanel from '../signal/ContactPanel.vue'
import { useDevice } from '../signal/device'
import DeviceLost from '../signal/DeviceLost.vue'
import DevicePicker from '../signal/DevicePicker.vue'

defineProps<{ busy: boolean }>()
defineEmits<{ back: []; start: [] }>()
const device = useDevice()
</script>

<template>
  <DeviceLost />
  <div v-focus class="step stack grow" tabindex="-1">
    <ContactPanel v-if="device.streaming || busy" class="grow" wide />
    <AppCard v-else title="Connect a device" hint="Contact is checked before anything is recorded.">
      <DevicePicker />
    </AppCard>
    <div class="row">
      <AppButton @click="$emit('back')">Back</AppButton>
      <AppButton kind="primary" :icon="CircleDot" :disabled="!device.streaming" :busy @click="$emit('start')">
        Start recording
      </AppButton>
      <p v-if="device.streaming" class="muted small">The first trial waits until contact is good.</p>
    </div>
  </div>
</template>

<style scoped>
.step {
  max-width: 780px;
  max-height: 480px;
}
@media (max-height: 600px) {
  .step {
    flex: none;
    height: 400px;
  }
}
</style>
