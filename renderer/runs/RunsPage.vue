<script setup lang="ts">
import { lazy } from '../ui/lazy.ts'
import { useNavigation } from '../services/navigation.ts'
import ArchivePage from './archive/ArchivePage.vue'

// The archive is the first thing seen, so it does not wait for the charts to load.
const RunPage = lazy(() => import('./run/RunPage.vue'))
const ComparePage = lazy(() => import('./compare/ComparePage.vue'))
const CheckPage = lazy(() => import('./checks/CheckPage.vue'))

const navigation = useNavigation()
</script>

<template>
  <RunPage v-if="navigation.params.id" :id="navigation.params.id" :key="navigation.params.id" />
  <ComparePage
    v-else-if="navigation.params.compare"
    :key="navigation.params.compare"
    :ids="navigation.params.compare.split(',')"
  />
  <CheckPage
    v-else-if="navigation.params.check"
    :id="navigation.params.check"
    :key="navigation.params.check"
  />
  <ArchivePage v-else />
</template>
