<script setup lang="ts">
import { lazy } from '../ui/lazy.ts'
import { useNavigation } from '../services/navigation.ts'
import ArchivePage from './archive/ArchivePage.vue'
import RunNotices from './RunNotices.vue'

// The archive is the first thing seen, so it does not wait for the charts to load.
const RunPage = lazy(() => import('./run/RunPage.vue'))
const ComparePage = lazy(() => import('./compare/ComparePage.vue'))
const CheckPage = lazy(() => import('./checks/CheckPage.vue'))

const navigation = useNavigation()
</script>

<template>
  <div v-if="navigation.params.id" :key="navigation.params.id" class="run">
    <RunNotices :id="navigation.params.id" />
    <div class="page"><RunPage :id="navigation.params.id" /></div>
  </div>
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

<style scoped>
.run {
  display: flex;
  flex-direction: column;
  height: 100%;
}
.page {
  flex: 1;
  min-height: 0;
}
</style>
