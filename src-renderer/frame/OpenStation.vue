<script setup lang="ts">
import { computed, nextTick, onMounted, useTemplateRef, watch, watchEffect } from 'vue'
import { useCapture } from '../capture/capture'
import LocalStage from '../capture/LocalStage.vue'
import { AppNotice } from '../design'
import { reportActivity } from './activity'
import IdleWarning from './IdleWarning.vue'
import { type ScreenId, useNavigation } from './navigation'
import RenewalNotice from './RenewalNotice.vue'
import { SCREENS } from './screens'
import { useSession } from './session'
import SideRail from './SideRail.vue'
import StageNotice from './StageNotice.vue'

const session = useSession()
const navigation = useNavigation()
const capture = useCapture()
const main = useTemplateRef('main')

const screens = computed(() => SCREENS.filter(({ roles }) => session.has(...roles)))
const current = computed(() => screens.value.find(({ id }) => id === navigation.screen) ?? screens.value[0])

async function focusHeading(): Promise<void> {
  await nextTick()
  main.value?.querySelector('h1')?.focus()
}

/** A result that has just appeared may have taken the focus, as a request for a PIN does. */
async function focusAfterStage(): Promise<void> {
  await nextTick()
  if (!main.value?.contains(document.activeElement)) await focusHeading()
}

function firstScreen(): ScreenId {
  // One that a lock paused.
  if (capture.state) return capture.screen
  return session.demo ? 'verify' : session.has('operator') ? 'signal' : session.has('clinician') ? 'review' : 'people'
}

navigation.go(firstScreen())
reportActivity()
onMounted(focusHeading)
watch(current, focusHeading)
watch(() => capture.coversWindow, focusAfterStage)
// Also after a reload in the middle of a capture.
watch(
  () => capture.running,
  (running) => running && navigation.go(capture.screen, navigation.personId),
)
watchEffect((onEnd) => {
  document.title = `${current.value.title} – Thoughtprint`
  onEnd(() => (document.title = 'Thoughtprint'))
})
</script>

<template>
  <div v-show="!capture.coversWindow" class="station">
    <SideRail :screens :current />
    <main ref="main">
      <AppNotice v-if="session.state?.problem" class="banner" tone="bad" title="The store cannot be reached.">
        {{ session.state.problem.message }}
      </AppNotice>
      <AppNotice v-if="session.state?.capturePaused" class="banner" tone="fair" title="A capture is paused.">
        It waits for the account that began it to sign in here. Closing Thoughtprint discards it.
      </AppNotice>
      <RenewalNotice class="banner" />
      <StageNotice class="banner" />
      <component :is="current.component" />
    </main>
  </div>
  <IdleWarning />
  <LocalStage v-if="capture.running && capture.stagePlace === 'here'" />
</template>

<style scoped>
.station {
  display: flex;
  height: 100%;
}
main {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
}
.banner {
  margin: 14px 24px 0;
}
@media (max-width: 1000px) {
  /* Banners and the screen's heading scroll away with the rest, to leave its panes the whole height. */
  main {
    position: relative;
    overflow-y: auto;
  }
  .banner {
    margin-inline: 12px;
  }
}
</style>
