<script setup lang="ts">
import { ROLES, type Role } from '@shared/roles'
import { CheckField, capitalised } from '../design'

const DUTIES: Record<Role, string> = {
  operator: 'Enrolls and verifies people.',
  clinician: 'Reviews recordings, and signs them off.',
  administrator: 'Manages accounts, privacy, erasure, backups and the audit log.',
}

const roles = defineModel<Role[]>({ required: true })

function set(changed: Role, held: boolean): void {
  roles.value = ROLES.filter((role) => (role === changed ? held : roles.value.includes(role)))
}
</script>

<template>
  <div class="stack tight" role="group" aria-label="Roles">
    <CheckField
      v-for="role in ROLES"
      :key="role"
      :model-value="roles.includes(role)"
      :label="capitalised(role)"
      :hint="DUTIES[role]"
      :required="roles.length === 0"
      @update:model-value="set(role, $event)"
    />
  </div>
</template>
