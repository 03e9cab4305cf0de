<script setup lang="ts">
import { CircleDot } from 'lucide-static'
import { AppButton, EmptyState } from '../design'
import { useNavigation } from '../frame/navigation'
import { useCapture } from './capture'

const capture = useCapture()
const navigation = useNavigation()
</script>

<template>
  <EmptyState
    :icon="CircleDot"
    :title="`${capture.screen === 'enroll' ? 'An enrollment' : 'A verification'} is under way`"
    text="Let it finish, or cancel it, before you start another recording."
  >
    <AppButton kind="primary" @click="navigation.go(capture.screen)">Go to it</AppButton>
  </EmptyState>
</template>
