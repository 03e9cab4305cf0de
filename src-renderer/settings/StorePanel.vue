<script setup lang="ts">
import { AppCard, AppNotice } from '../design'
import { useSession } from '../frame/session'
import StoreForm from './StoreForm.vue'

const session = useSession()
</script>

<template>
  <AppCard
    title="Where this station stores its data"
    hint="Several stations can share one PostgreSQL database. Names and signal reach it encrypted."
  >
    <AppNotice title="Changing the store locks the station and does not move any data.">
      To move the enrolled people, make a backup first and restore it in the new store.
    </AppNotice>
    <StoreForm v-if="session.state" :store="session.state.store" />
  </AppCard>
</template>
