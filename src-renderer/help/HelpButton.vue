<script setup lang="ts">
import { CircleHelp } from 'lucide-static'
import { AppButton } from '../design'
import { useHelp } from './help'

const help = useHelp()
</script>

<template>
  <AppButton :icon="CircleHelp" size="small" aria-keyshortcuts="F1" @click="help.open()">Help</AppButton>
</template>
