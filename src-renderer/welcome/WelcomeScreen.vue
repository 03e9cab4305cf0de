<script setup lang="ts">
import { ref, watch } from 'vue'
import type { SessionState } from '@shared/contract/session'
import { useAction } from '../bridge/work'
import RestoreCard from '../admin/RestoreCard.vue'
import { AppButton, AppCard, ProblemNotice } from '../design'
import BrandMark from '../frame/BrandMark.vue'
import { useSession } from '../frame/session'
import ThemeSwitch from '../frame/ThemeSwitch.vue'
import HelpButton from '../help/HelpButton.vue'
import StoreForm from '../settings/StoreForm.vue'
import CreateForm from './CreateForm.vue'
import DemoOffer from './DemoOffer.vue'
import RecoverForm from './RecoverForm.vue'
import RidgeArt from './RidgeArt.vue'
import UnlockForm from './UnlockForm.vue'

const { state } = defineProps<{ state: SessionState }>()
const held = defineModel<boolean>('held', { required: true })
const session = useSession()
const retrying = useAction()
/** A form off the usual path. */
const detour = ref<'recover' | 'restore' | 'move' | null>(null)
watch(
  () => state.phase,
  () => (detour.value = null),
)
</script>

<template>
  <main class="welcome">
    <div class="cover">
      <RidgeArt class="art" />
      <BrandMark />
      <div class="stack">
        <h1>Identity, checked by brain waves.</h1>
        <p>
          Thoughtprint enrolls people by their EEG and verifies them later. EEG is a weak biometric, so the station
          measures its own error rates and shows them to you.
        </p>
      </div>
    </div>
    <div class="side scroll">
      <div class="theme row"><HelpButton /><ThemeSwitch /></div>
      <div class="stack forms">
        <DemoOffer v-if="state.phase === 'new' && !held" prominent />
        <AppCard v-if="state.phase === 'unavailable'" title="The store cannot be opened">
          <ProblemNotice :problem="state.problem"
            ><AppButton size="small" :busy="retrying.busy" @click="retrying.run(session.refresh)"
              >Try again</AppButton
            ></ProblemNotice
          >
          <StoreForm :store="state.store" />
        </AppCard>
        <AppCard v-else-if="detour === 'move'" title="Use another store">
          <StoreForm :store="state.store" @done="detour = null">
            <button type="button" class="link" @click="detour = null">Back</button>
          </StoreForm>
        </AppCard>
        <RestoreCard v-else-if="detour === 'restore'" into-new>
          <button type="button" class="link" @click="detour = null">Back</button>
        </RestoreCard>
        <RecoverForm v-else-if="detour === 'recover'" @back="detour = null" />
        <CreateForm v-else-if="state.phase === 'new' || held" v-model:held="held" />
        <UnlockForm v-else @forgot="detour = 'recover'" />
        <template v-if="!held">
          <DemoOffer v-if="state.phase !== 'new'" />
          <div v-else-if="!detour" class="row spread small">
            <button type="button" class="link" @click="detour = 'move'">Use another store or a shared server</button>
            <button type="button" class="link" @click="detour = 'restore'">Restore a backup</button>
          </div>
          <p v-if="state.phase !== 'unavailable' && detour !== 'move'" class="small muted">
            Store: <code>{{ state.store.label }}</code>
          </p>
        </template>
      </div>
    </div>
  </main>
</template>

<style scoped>
.welcome {
  display: grid;
  grid-template: 100% / minmax(0, 5fr) minmax(520px, 6fr);
  height: 100%;
}
.cover {
  position: relative;
  isolation: isolate;
  display: flex;
  flex-direction: column;
  justify-content: space-between;
  padding: 32px 44px 48px;
  overflow: hidden;
  background: #0a3639;
  color: #f0faf8;
}
.art {
  position: absolute;
  z-index: -1;
  top: 9%;
  left: 0;
  width: 100%;
  height: 58%;
}
h1 {
  max-width: 18ch;
  font-size: 34px;
  line-height: 1.12;
}
h1 + p {
  max-width: 50ch;
  color: #b4d6d2;
  font-size: 15px;
}
.side {
  display: flex;
  padding: 24px;
}
.theme {
  position: absolute;
  top: 16px;
  right: 16px;
}
.forms {
  width: 440px;
  margin: auto;
}
@media (max-width: 1000px) {
  .welcome {
    display: block;
    position: relative;
    overflow-y: auto;
  }
  .cover {
    gap: 12px;
    padding: 16px 24px;
  }
  .art {
    display: none;
  }
  h1 {
    max-width: none;
    font-size: 24px;
  }
  .side {
    padding-top: 64px;
  }
}
</style>
