<script setup lang="ts">
import { RECIPE_KEYS, RECIPES, type RecipeKey } from '../../core/samples/recipes.ts'
import type { Sheet } from '../../core/samples/sheet.ts'
import { useDraft } from '../experiments/draft.ts'
import { sentenceOf } from '../experiments/problem.ts'
import { useNavigation } from '../services/navigation.ts'
import { labelOfPath } from '../../core/study/labels.ts'
import UiMessage from '../ui/UiMessage.ts'

const props = defineProps<{ name: string; sheet: Sheet }>()
const draft = useDraft()
const navigation = useNavigation()

function setUp(key: RecipeKey): void {
  const made = props.sheet.recipes[key]
  if (!('study' in made)) return
  draft.replace(made.study, props.name, made.reasons)
  navigation.go('simulate')
}

function obstacle(key: RecipeKey): string | undefined {
  const made = props.sheet.recipes[key]
  if (!('problem' in made)) return undefined
  return sentenceOf(made.problem).replace(/^This/, labelOfPath(made.problem.field))
}
</script>

<template>
  <div class="recipes">
    <button
      v-for="key in RECIPE_KEYS"
      :key="key"
      :disabled="!!obstacle(key)"
      :aria-label="RECIPES[key].label"
      :aria-description="obstacle(key) ?? RECIPES[key].hint"
      @click="setUp(key)"
    >
      <strong>{{ RECIPES[key].label }}</strong>
      <span class="ui-muted"
        ><UiMessage plain>{{ obstacle(key) ?? RECIPES[key].hint }}</UiMessage></span
      >
    </button>
  </div>
</template>

<style scoped>
.recipes {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(124px, 1fr));
  gap: 8px;
}
button {
  display: grid;
  align-content: start;
  gap: 2px;
  padding: 9px 10px;
  border: 1px solid var(--border);
  border-radius: 8px;
  background: var(--surface);
  text-align: left;
}
button:hover:enabled {
  border-color: var(--accent);
  background: var(--accent-soft);
}
button:disabled {
  background: var(--surface-sunken);
}
strong {
  font-size: 14px;
  font-weight: 600;
}
button:enabled strong {
  color: var(--accent-text);
}
button:disabled strong {
  color: var(--text-muted);
}
span {
  font-size: 11.5px;
  line-height: 1.35;
}
</style>
