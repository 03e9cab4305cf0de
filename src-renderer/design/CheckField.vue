<script setup lang="ts">
import { useId } from 'vue'
import { useValidation } from './validation'

defineProps<{ label: string; hint?: string; disabled?: boolean; required?: boolean }>()
const checked = defineModel<boolean>({ required: true })
const id = useId()
const { complaint, onInvalid } = useValidation()
</script>

<template>
  <div class="check">
    <input
      :id
      v-model="checked"
      type="checkbox"
      :disabled
      :required
      :aria-invalid="complaint ? true : undefined"
      :aria-describedby="complaint || hint ? `${id}-note` : undefined"
      @invalid="onInvalid"
    />
    <div>
      <label :for="id">{{ label }}</label>
      <p v-if="complaint" :id="`${id}-note`" class="small error" role="alert">{{ complaint }}</p>
      <p v-else-if="hint" :id="`${id}-note`" class="small muted">{{ hint }}</p>
    </div>
  </div>
</template>

<style scoped>
.check {
  display: flex;
  gap: 9px;
}
input {
  flex: none;
  width: 17px;
  height: 17px;
  margin: 2px 0 0;
}
label {
  font-weight: 520;
}
.error {
  color: var(--bad);
}
</style>
