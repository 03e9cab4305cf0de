<script setup lang="ts">
import { computed, ref } from 'vue'
import { METHOD_FACTS } from '@shared/methods'
import { call, on } from '../bridge/client'
import { useQuery } from '../bridge/work'
import { AppCard, AppTabs, ProblemNotice, StatusBadge, counted, formatDate, formatDateTime } from '../design'
import HeldVisitNotice from './HeldVisitNotice.vue'
import HistoryTable from './HistoryTable.vue'
import { nameOf, templateAge } from './person'
import PersonActions from './PersonActions.vue'
import PersonNotices from './PersonNotices.vue'
import VisitTable from './VisitTable.vue'

const TABS = [
  { value: 'visits', label: 'Visits' },
  { value: 'history', label: 'History' },
  { value: 'consent', label: 'Consent and template' },
] as const

const { id } = defineProps<{ id: string }>()
const tab = ref<(typeof TABS)[number]['value']>('visits')
const query = useQuery(() => call('people.detail', { id }))
const detail = computed(() => query.data)
on('people.changed', query.reload)
</script>

<template>
  <AppCard aria-label="Person">
    <ProblemNotice :problem="query.problem" />
    <template v-if="detail">
      <div class="row">
        <div class="grow">
          <h2>{{ nameOf(detail.summary) }}</h2>
          <p class="muted">
            ID {{ id }} · enrolled {{ formatDate(detail.summary.enrolledAt) }} ·
            {{ templateAge(detail.summary.templateAgeDays) }}
          </p>
        </div>
        <StatusBadge v-if="detail.summary.simulated" tone="simulated">Simulated</StatusBadge>
      </div>
      <PersonActions :person="detail.summary" />
      <PersonNotices :detail />
      <template v-for="({ id: visit, heldBecause }, index) in detail.visits" :key="visit">
        <HeldVisitNotice v-if="heldBecause" :person-id="id" :visit :reason="heldBecause" :number="index + 1" />
      </template>
      <AppTabs v-model="tab" class="grow" label="About this person" :tabs="TABS">
        <div class="scroll grow" tabindex="0" role="group" aria-label="Records">
          <template v-if="tab === 'visits'">
            <VisitTable
              v-for="(visit, index) in detail.visits"
              :key="visit.id"
              :person-id="id"
              :visit
              :number="index + 1"
            />
          </template>
          <HistoryTable v-else-if="tab === 'history'" :history="detail.history" />
          <dl v-else class="facts">
            <dt>Consent given</dt>
            <dd>{{ formatDateTime(detail.consent.at) }}, to version {{ detail.consent.version }}</dd>
            <dt>Purpose</dt>
            <dd>{{ detail.consent.purpose }}</dd>
            <dt>Kept until</dt>
            <dd>{{ formatDate(detail.summary.retainUntil) }} ({{ counted(detail.consent.retentionDays, 'day') }})</dd>
            <dt>Method</dt>
            <dd>{{ detail.summary.method ? METHOD_FACTS[detail.summary.method].title : 'None' }}</dd>
            <dt>Electrodes</dt>
            <dd>
              {{ detail.summary.electrodes.join(' ') }}
              <p v-if="detail.summary.electrodesLeftOut.length > 0" class="small muted">
                Left out until a visit records them well: {{ detail.summary.electrodesLeftOut.join(' ') }}
              </p>
            </dd>
            <dt>PIN</dt>
            <dd>{{ detail.summary.hasPin ? 'Set' : 'None' }}</dd>
          </dl>
        </div>
      </AppTabs>
    </template>
  </AppCard>
</template>

<style scoped>
h2 {
  font-size: 19px;
}
</style>
