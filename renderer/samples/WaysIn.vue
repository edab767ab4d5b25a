<script setup lang="ts">
import { BookOpenCheck, FileSpreadsheet, Microchip } from '@lucide/vue'
import { droppedFiles } from '../services/dropping.ts'
import { chooseFiles } from '../services/files.ts'
import { lab } from '../services/lab.ts'
import { useNavigation } from '../services/navigation.ts'
import { useToasts } from '../services/toasts.ts'

const navigation = useNavigation()
const toasts = useToasts()

async function openMeasurement(): Promise<void> {
  const files = await chooseFiles({ accept: '', multiple: true })
  if (!files.length) return
  droppedFiles.value = files
  navigation.go('measurements')
}

function openExample(): Promise<unknown> {
  navigation.inNextProject = 'plots'
  return lab.call('project.openExample', {})
}

const WAYS = [
  {
    icon: Microchip,
    title: 'Describe a sample',
    text: 'Give the few numbers that you know, and simulate its R(T), I–V or Ic(B) in laboratory units.',
    perform: () => navigation.go('samples', { describe: 'new' }),
  },
  {
    icon: FileSpreadsheet,
    title: 'Open a measurement',
    text: 'Read a file from your cryostat, plot it, and fit a model to it.',
    perform: openMeasurement,
  },
  {
    icon: BookOpenCheck,
    title: 'See the paper reproduced',
    text: 'Open the example project, with the figures of Andersson and Lidmar and their runs.',
    perform: openExample,
  },
]
</script>

<template>
  <div class="welcome">
    <h2>Where would you like to start?</h2>
    <div class="ways">
      <button
        v-for="{ icon, title, text, perform } in WAYS"
        :key="title"
        @click="toasts.attempt(perform)"
      >
        <span class="icon"><component :is="icon" :size="22" aria-hidden="true" /></span>
        <strong>{{ title }}</strong>
        <span class="ui-muted">{{ text }}</span>
      </button>
    </div>
    <p class="ui-muted">
      <a href="#/manual?chapter=first-study">A first study</a> goes from a sample to a figure. For
      the model alone, in reduced units, go to <a href="#/simulate">Simulate</a>.
    </p>
  </div>
</template>

<style scoped>
.welcome {
  display: grid;
  place-content: center;
  justify-items: center;
  gap: 24px;
  min-height: 90%;
  padding: 24px;
}
h2 {
  font-size: 22px;
}
.ways {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 260px));
  gap: 16px;
}
button {
  display: grid;
  align-content: start;
  gap: 8px;
  padding: 20px;
  border: 1px solid var(--border);
  border-radius: var(--radius-large);
  background: var(--surface);
  text-align: left;
}
button:hover {
  border-color: var(--accent);
}
.icon {
  display: grid;
  place-items: center;
  width: 44px;
  height: 44px;
  margin-bottom: 4px;
  border-radius: 50%;
  background: var(--accent-soft);
  color: var(--accent-text);
}
strong {
  font-size: 15px;
  font-weight: 600;
}
</style>
