import { defineStore } from 'pinia'
import { computed, reactive, ref, shallowRef } from 'vue'
import { GRID_TAG } from '../../../core/fitting/grid/tag.ts'
import type { RunListing } from '../../../core/project/types.ts'
import type { Catalogue } from '../../../core/search/catalogue.ts'
import { emptyQuery, filterRuns } from '../../../core/search/query.ts'
import { lab } from '../../services/lab.ts'
import { coalesced } from '../../services/loading.ts'
import { messageOf } from '../../services/toasts.ts'
import { loadDistinctions } from '../../experiments/distinctions.ts'
import { type Order, sortRuns } from './order.ts'

/** The archive as it was left: the list, the filters and the selection outlive a visit to a run. */
export const useArchive = defineStore('archive', () => {
  const runs = shallowRef<RunListing[]>()
  const distinctions = shallowRef<Record<string, string>>({})
  const catalogue = shallowRef<Catalogue>({ samples: [], sampleValues: {} })
  const error = ref<string>()
  const query = ref(emptyQuery())
  const order = ref<Order>({ key: 'started', descending: true })
  const ticked = reactive(new Set<string>())

  const reload = coalesced(async () => {
    try {
      runs.value = await lab.call('runs.list', {})
      error.value = undefined
      // After the list, which must not wait for the studies to be read.
      catalogue.value = await lab.call('runs.catalogue', {})
      distinctions.value = await loadDistinctions()
    } catch (thrown) {
      error.value = messageOf(thrown)
    }
  })

  const ofFits = computed(() => (runs.value ?? []).filter(({ tags }) => tags.includes(GRID_TAG)))
  /** The runs that fits made for themselves stay with their fits, unless their tag is asked for. */
  const listed = computed(() =>
    (runs.value ?? []).filter(({ tags }) => !!query.value.tag || !tags.includes(GRID_TAG)),
  )
  const sorted = computed(() => sortRuns(listed.value, order.value))
  const shown = computed(() => filterRuns(sorted.value, query.value, catalogue.value))
  /** Oldest first. A filter does not untick, so runs found by different searches can be compared. */
  const selected = computed(() =>
    ticked.size ? (runs.value ?? []).filter(({ id }) => ticked.has(id)).reverse() : [],
  )

  return {
    runs,
    listed,
    catalogue,
    ofFits,
    distinctions,
    error,
    query,
    order,
    ticked,
    shown,
    selected,
    reload,
  }
})
