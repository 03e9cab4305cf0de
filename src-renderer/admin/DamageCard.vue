<script setup lang="ts">
import { ScanSearch } from 'lucide-static'
import { ref } from 'vue'
import { AppButton, AppCard } from '../design'
import DamageDialog from './DamageDialog.vue'

const checking = ref(false)
</script>

<template>
  <AppCard title="Check for damage" hint="Checks everyone's stored data. A backup does not repair damaged data.">
    <div class="row"><AppButton :icon="ScanSearch" @click="checking = true">Check everyone's data</AppButton></div>
    <DamageDialog v-if="checking" @close="checking = false" />
  </AppCard>
</template>
