<script setup lang="ts">
import { computed } from 'vue'
import { MOST_TRIALS } from '@shared/matching'
import { METHOD_FACTS, METHOD_IDS } from '@shared/methods'
import { AppCard, SelectField, counted } from '../design'
import { useSession } from '../frame/session'
import { useDraft } from './draft'
import OtherMethodsNotice from './OtherMethodsNotice.vue'
import { useSettings } from './settings'
import SettingsForm from './SettingsForm.vue'

const USUAL_RATES = [0.1, 0.05, 0.02, 0.01, 0.005, 0.001]
const TRIAL_COUNTS = Array.from({ length: MOST_TRIALS }, (_, index) => ({
  value: index + 1,
  label: counted(index + 1, 'trial'),
}))

const session = useSession()
const settings = useSettings()
const { draft, changes } = useDraft()
const mayLoosen = computed(() => session.has('administrator'))
const rates = computed(() =>
  [...new Set([...USUAL_RATES, settings.current.fmr, draft.fmr])]
    .filter((value) => mayLoosen.value || value <= settings.current.fmr)
    .sort((a, b) => b - a)
    .map((value) => ({
      value,
      label: `${Number((100 * value).toPrecision(3))} %: 1 impostor in ${Math.round(1 / value)}`,
    })),
)
</script>

<template>
  <AppCard title="Method and strictness" hint="A change of method rebuilds every template from the stored recordings.">
    <SettingsForm :changes>
      <div class="methods panes" role="radiogroup" aria-label="Method">
        <label v-for="id in METHOD_IDS" :key="id">
          <input v-model="draft.method" type="radio" name="method" :value="id" />
          <span>
            <strong>{{ METHOD_FACTS[id].title }}</strong>
            <span class="small muted">{{ METHOD_FACTS[id].summary }}</span>
            <cite v-if="METHOD_FACTS[id].paper" class="small muted">{{ METHOD_FACTS[id].paper }}</cite>
          </span>
        </label>
      </div>
      <SelectField
        v-model="draft.fmr"
        class="rate"
        label="Target false accept rate"
        :hint="`How often an impostor (anyone but the right person) may be accepted. A stricter rate causes more false rejects, where the right person is rejected.${mayLoosen ? '' : ' Only an administrator can loosen it again.'} Each decision says what rate the people enrolled can support.`"
        :options="rates"
      />
      <SelectField
        v-model="draft.trials"
        class="rate"
        label="Most trials for one decision"
        hint="Further 10 s trials are taken only while the result is unclear. More trials mean fewer false rejects at the same false accept rate."
        :options="TRIAL_COUNTS"
      />
    </SettingsForm>
    <OtherMethodsNotice />
  </AppCard>
</template>

<style scoped>
.methods {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 10px;
}
.methods label {
  display: flex;
  align-items: flex-start;
  gap: 9px;
  padding: 10px 12px;
  border: 1px solid var(--line);
  border-radius: var(--radius-small);
  cursor: pointer;
}
.methods label:has(:checked) {
  border-color: var(--accent);
  background: var(--accent-wash);
}
.methods label > span {
  display: grid;
}
input {
  margin: 4px 0 0;
}
.rate :deep(select) {
  max-width: 320px;
}
</style>
