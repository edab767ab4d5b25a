import { computed, type ComputedRef, onScopeDispose, ref, type Ref, toRaw, watch } from 'vue'
import type { MethodOutput } from '../../core/lab/methods/index.ts'
import { withSources } from '../../core/plots/edit.ts'
import { type PlotSpec, plotSpecSchema, type SourceSpec } from '../../core/plots/spec.ts'
import { lab, useLabEvents } from '../services/lab.ts'
import { useLoaded } from '../services/loading.ts'
import { keepEdits, recallEdits } from './kept-edits.ts'

export interface ResolvedPlot {
  resolved: ComputedRef<MethodOutput<'plots.resolve'> | undefined>
  error: Ref<string | undefined>
  /** The plot is no longer the suggestion for its sources. Emptying `spec` brings that back. */
  isEdited: ComputedRef<boolean>
}

/**
 * Keeps a plot's figure current as the plot is edited and as points finish. Until someone edits
 * it, `spec` is the suggestion for `sources`, which can improve as results come in. Its edits
 * are then kept for the next time that those sources are shown.
 */
export function useResolvedPlot(
  spec: Ref<PlotSpec | undefined>,
  sources: () => SourceSpec[] | undefined,
): ResolvedPlot {
  const suggestion = ref<string>()
  const isSuggestion = (): boolean => !spec.value || JSON.stringify(spec.value) === suggestion.value
  const subject = (): string | undefined =>
    sources()
      ?.map(({ kind, id }) => `${kind} ${id}`)
      .join(', ')
  let outdated = false

  const { value, error, reload } = useLoaded(async () => {
    const wanted = sources()
    if (!wanted || !isSuggestion()) {
      return (
        spec.value && {
          plot: undefined,
          isKept: false,
          ...(await lab.call('plots.resolve', { spec: spec.value })),
        }
      )
    }
    const kept = plotSpecSchema.safeParse(await recallEdits(subject()!)).data
    const plot = kept ?? (await lab.call('plots.suggest', { sources: wanted }))
    return { plot, isKept: !!kept, ...(await lab.call('plots.resolve', { spec: plot })) }
  })

  watch(value, (answer) => {
    if (!answer?.plot || !isSuggestion()) return
    suggestion.value = answer.isKept ? undefined : JSON.stringify(answer.plot)
    spec.value = answer.plot
  })
  watch(spec, (now) => {
    if (now && toRaw(now) === value.value?.plot) return
    if (sources()) keepEdits(subject()!, isSuggestion() ? null : now!)
    void reload()
  })
  watch(
    () => JSON.stringify(sources()),
    () => {
      const [wanted, plot] = [sources() ?? [], toRaw(spec.value)]
      const overlaps = plot?.sources.some(({ id }) => wanted.some((source) => source.id === id))
      if (plot && overlaps && !isSuggestion()) spec.value = withSources(plot, wanted)
      else {
        suggestion.value = JSON.stringify(plot)
        void reload()
      }
    },
  )

  // One refresh at a time, and a rest after it, so that a large run leaves the service time to work.
  let refreshing = false
  async function refresh(): Promise<void> {
    refreshing = true
    while (outdated) {
      outdated = false
      const start = performance.now()
      await reload()
      await new Promise((resolve) => setTimeout(resolve, 2 * (performance.now() - start)))
    }
    refreshing = false
  }
  onScopeDispose(() => (outdated = false))
  useLabEvents((event) => {
    const shown = spec.value?.sources ?? sources() ?? []
    const concerns =
      event.type === 'runs' ||
      (event.type === 'points' && shown.some(({ id }) => id === event.id)) ||
      (event.type === 'documents' &&
        shown.some(({ kind }) => kind === (event.kind ?? 'measurement')))
    if (!concerns) return
    outdated = true
    if (!refreshing) void refresh()
  })

  return {
    resolved: computed(() => value.value),
    error,
    isEdited: computed(() => !!sources() && !isSuggestion()),
  }
}
