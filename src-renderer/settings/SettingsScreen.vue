<script setup lang="ts">
import { computed, ref } from 'vue'
import AccountsPanel from '../admin/AccountsPanel.vue'
import BackupPanel from '../admin/BackupPanel.vue'
import { AppScreen, AppTabs } from '../design'
import { useSession } from '../frame/session'
import ConsentPanel from './ConsentPanel.vue'
import MatchingPanel from './MatchingPanel.vue'
import PrivacyPanel from './PrivacyPanel.vue'
import ProtocolsPanel from './ProtocolsPanel.vue'
import RecordingPanel from './RecordingPanel.vue'
import StorePanel from './StorePanel.vue'
import StreamsPanel from './StreamsPanel.vue'

const session = useSession()

const tabs = computed(() => {
  const [adjusts, manages, real] = [session.may('settings.update'), session.has('administrator'), !session.demo]
  return [
    { value: 'recording', label: 'Recording', panel: RecordingPanel, shown: adjusts },
    { value: 'protocols', label: 'Protocols', panel: ProtocolsPanel, shown: adjusts },
    { value: 'matching', label: 'Matching', panel: MatchingPanel, shown: adjusts },
    { value: 'privacy', label: 'Privacy', panel: PrivacyPanel, shown: manages },
    { value: 'consent', label: 'Consent', panel: ConsentPanel, shown: manages },
    { value: 'streams', label: 'Streams', panel: StreamsPanel, shown: manages && real },
    { value: 'accounts', label: 'Accounts', panel: AccountsPanel, shown: real },
    { value: 'backup', label: 'Backup', panel: BackupPanel, shown: manages && real },
    { value: 'store', label: 'Store', panel: StorePanel, shown: manages && real },
  ].filter(({ shown }) => shown)
})
const chosen = ref(tabs.value[0].value)
</script>

<template>
  <AppScreen title="Settings" lead="They hold for every station that shares this store.">
    <AppTabs v-model="chosen" label="Settings" :tabs>
      <KeepAlive include="RecordingPanel,ProtocolsPanel,MatchingPanel,PrivacyPanel,ConsentPanel,StreamsPanel">
        <component :is="tabs.find(({ value }) => value === chosen)?.panel" />
      </KeepAlive>
    </AppTabs>
  </AppScreen>
</template>
