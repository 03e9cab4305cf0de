<script setup lang="ts">
import { onMounted, ref, useTemplateRef } from 'vue'
import PinField from '../capture/PinField.vue'
import { AppButton } from '../design'

defineProps<{ busy: boolean }>()
defineEmits<{ entered: [pin: string] }>()
const pin = ref('')
const form = useTemplateRef('form')
onMounted(() => form.value?.querySelector('input')?.focus())
</script>

<template>
  <form ref="form" class="stack" @submit.prevent="$emit('entered', pin)">
    <PinField v-model="pin" label="Their PIN" hint="They have one try, within two minutes." required />
    <AppButton kind="primary" type="submit" :busy>Continue</AppButton>
  </form>
</template>

<style scoped>
form {
  max-width: 280px;
}
</style>
