<script setup lang="ts">
import { ArrowLeft } from '@lucide/vue'
import { useNavigation } from '../services/navigation.ts'
import UiIconButton from '../ui/UiIconButton.vue'

const navigation = useNavigation()
</script>

<template>
  <UiIconButton :icon="ArrowLeft" label="Back to all runs" @click="navigation.go('runs')" />
</template>
