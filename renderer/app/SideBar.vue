<script setup lang="ts">
import { Keyboard, Monitor, Moon, Settings, Sun } from '@lucide/vue'
import { ref } from 'vue'
import type { ProjectInfo } from '../../core/lab/types.ts'
import QueueIndicator from '../runs/queue/QueueIndicator.vue'
import UiTooltip from '../ui/UiTooltip.vue'
import logo from './logo.svg'
import { useNavigation } from '../services/navigation.ts'
import { pages } from './pages.ts'
import ProjectDialog from './ProjectDialog.vue'
import ShortcutSheet from './ShortcutSheet.vue'
import ToastStack from './ToastStack.vue'
import { useAction } from '../services/actions.ts'
import { themeChoices, useTheme } from '../services/theme.ts'

defineProps<{ project?: ProjectInfo }>()

const { trash, ...listed } = pages
const navigation = useNavigation()
const showingProject = ref(false)
const showingKeys = ref(false)
const sheet = useAction('shortcuts', () => (showingKeys.value = true))
const theme = useTheme()
const themes = {
  light: { label: 'Light theme', icon: Sun },
  dark: { label: 'Dark theme', icon: Moon },
  system: { label: 'Theme of the system', icon: Monitor },
}
</script>

<template>
  <aside class="side-bar">
    <button
      class="brand"
      :aria-label="`Project ${project?.name ?? ''}`"
      :title="project?.file"
      @click="showingProject = true"
    >
      <img :src="logo" alt="" width="30" height="30" />
      <span class="names"
        ><strong>jjlab</strong
        ><span class="project ui-truncate">{{ project?.name ?? '…' }}</span></span
      >
      <Settings :size="14" class="project" aria-hidden="true" />
    </button>
    <ProjectDialog v-if="showingProject" @close="showingProject = false" />
    <nav aria-label="Pages">
      <template v-for="(page, name) in listed" :key="name">
        <p v-if="page.heading" class="heading">{{ page.heading }}</p>
        <a
          :href="`#/${name}`"
          :aria-current="navigation.page === name ? 'page' : undefined"
          @click.prevent="navigation.go(name)"
        >
          <component :is="page.icon" :size="16" aria-hidden="true" />
          {{ page.label }}
        </a>
      </template>
    </nav>
    <ToastStack />
    <QueueIndicator />
    <a
      class="trash"
      href="#/trash"
      :aria-current="navigation.page === 'trash' ? 'page' : undefined"
      @click.prevent="navigation.go('trash')"
    >
      <component :is="trash.icon" :size="16" aria-hidden="true" />{{ trash.label }}
    </a>
    <button class="keys" @click="sheet.perform">
      <Keyboard :size="16" aria-hidden="true" />Shortcuts<kbd>{{ sheet.keys[0] }}</kbd>
    </button>
    <ShortcutSheet v-if="showingKeys" @close="showingKeys = false" />
    <div class="themes" role="group" aria-label="Theme">
      <UiTooltip v-for="name in themeChoices" :key="name" :text="themes[name].label" side="top">
        <button
          :aria-label="themes[name].label"
          :aria-pressed="theme.choice === name"
          @click="theme.choice = name"
        >
          <component :is="themes[name].icon" :size="14" aria-hidden="true" />
        </button>
      </UiTooltip>
    </div>
  </aside>
</template>

<style scoped>
.side-bar {
  --accent-text: var(--chrome-accent);
  display: flex;
  flex-direction: column;
  gap: 8px;
  padding: 0 10px 10px;
  background: var(--chrome);
  color: var(--chrome-text);
  overflow: auto;
  user-select: none;
}
.brand {
  display: flex;
  flex: none;
  align-items: center;
  gap: 10px;
  height: 44px;
  margin: 6px 0;
  padding: 0 6px 0 4px;
  border: 0;
  border-radius: 8px;
  background: none;
  line-height: 1.25;
  text-align: left;
}
.names {
  display: grid;
  flex: 1;
}
strong {
  font-size: 15px;
  font-weight: 650;
}
.project {
  color: var(--chrome-muted);
  font-size: 11.5px;
}
/* Toasts are never cut. The links move closer together for them, and at last scroll. */
nav {
  display: flex;
  flex: 1 1 auto;
  flex-direction: column;
  gap: 2px;
  min-height: 90px;
  overflow: auto;
  scrollbar-color: var(--chrome-raised) transparent;
}
nav a {
  flex: 0 1 33px;
  min-height: 21px;
  outline-offset: -2px;
}
.side-bar:has(.toast + .toast) .heading {
  display: none;
}
.heading {
  flex: none;
  padding: 14px 10px 4px;
  color: var(--chrome-muted);
  font-size: 10.5px;
  font-weight: 600;
  letter-spacing: 0.07em;
  text-transform: uppercase;
}
.heading:first-child {
  padding-top: 2px;
}
a {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 0 10px;
  border-radius: var(--radius);
  color: #c6cfdd;
  font-weight: 500;
  text-decoration: none;
}
.brand:hover,
.keys:hover,
a:hover {
  background: rgb(255 255 255 / 5%);
}
a[aria-current] {
  background: var(--chrome-raised);
  color: #fff;
}
a[aria-current] svg {
  color: var(--chrome-accent);
}
.trash {
  flex: 0 0 30px;
  margin-bottom: -8px;
  color: var(--chrome-muted);
  font-weight: 400;
}
.keys {
  display: flex;
  flex: none;
  align-items: center;
  gap: 10px;
  padding: 6px 10px;
  border: 0;
  border-radius: var(--radius);
  background: none;
  color: var(--chrome-muted);
}
.keys kbd {
  margin-left: auto;
}
.themes {
  display: flex;
  padding: 2px;
  border-radius: 7px;
  background: rgb(255 255 255 / 4%);
}
.themes button {
  display: grid;
  flex: 1;
  place-items: center;
  height: 24px;
  border: 0;
  border-radius: 5px;
  background: none;
  color: var(--chrome-muted);
}
.themes button[aria-pressed='true'] {
  background: var(--chrome-raised);
  color: var(--chrome-text);
}
</style>
