<script setup lang="ts">
import { AUDIT_TITLES, type AuditAction, detailsForReading, shortUid } from '@shared/audit'
import type { AuditRow } from '@shared/contract/admin'
import { StatusBadge } from '../design'

/** What an administrator should not have to search for. */
const NOTABLE: readonly AuditAction[] = ['sign-in-failed', 'recovery', 'restore', 'end-lost']
const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' })

defineProps<{ rows: AuditRow[] }>()

/** A failed sign-in waits unsealed before it joins the log, so its time may be anything. */
function timeOf({ at }: AuditRow): string {
  return Number.isNaN(Date.parse(at)) ? 'Unknown' : TIME.format(new Date(at))
}
</script>

<template>
  <div class="scroll grow" tabindex="0" role="region" aria-label="Audit entries">
    <table class="table">
      <thead>
        <tr>
          <th class="numeric">No.</th>
          <th>When</th>
          <th>What</th>
          <th>Account</th>
          <th>Person</th>
          <th>Details</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="row in rows" :key="row.sequence">
          <td class="numeric muted">{{ row.sequence }}</td>
          <td class="whole">{{ timeOf(row) }}</td>
          <td class="whole">
            <StatusBadge v-if="NOTABLE.includes(row.action)" tone="fair">{{ AUDIT_TITLES[row.action] }}</StatusBadge>
            <template v-else>{{ AUDIT_TITLES[row.action] }}</template>
          </td>
          <td class="name">
            {{ row.accountName }}
            <span v-if="row.accountUid && !row.accountName" class="muted">Removed {{ shortUid(row.accountUid) }}</span>
          </td>
          <td class="name">
            {{ row.personId }}
            <span v-if="row.personUid && !row.personId" class="muted">Erased {{ shortUid(row.personUid) }}</span>
          </td>
          <td class="small muted">{{ detailsForReading(row.details, row.otherId) }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.whole,
.name {
  white-space: nowrap;
}
.name {
  max-width: 20ch;
  overflow: hidden;
  text-overflow: ellipsis;
}
</style>
