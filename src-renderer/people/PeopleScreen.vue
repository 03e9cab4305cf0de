<script setup lang="ts">
import { ScanSearch, SearchX, UserPlus, Users } from 'lucide-static'
import { computed, onUnmounted, provide, ref } from 'vue'
import { call, on } from '../bridge/client'
import { useQuery } from '../bridge/work'
import { AppButton, AppCard, AppScreen, EmptyState, ProblemNotice, SelectField, TextField, counted } from '../design'
import { useNavigation } from '../frame/navigation'
import { useSession } from '../frame/session'
import ImportButton from '../import/ImportButton.vue'
import CheckDialog from './CheckDialog.vue'
import DamagedNotice from './DamagedNotice.vue'
import { usePeopleFilter } from './filter'
import PeopleList from './PeopleList.vue'
import PersonCard from './PersonCard.vue'
import { SHOW_PERSON } from './show-person'

const PAGE = 100
const FILTERS = [
  { value: null, label: 'Everyone' },
  { value: 'in-doubt', label: 'To confirm' },
  { value: 'retake-ordered', label: 'Retake ordered' },
  { value: 'one-visit', label: 'One day only' },
  { value: 'past-retention', label: 'Due for erasure' },
] as const

const session = useSession()
const navigation = useNavigation()
const filter = usePeopleFilter()
const search = ref(navigation.personId ?? '')
const limit = ref(PAGE)
const chosen = ref(navigation.personId)
const checking = ref(false)

const page = useQuery(() =>
  call('people.list', { search: search.value, only: filter.only ?? undefined, limit: limit.value }),
)
const people = computed(() => page.data?.people ?? [])
const selected = computed(() => (people.value.find(({ id }) => id === chosen.value) ?? people.value[0])?.id ?? null)

function showEveryone(): void {
  search.value = ''
  filter.only = null
}

/** Someone beyond the first page is found by their ID. */
async function show(id: string): Promise<void> {
  showEveryone()
  chosen.value = id
  await page.reload()
  if (!people.value.some((person) => person.id === id)) search.value = id
}
provide(SHOW_PERSON, show)
on('people.changed', page.reload)
onUnmounted(showEveryone)
</script>

<template>
  <AppScreen title="People" :lead="page.data ? `${counted(page.data.total, 'person', 'people')} enrolled` : undefined">
    <template #actions>
      <AppButton :icon="ScanSearch" @click="checking = true">Check for mix-ups</AppButton>
      <template v-if="session.has('operator')">
        <ImportButton v-if="!session.demo" mode="enroll" />
        <AppButton kind="primary" :icon="UserPlus" @click="navigation.go('enroll')">Enroll a person</AppButton>
      </template>
    </template>
    <ProblemNotice :problem="page.problem"
      ><AppButton size="small" @click="page.reload()">Try again</AppButton></ProblemNotice
    >
    <DamagedNotice v-if="page.data?.damaged" :count="page.data.damaged" />
    <EmptyState
      v-if="page.data?.total === 0"
      :icon="Users"
      title="Nobody is enrolled yet"
      :text="
        session.has('operator')
          ? 'Enroll a person with the cap, or import recordings that you already have.'
          : 'Ask an operator to enroll the first person.'
      "
    />
    <div v-else class="people panes grow">
      <AppCard flush>
        <div class="find" role="search">
          <TextField
            v-model="search"
            label="Search"
            hide-label
            type="search"
            placeholder="Name or ID"
            maxlength="200"
          />
          <SelectField v-model="filter.only" label="Show" hide-label :options="FILTERS" />
        </div>
        <PeopleList v-if="people.length > 0" :people :selected @select="chosen = $event" />
        <AppButton v-if="page.data && page.data.matching > people.length" kind="quiet" @click="limit += PAGE">
          Show more of {{ page.data.matching }}
        </AppButton>
      </AppCard>
      <PersonCard v-if="selected" :id="selected" :key="selected" />
      <AppCard v-else-if="page.data">
        <EmptyState :icon="SearchX" title="Nobody matches" text="Try fewer letters, or another filter.">
          <AppButton @click="showEveryone">Show everyone</AppButton>
        </EmptyState>
      </AppCard>
    </div>
    <CheckDialog v-if="checking" @close="checking = false" />
  </AppScreen>
</template>

<style scoped>
.people {
  display: grid;
  grid-template: minmax(0, 1fr) / 340px minmax(0, 1fr);
  gap: 14px;
}
.find {
  display: grid;
  grid-template-columns: 1fr 146px;
  gap: 8px;
  padding: 12px;
}
</style>
