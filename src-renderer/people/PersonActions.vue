<script setup lang="ts">
import { CalendarPlus, KeyRound, Merge, Pencil, RectangleEllipsis, ShieldCheck, Trash2 } from 'lucide-static'
import { ref, watch } from 'vue'
import type { PersonSummary } from '@shared/people'
import { call } from '../bridge/client'
import PinField from '../capture/PinField.vue'
import { AppButton, AppNotice, CheckField, ConfirmDialog } from '../design'
import ExportButton from '../export/ExportButton.vue'
import { useNavigation } from '../frame/navigation'
import { useSession } from '../frame/session'
import MergeDialog from './MergeDialog.vue'
import { nameOf } from './person'
import RenameDialog from './RenameDialog.vue'

const { person } = defineProps<{ person: PersonSummary }>()
const session = useSession()
const navigation = useNavigation()
const asking = ref<'erase' | 'pin' | 'reissue' | 'rename' | 'merge' | null>(null)
const done = ref('')
const pin = ref('')
const removePin = ref(false)

watch(asking, () => {
  pin.value = ''
  removePin.value = false
})

async function setPin(): Promise<void> {
  await call('people.setPin', { id: person.id, pin: removePin.value ? null : pin.value })
  done.value = removePin.value ? 'The PIN is removed.' : 'The PIN is set.'
}

async function reissue(): Promise<void> {
  await call('people.reissueKey', { id: person.id })
  done.value = 'The old key is revoked, and the template is rebuilt under a new one.'
}
</script>

<template>
  <div class="row">
    <template v-if="session.has('operator')">
      <AppButton :icon="ShieldCheck" @click="navigation.go('verify', person.id)">Verify</AppButton>
      <AppButton :icon="CalendarPlus" @click="navigation.go('enroll', person.id)">Add a visit</AppButton>
    </template>
    <ExportButton :person-id="person.id" />
    <AppButton v-if="session.may('people.setPin')" :icon="RectangleEllipsis" @click="asking = 'pin'">
      {{ person.hasPin ? 'Change PIN' : 'Set a PIN' }}
    </AppButton>
    <AppButton
      v-if="person.method === 'mar-hash' && session.may('people.reissueKey')"
      :icon="KeyRound"
      @click="asking = 'reissue'"
    >
      Reissue key
    </AppButton>
    <AppButton v-if="session.may('people.rename')" :icon="Pencil" @click="asking = 'rename'">Rename</AppButton>
    <AppButton v-if="session.may('people.merge')" :icon="Merge" @click="asking = 'merge'">Merge</AppButton>
    <AppButton v-if="session.may('people.erase')" kind="danger" :icon="Trash2" @click="asking = 'erase'"
      >Erase</AppButton
    >
  </div>
  <AppNotice v-if="done" tone="good">{{ done }}</AppNotice>

  <ConfirmDialog
    v-if="asking === 'erase'"
    :title="`Erase ${nameOf(person)}?`"
    verb="Erase for good"
    danger
    :work="() => call('people.erase', { id: person.id })"
    @close="asking = null"
  >
    <p>
      Their key, recordings and templates are destroyed, and the model is fitted again without them. This cannot be
      undone.
    </p>
    <p class="muted">Backups and exports made earlier still hold them.</p>
  </ConfirmDialog>
  <ConfirmDialog
    v-else-if="asking === 'pin'"
    :title="`PIN of ${nameOf(person)}`"
    verb="Save"
    :work="setPin"
    @close="asking = null"
  >
    <p>A PIN is asked for whenever they are verified or identified, as well as the EEG. Let the person type it.</p>
    <PinField v-model="pin" label="New PIN" hint="4 to 12 digits." required :disabled="removePin" />
    <CheckField v-if="person.hasPin" v-model="removePin" label="Remove the PIN instead" />
  </ConfirmDialog>
  <ConfirmDialog
    v-else-if="asking === 'reissue'"
    title="Reissue the hash key?"
    verb="Reissue"
    :work="reissue"
    @close="asking = null"
  >
    <p>
      Do this if the template may have leaked. It is rebuilt from the stored recordings under a new key, and a copy of
      the old one no longer matches. The person need not come in.
    </p>
  </ConfirmDialog>
  <RenameDialog v-else-if="asking === 'rename'" :person @close="asking = null" />
  <MergeDialog v-else-if="asking === 'merge'" :person-id="person.id" @close="asking = null" />
</template>
