<script setup lang="ts">
import BackupCard from './BackupCard.vue'
import DamageCard from './DamageCard.vue'
import RestoreCard from './RestoreCard.vue'
</script>

<template>
  <div class="columns">
    <BackupCard />
    <RestoreCard />
  </div>
  <DamageCard />
</template>
