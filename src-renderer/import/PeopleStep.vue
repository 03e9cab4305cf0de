<script setup lang="ts">
import { computed, watch } from 'vue'
import { compareLabels } from '@shared/bids-names'
import { useQuery } from '../bridge/work'
import { AppNotice, CheckField, TextField, counted, vFocus } from '../design'
import NamesakeNotice from '../people/NamesakeNotice.vue'
import { findPerson, nameOf } from '../people/person'
import ConsentCheck from './ConsentCheck.vue'
import { type Roster, applicantsOf } from './enrolling'
import { type Selection, kindsOf } from './selection'

const { selection } = defineProps<{ selection: Selection }>()
const roster = defineModel<Roster>({ required: true })
const many = selection.subjects.length > 1

const known = useQuery(() => findPerson(many ? '' : roster.value.id))
watch(
  () => known.data,
  (person) => (roster.value.addVisit = person !== null),
  { immediate: true },
)

/** Only those that tell some recordings from others. */
const kinds = computed(() => {
  const each = selection.recordings.map(kindsOf)
  return [...new Set(each.flat())].filter((kind) => each.some((own) => !own.includes(kind))).sort(compareLabels)
})
const summary = computed(() => {
  const applicants = applicantsOf(selection, roster.value)
  const recordings = counted(applicants.flatMap((applicant) => applicant.recordings).length, 'recording')
  if (applicants.length === 0) return 'Nothing is left to enroll; tick more recordings.'
  return many
    ? `${recordings} of ${counted(applicants.length, 'person', 'people')}, ${applicants[0].id} to ${applicants.at(-1)?.id}.`
    : `${recordings}.`
})

function setKept(kind: string, kept: boolean): void {
  roster.value.leftOut = [...roster.value.leftOut.filter((other) => other !== kind), ...(kept ? [] : [kind])]
}
</script>

<template>
  <template v-if="many">
    <TextField
      v-model.trim="roster.prefix"
      v-focus
      label="Start each ID with (optional)"
      hint="Keeps this dataset's sub-01 apart from another's."
      maxlength="50"
    />
    <CheckField
      v-model="roster.addVisit"
      label="Add a visit where an ID is enrolled already"
      hint="Otherwise that person is skipped."
    />
  </template>
  <template v-else>
    <div class="columns">
      <TextField v-model.trim="roster.id" v-focus label="Person ID" maxlength="100" required />
      <TextField v-if="!known.data" v-model.trim="roster.name" label="Name (optional)" maxlength="200" />
    </div>
    <AppNotice v-if="known.data" :title="`${nameOf(known.data)} is already enrolled.`">
      This adds a visit to their template; for someone else, use another ID.
    </AppNotice>
    <NamesakeNotice v-else :id="roster.id" v-model="roster.differentPerson" offer-use @use="roster.id = $event" />
  </template>
  <div v-if="kinds.length > 0 || many" class="stack tight" role="group" aria-label="Recordings to enroll from">
    <div v-if="kinds.length > 0" class="kinds">
      <span class="muted">Enroll from</span>
      <CheckField
        v-for="kind in kinds"
        :key="kind"
        :model-value="!roster.leftOut.includes(kind)"
        :label="kind"
        @update:model-value="setKept(kind, $event)"
      />
    </div>
    <p class="small muted" role="status">{{ summary }}</p>
  </div>
  <ConsentCheck
    v-model="roster.consentVersion"
    :label="many ? 'Each of these people has consented to this' : 'The person has read this and consents'"
  />
</template>

<style scoped>
.kinds {
  display: flex;
  flex-wrap: wrap;
  gap: 6px 18px;
}
</style>
