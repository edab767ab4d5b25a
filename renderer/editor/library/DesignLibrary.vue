<script setup lang="ts">
import { CopyPlus, PenTool, Trash2, Upload } from '@lucide/vue'
import { lab, useLabEvents } from '../../services/lab.ts'
import { useLoaded } from '../../services/loading.ts'
import { useNavigation } from '../../services/navigation.ts'
import { formatDate } from '../../ui/format.ts'
import UiButton from '../../ui/UiButton.vue'
import UiCard from '../../ui/UiCard.vue'
import UiIconButton from '../../ui/UiIconButton.vue'
import UiPage from '../../ui/UiPage.vue'
import UiState from '../../ui/UiState.vue'
import { chooseAndImport, deleteDesign, duplicateDesign } from './commands.ts'
import { STARTERS } from './starters.ts'
import StarterTile from './StarterTile.vue'

const navigation = useNavigation()
const { value: designs, error, reload } = useLoaded(() => lab.call('designs.list', {}))
useLabEvents(({ type }) => (type === 'documents' || type === 'project') && reload())
</script>

<template>
  <UiPage
    title="Design"
    subtitle="Start from one of these, draw a network, or drop a GDSII, DXF or PNG file here"
  >
    <template #actions>
      <UiButton
        :icon="Upload"
        title="A GDSII, DXF, PNG or JSON file, or CSV files of islands and junctions"
        @click="chooseAndImport"
        >Import</UiButton
      >
    </template>
    <div class="ui-stack library">
      <div class="starters" role="group" aria-label="New design">
        <StarterTile v-for="starter in STARTERS" :key="starter.title" :starter="starter" />
      </div>
      <UiCard title="In this project" flush>
        <UiState v-if="error" kind="failed" :message="error" />
        <UiState v-else-if="!designs" kind="busy" />
        <UiState
          v-else-if="designs.length === 0"
          :icon="PenTool"
          title="No designs yet"
          message="Pick a start above, or import a mask or a picture. Designs are saved here as you work."
        />
        <table v-else class="ui-table">
          <thead>
            <tr>
              <th>Name</th>
              <th>Lattice</th>
              <th>Changed</th>
              <th><span class="ui-hidden">Actions</span></th>
            </tr>
          </thead>
          <tbody>
            <tr
              v-for="design in designs"
              :key="design.id"
              @click="navigation.go('design', { id: design.id })"
            >
              <th scope="row">
                <a :href="`#/design?id=${design.id}`" @click.prevent>{{ design.name }}</a>
              </th>
              <td>{{ design.summary }}</td>
              <td class="ui-muted">{{ formatDate(design.updatedAt) }}</td>
              <td class="number" @click.stop>
                <UiIconButton
                  :icon="CopyPlus"
                  :label="`Duplicate ${design.name}`"
                  small
                  @click="duplicateDesign(design.id)"
                />
                <UiIconButton
                  :icon="Trash2"
                  :label="`Delete ${design.name}`"
                  small
                  @click="deleteDesign(design)"
                />
              </td>
            </tr>
          </tbody>
        </table>
      </UiCard>
    </div>
  </UiPage>
</template>

<style scoped>
.library {
  gap: 16px;
}
.starters {
  display: grid;
  grid-template-columns: repeat(5, minmax(0, 1fr));
  gap: 16px;
}
tbody tr {
  cursor: pointer;
}
tbody a {
  overflow-wrap: anywhere;
  text-decoration: none;
}
</style>
