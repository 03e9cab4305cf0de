<script setup lang="ts">
import { UserPlus } from 'lucide-static'
import { shallowRef } from 'vue'
import type { Account } from '@shared/accounts'
import { call } from '../bridge/client'
import { useQuery } from '../bridge/work'
import { AppButton, AppCard, ProblemNotice, capitalised, formatDate } from '../design'
import { useSession } from '../frame/session'
import AccountDialog, { type AccountTask } from './AccountDialog.vue'

const session = useSession()
const accounts = useQuery(() => call('accounts.list'))
const task = shallowRef<AccountTask | null>(null)
const isOwn = ({ name }: Account): boolean => name === session.state?.account?.name

async function finish(): Promise<void> {
  task.value = null
  await accounts.reload()
}
</script>

<template>
  <AppCard title="Accounts" hint="Each has its own passphrase, and the audit log tells them apart." flush>
    <template #actions>
      <AppButton :icon="UserPlus" @click="task = { to: 'add' }">Add an account</AppButton>
    </template>
    <ProblemNotice :problem="accounts.problem" />
    <table v-if="accounts.data" class="table" aria-label="Accounts">
      <thead>
        <tr>
          <th>Name</th>
          <th>Roles</th>
          <th>Added</th>
          <th><span class="visually-hidden">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="account in accounts.data" :key="account.uid">
          <th scope="row" class="name">
            <strong>{{ account.name }}</strong> <span v-if="isOwn(account)" class="muted">(you)</span>
          </th>
          <td>{{ capitalised(account.roles.join(', ')) }}</td>
          <td>{{ formatDate(account.createdAt) }}</td>
          <td>
            <div class="row actions">
              <template v-if="!isOwn(account)">
                <AppButton size="small" kind="quiet" @click="task = { to: 'remove', account }">Remove</AppButton>
                <AppButton size="small" kind="quiet" @click="task = { to: 'reset', account }"
                  >Reset passphrase</AppButton
                >
              </template>
              <AppButton size="small" kind="quiet" @click="task = { to: 'change-roles', account }"
                >Change roles</AppButton
              >
            </div>
          </td>
        </tr>
      </tbody>
    </table>
    <AccountDialog v-if="task" :task @close="finish" />
  </AppCard>
</template>

<style scoped>
.table :is(th, td):first-child {
  padding-left: 16px;
}
.name {
  overflow-wrap: anywhere;
}
.actions {
  flex-wrap: nowrap;
  justify-content: flex-end;
}
</style>
