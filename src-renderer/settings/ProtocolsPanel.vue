<script setup lang="ts">
import { Pencil, Plus, Trash2 } from 'lucide-static'
import { shallowRef } from 'vue'
import { type SiteProtocol, protocolOf, trialCount } from '@shared/protocols/site-protocols'
import { call } from '../bridge/client'
import { AppButton, AppCard, ConfirmDialog, counted } from '../design'
import { aboutHowLong } from './protocol-options'
import ProtocolDialog from './ProtocolDialog.vue'
import { useSettings } from './settings'

const settings = useSettings()
const editing = shallowRef<SiteProtocol | 'new' | null>(null)
const removing = shallowRef<SiteProtocol | null>(null)

/** Adds, changes or removes one. The usual protocol follows a change of name, and falls back when it is removed. */
async function replace(old: SiteProtocol | 'new' | null, next: SiteProtocol | null): Promise<void> {
  const { protocols: before, protocol: usual } = await call('settings.get')
  const name = old === 'new' ? undefined : old?.name
  const at = before.findIndex((each) => each.name === name)
  const protocols = [...before]
  protocols.splice(at < 0 ? before.length : at, 1, ...(next ? [next] : []))
  await call('settings.update', { changes: { protocols, protocol: usual === name ? (next?.name ?? 'auto') : usual } })
}
</script>

<template>
  <AppCard title="This site's protocols" hint="They are offered for each enrollment, after the built-in ones.">
    <template #actions><AppButton :icon="Plus" @click="editing = 'new'">New protocol</AppButton></template>
    <p v-if="settings.current.protocols.length === 0" class="muted">
      There is none yet. Press New protocol to choose tasks, their order and how often each is repeated.
    </p>
    <ul v-else class="plain-list stack">
      <li v-for="site in settings.current.protocols" :key="site.name" class="row">
        <div class="about">
          <strong>{{ site.name }}</strong>
          <p class="small muted">
            {{ protocolOf(site).summary }} {{ counted(trialCount(site), 'trial') }},
            {{ aboutHowLong(protocolOf(site)) }}.
          </p>
        </div>
        <AppButton :icon="Pencil" :label="`Edit ${site.name}`" @click="editing = site" />
        <AppButton kind="danger" :icon="Trash2" :label="`Remove ${site.name}`" @click="removing = site" />
      </li>
    </ul>
    <ProtocolDialog
      v-if="editing"
      :original="editing === 'new' ? null : editing"
      :save="(next) => replace(editing, next)"
      @close="editing = null"
    />
    <ConfirmDialog
      v-if="removing"
      :title="`Remove ${removing.name}?`"
      verb="Remove"
      :work="() => replace(removing, null)"
      @close="removing = null"
    >
      <p>People who were enrolled with it keep their recordings and templates.</p>
    </ConfirmDialog>
  </AppCard>
</template>

<style scoped>
.about {
  flex: 1 1 200px;
}
</style>
