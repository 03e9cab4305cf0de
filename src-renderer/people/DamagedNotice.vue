<script setup lang="ts">
import { ref } from 'vue'
import DamageDialog from '../admin/DamageDialog.vue'
import { AppButton, AppNotice, counted } from '../design'
import { useSession } from '../frame/session'

defineProps<{ count: number }>()
const session = useSession()
const erasing = ref(false)
</script>

<template>
  <AppNotice tone="bad" :title="`${counted(count, 'entry', 'entries')} failed the integrity check.`">
    A damaged entry is never accepted. An administrator can restore a backup, or erase it and enroll the person again.
    <template v-if="session.may('people.eraseDamaged')" #actions>
      <AppButton size="small" @click="erasing = true">Erase damaged entries</AppButton>
    </template>
  </AppNotice>
  <DamageDialog v-if="erasing" @close="erasing = false" />
</template>
