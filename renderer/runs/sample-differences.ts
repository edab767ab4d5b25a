import { type Ref, shallowRef, watch } from 'vue'
import type { SampleDifference } from '../../core/lab/runs/sample-differences.ts'
import { choiceName } from '../experiments/facts.ts'
import { lab, useLabEvents } from '../services/lab.ts'
import { coalesced } from '../services/loading.ts'
import { labelOfPath } from '../../core/study/labels.ts'

function worded({ path, inRun, inSample }: SampleDifference): string {
  const [own, present] = [inRun, inSample].map((text) => choiceName(path, text))
  return `${labelOfPath(path)}: ${own} in the run, ${present} in the sample.`
}

/**
 * By id, a sentence for each value in which a run differs from its sample as that is now. Ask only
 * for the runs that are shown, since the service must work out each of their samples.
 */
export function useSampleDifferences(ids: () => string[]): Ref<Record<string, string[]>> {
  const differences = shallowRef<Record<string, string[]>>({})
  const reload = coalesced(async () => {
    if (ids().length === 0) return
    // The page reports a project that cannot be read.
    const found = await lab.call('runs.sampleDifferences', { ids: ids() }).catch(() => ({}))
    const entries = Object.entries(found).map(([id, own]) => [id, own.map(worded)])
    differences.value = Object.fromEntries(entries)
  })
  watch(() => ids().join(), reload, { immediate: true })
  useLabEvents((event) => {
    if (event.type === 'documents' && (event.kind ?? 'sample') === 'sample') void reload()
  })
  return differences
}
