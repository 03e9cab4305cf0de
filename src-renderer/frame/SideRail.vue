<script setup lang="ts">
import { AppIcon, StatusBadge } from '../design'
import HelpButton from '../help/HelpButton.vue'
import BrandMark from './BrandMark.vue'
import LockButton from './LockButton.vue'
import { useNavigation } from './navigation'
import RailStatus from './RailStatus.vue'
import type { Screen } from './screens'
import { useSession } from './session'
import ThemeSwitch from './ThemeSwitch.vue'

defineProps<{ screens: readonly Screen[]; current: Screen }>()
const session = useSession()
const navigation = useNavigation()
</script>

<template>
  <header class="rail">
    <div class="top">
      <BrandMark />
      <StatusBadge v-if="session.demo" tone="simulated">Demo: simulated people</StatusBadge>
    </div>
    <nav aria-label="Screens">
      <a
        v-for="screen in screens"
        :key="screen.id"
        :href="`#${screen.id}`"
        :aria-current="screen === current ? 'page' : undefined"
        @click.prevent="navigation.go(screen.id)"
      >
        <AppIcon :icon="screen.icon" :size="17" />{{ screen.title }}
      </a>
    </nav>
    <RailStatus />
    <ThemeSwitch />
    <p v-if="!session.demo" class="account small muted">Signed in as {{ session.state?.account?.name }}</p>
    <HelpButton />
    <LockButton />
  </header>
</template>

<style scoped>
.rail {
  position: relative;
  display: flex;
  flex: none;
  flex-direction: column;
  gap: 10px;
  width: 200px;
  padding: 20px 12px 16px;
  overflow-y: auto;
  border-right: 1px solid var(--line);
  background: var(--rail);
}
.top {
  display: grid;
  justify-items: start;
  gap: 10px;
  padding: 0 0 8px 4px;
}
nav {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 2px;
}
a {
  display: flex;
  align-items: center;
  gap: 11px;
  padding: 8px 10px;
  border-radius: var(--radius-small);
  color: var(--muted);
  font-weight: 530;
  text-decoration: none;
}
a:hover {
  color: var(--text);
}
a[aria-current] {
  background: var(--surface);
  box-shadow: 0 0 0 1px var(--line);
  color: var(--text);
  font-weight: 600;
}
a[aria-current] .icon {
  color: var(--accent);
}
.account {
  flex: none;
  overflow: hidden;
  text-align: center;
  text-overflow: ellipsis;
  white-space: nowrap;
}
@media (max-width: 1000px) {
  .rail {
    width: 164px;
    padding: 10px 6px;
  }
  .top {
    padding: 0;
  }
  .top .brand {
    gap: 4px;
    font-size: 14px;
  }
  .top .badge {
    border-radius: var(--radius-small);
    white-space: normal;
  }
  a {
    padding-block: 5px;
  }
}
</style>
