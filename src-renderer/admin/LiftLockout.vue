<script setup lang="ts">
import { LockOpen } from 'lucide-static'
import { ref } from 'vue'
import { Problem } from '@shared/problem'
import { call } from '../bridge/client'
import { AppButton, ConfirmDialog } from '../design'
import { useSession } from '../frame/session'

/** A null `id` is identification as a whole. */
const { id } = defineProps<{ id: string | null }>()
const emit = defineEmits<{ lifted: [] }>()
const session = useSession()
const asking = ref(false)

async function lift(): Promise<void> {
  const { lifted } = await call('lockout.lift', { id })
  if (lifted || id !== null) return emit('lifted')
  throw new Problem(
    'bad-input',
    'Identification is not locked out; if the subject is still refused, lift their own lockout under People.',
  )
}
</script>

<template>
  <AppButton v-if="session.may('lockout.lift')" :icon="LockOpen" @click="asking = true">Lift the lockout</AppButton>
  <ConfirmDialog
    v-if="asking"
    :title="`Lift the lockout of ${id ?? 'identification'}?`"
    verb="Lift it"
    :work="lift"
    @close="asking = false"
  >
    <p>
      This ends the wait and clears the failed attempts. First make sure that they were not made by an impostor. The
      audit log records this.
    </p>
  </ConfirmDialog>
</template>
