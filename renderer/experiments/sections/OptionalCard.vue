<script setup lang="ts">
import { Plus, X } from '@lucide/vue'
import UiButton from '../../ui/UiButton.vue'
import UiCard from '../../ui/UiCard.vue'

/** A part of the study that may be left out. `noun` completes "Add" and "Remove". */
defineProps<{ title: string; noun: string; offer: string }>()
const present = defineModel<boolean>({ required: true })
</script>

<template>
  <UiCard :title="title">
    <template #actions>
      <UiButton
        small
        :variant="present ? 'ghost' : 'secondary'"
        :icon="present ? X : Plus"
        @click="present = !present"
      >
        {{ present ? 'Remove' : 'Add' }} {{ noun }}
      </UiButton>
    </template>
    <slot v-if="present" />
    <p v-else class="ui-muted ui-small">{{ offer }}</p>
  </UiCard>
</template>
