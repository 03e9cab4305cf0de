<script setup lang="ts">
import { ref } from 'vue'
import { useSession } from '../frame/session'
import RecoveryKey from '../welcome/RecoveryKey.vue'
import AccountsCard from './AccountsCard.vue'
import PassphraseCard from './PassphraseCard.vue'
import RecoveryCard from './RecoveryCard.vue'

const session = useSession()
const recoveryKey = ref<string | null>(null)
</script>

<template>
  <RecoveryKey v-if="recoveryKey" class="key" :recovery-key @kept="recoveryKey = null" />
  <div v-else class="stack">
    <AccountsCard v-if="session.may('accounts.list')" />
    <div class="columns">
      <PassphraseCard />
      <RecoveryCard v-if="session.may('accounts.reissueRecoveryKey')" @issued="recoveryKey = $event" />
    </div>
  </div>
</template>

<style scoped>
.key {
  max-width: 560px;
}
</style>
