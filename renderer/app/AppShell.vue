<script setup lang="ts">
import { TooltipProvider } from 'reka-ui'
import { watchEffect } from 'vue'
import { useDraft } from '../experiments/draft.ts'
import UnfinishedFits from '../fits/UnfinishedFits.vue'
import UiNotice from '../ui/UiNotice.vue'
import { useAction } from '../services/actions.ts'
import { listenToDrops } from '../services/dropping.ts'
import { connectionFault, lab, useLabEvents } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import { listenToMenu } from './menu.ts'
import { useNavigation } from '../services/navigation.ts'
import { pages } from './pages.ts'
import SideBar from './SideBar.vue'
import { useTheme } from '../services/theme.ts'

const navigation = useNavigation()
const { value: project, reload } = useLoaded(() => lab.call('project.info', {}))

useTheme()
listenToMenu()
listenToDrops()
useAction('manual', () => navigation.go('manual'))
// Read now, so that the draft is there when a page first wants it.
useDraft()
// Every store holds something of the old project, so the window starts afresh.
useLabEvents((event) => {
  if (event.type !== 'project' || !project.value || event.project.file === project.value.file)
    return
  history.replaceState(null, '', `#/${navigation.inNextProject ?? ''}`)
  location.reload()
})
useLabEvents(({ type }) => {
  if (type === 'runs' && navigation.home === 'samples') void reload()
})
watchEffect(() => {
  if (!project.value) return
  document.title = `${project.value.name} – jjlab`
  navigation.home = project.value.hasRuns ? 'runs' : 'samples'
})
</script>

<template>
  <TooltipProvider :delay-duration="450" disable-hoverable-content ignore-non-keyboard-focus>
    <div class="shell">
      <SideBar :project="project" />
      <div class="content">
        <UiNotice v-if="connectionFault" tone="danger" class="connection">{{
          connectionFault
        }}</UiNotice>
        <UiNotice v-else-if="project?.readOnly" tone="warning" class="connection"
          >The project file is read-only, so nothing can be run or saved. Work on a copy in a folder
          that you can write to.</UiNotice
        >
        <UnfinishedFits
          banner
          reminder
          :states="navigation.page === 'fits' ? [] : ['interrupted']"
        />
        <main><component :is="pages[navigation.page].component" /></main>
      </div>
    </div>
  </TooltipProvider>
</template>

<style scoped>
.shell {
  display: grid;
  grid-template: minmax(0, 1fr) / 184px minmax(0, 1fr);
  height: 100%;
}
.content {
  display: flex;
  flex-direction: column;
}
main {
  flex: 1;
  min-height: 0;
  overflow: auto;
}
.content > .connection {
  padding: 10px 16px;
  border-radius: 0;
}
</style>
