<script setup lang="ts">
import { computed, useId } from 'vue'
import { useValidation } from './validation'

export interface FieldProps {
  label: string
  hint?: string
  error?: string | null
  /** The label is still read out. */
  hideLabel?: boolean
}

/** Labels any control: `<FormField v-slot="{ control }" label="Note"><textarea v-bind="control" /></FormField>`. */
const { error } = defineProps<FieldProps>()
const id = useId()
const { complaint, onInvalid, recheck } = useValidation()
const fault = computed(() => error || complaint.value)
</script>

<template>
  <div class="field" @invalid.capture="onInvalid" @input="recheck">
    <label :for="id" :class="{ 'visually-hidden': hideLabel }">{{ label }}</label>
    <slot
      :control="{
        id,
        class: 'control',
        'aria-invalid': fault ? true : undefined,
        'aria-describedby': fault || hint ? `${id}-note` : undefined,
      }"
    />
    <p v-if="fault" :id="`${id}-note`" class="small error" role="alert">{{ fault }}</p>
    <p v-else-if="hint" :id="`${id}-note`" class="small muted">{{ hint }}</p>
  </div>
</template>

<style scoped>
.field {
  position: relative;
  display: flex;
  flex-direction: column;
  gap: 4px;
  min-width: 0;
}
label {
  font-size: 13px;
  font-weight: 560;
}
.error {
  color: var(--bad);
}
</style>
