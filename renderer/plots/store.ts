import { defineStore } from 'pinia'
import { ref, shallowReactive } from 'vue'
import type { PlotSpec, SourceSpec } from '../../core/plots/spec.ts'
import { lab } from '../services/lab.ts'
import { useToasts } from '../services/toasts.ts'

/** In place of an id, for the plot that has not been saved yet. */
export const NEW_PLOT = 'new'

/** Which plot is open, and every edit that has not been saved, so that they outlast the page. */
export const usePlots = defineStore('plots', () => {
  const openId = ref<string>()
  const drafts = shallowReactive(new Map<string, PlotSpec>())

  function open(id: string): void {
    openId.value = id
  }

  async function create(sources: SourceSpec[]): Promise<void> {
    const spec = await useToasts().attempt(() => lab.call('plots.suggest', { sources }))
    if (!spec) return
    drafts.set(NEW_PLOT, spec)
    open(NEW_PLOT)
  }

  return { openId, drafts, open, create }
})
