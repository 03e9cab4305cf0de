<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { AppButton, AppNotice } from '../design'
import { useNavigation } from './navigation'
import { useSession } from './session'

/** Said before a capture, since during one the stage covers it. */
const session = useSession()
const navigation = useNavigation()
const dismissed = ref(false)
const matters = computed(() => !dismissed.value && (navigation.screen === 'enroll' || navigation.screen === 'verify'))
// A display may have been plugged in since. If the station does not answer, the window says so itself.
watch(matters, (now) => now && session.refresh().catch(() => {}))
</script>

<template>
  <AppNotice v-if="matters && session.state?.stageObstacle" tone="fair" title="The second display is not used.">
    {{ session.state.stageObstacle }}
    <template #actions><AppButton size="small" @click="dismissed = true">Dismiss</AppButton></template>
  </AppNotice>
</template>
