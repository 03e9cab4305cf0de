<script setup lang="ts">
import { computed, watch } from 'vue'
import { compareLabels } from '@shared/bids-names'
import { useQuery } from '../bridge/work'
import { AppNotice, CheckField, TextField, counted, vFocus } from '../design'
import NamesakeNotice from '../people/NamesakeNotice.vue'
import { findPerson, nameOf } from '../people/person'
import ConsentCheck from './ConsentCheck.vue'
import { type ImportPlan, peopleToImportOf } from './enrolling'
import { type Selection, kindsOf } from './selection'

const { selection } = defineProps<{ selection: Selection }>()
const plan = defineModel<ImportPlan>({ required: true })
const many = selection.subjects.length > 1

const known = useQuery(() => findPerson(many ? '' : plan.value.id))
watch(
  () => known.data,
  (person) => (plan.value.addVisit = person !== null),
  { immediate: true },
)

/** Only those that tell some recordings from others. */
const kinds = computed(() => {
  const each = selection.recordings.map(kindsOf)
  return [...new Set(each.flat())].filter((kind) => each.some((own) => !own.includes(kind))).sort(compareLabels)
})
const summary = computed(() => {
  const peopleToImport = peopleToImportOf(selection, plan.value)
  const recordings = counted(peopleToImport.flatMap((personToImport) => personToImport.recordings).length, 'recording')
  if (peopleToImport.length === 0) return 'Nothing is left to enroll; tick more recordings.'
  return many
    ? `${recordings} of ${counted(peopleToImport.length, 'person', 'people')}, ${peopleToImport[0].id} to ${peopleToImport.at(-1)?.id}.`
    : `${recordings}.`
})

function setKept(kind: string, kept: boolean): void {
  plan.value.leftOut = [...plan.value.leftOut.filter((other) => other !== kind), ...(kept ? [] : [kind])]
}
</script>

<template>
  <template v-if="many">
    <TextField
      v-model.trim="plan.prefix"
      v-focus
      label="Start each ID with (optional)"
      hint="Keeps this dataset's sub-01 apart from another's."
      maxlength="50"
    />
    <CheckField
      v-model="plan.addVisit"
      label="Add a visit where an ID is enrolled already"
      hint="Otherwise that person is skipped."
    />
  </template>
  <template v-else>
    <div class="columns">
      <TextField v-model.trim="plan.id" v-focus label="Person ID" maxlength="100" required />
      <TextField v-if="!known.data" v-model.trim="plan.name" label="Name (optional)" maxlength="200" />
    </div>
    <AppNotice v-if="known.data" :title="`${nameOf(known.data)} is already enrolled.`">
      This adds a visit to their template; for someone else, use another ID.
    </AppNotice>
    <NamesakeNotice v-else :id="plan.id" v-model="plan.differentPerson" offer-use @use="plan.id = $event" />
  </template>
  <div v-if="kinds.length > 0 || many" class="stack tight" role="group" aria-label="Recordings to enroll from">
    <div v-if="kinds.length > 0" class="kinds">
      <span class="muted">Enroll from</span>
      <CheckField
        v-for="kind in kinds"
        :key="kind"
        :model-value="!plan.leftOut.includes(kind)"
        :label="kind"
        @update:model-value="setKept(kind, $event)"
      />
    </div>
    <p class="small muted" role="status">{{ summary }}</p>
  </div>
  <ConsentCheck
    v-model="plan.consentVersion"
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
