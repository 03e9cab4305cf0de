<script lang="ts">
export type AccountTask = { to: 'add' } | { to: 'change-roles' | 'reset' | 'remove'; account: Account }
</script>

<script setup lang="ts">
import { ref } from 'vue'
import type { Account } from '@shared/accounts'
import type { Role } from '@shared/roles'
import { call } from '../bridge/client'
import { ConfirmDialog, TextField } from '../design'
import NewPassphrase from '../welcome/NewPassphrase.vue'
import RoleChecks from './RoleChecks.vue'

const { task } = defineProps<{ task: AccountTask }>()
const name = ref(task.to === 'add' ? '' : task.account.name)
const roles = ref<Role[]>(task.to === 'add' ? ['operator'] : task.account.roles)
const passphrase = ref('')
</script>

<template>
  <ConfirmDialog
    v-if="task.to === 'add'"
    title="Add an account"
    verb="Add"
    :work="() => call('accounts.add', { name, passphrase, roles: [...roles] })"
  >
    <TextField v-model.trim="name" label="Account name" maxlength="100" required />
    <NewPassphrase v-model="passphrase" :account="name" />
    <RoleChecks v-model="roles" />
  </ConfirmDialog>
  <ConfirmDialog
    v-else-if="task.to === 'change-roles'"
    :title="`Roles of ${name}`"
    verb="Save"
    :work="() => call('accounts.setRoles', { name, roles: [...roles] })"
  >
    <RoleChecks v-model="roles" />
    <p class="small muted">The change applies at once, at every station.</p>
  </ConfirmDialog>
  <ConfirmDialog
    v-else-if="task.to === 'reset'"
    :title="`Reset the passphrase of ${name}`"
    verb="Reset"
    :work="() => call('accounts.resetPassphrase', { name, passphrase })"
  >
    <NewPassphrase v-model="passphrase" label="New passphrase" :account="name" />
    <p class="small muted">Ask them to change it once they have signed in.</p>
  </ConfirmDialog>
  <ConfirmDialog v-else :title="`Remove ${name}?`" verb="Remove" danger :work="() => call('accounts.remove', { name })">
    <p>They are signed out at every station. What they recorded stays, and so do their entries in the audit log.</p>
    <p class="small muted">Backups made before now still open with their passphrase.</p>
  </ConfirmDialog>
</template>
