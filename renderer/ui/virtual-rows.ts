import { computed, type ComputedRef, type Ref, ref, watch } from 'vue'

export interface VirtualRows<Row> {
  rows: Row[]
  /** Index of the first of `rows`. */
  first: number
  /** Heights, in pixels, that stand in for the rows left out. */
  above: number
  below: number
}

/** Rows beyond the edges, so that Tab always finds a next one to scroll to. */
const MARGIN = 3

/** The rows of a long table that are in or near the view of `scroller`. */
export function useVirtualRows<Row>(
  scroller: Readonly<Ref<HTMLElement | null>>,
  all: () => Row[],
  rowHeight: number,
): ComputedRef<VirtualRows<Row>> {
  const top = ref(0)
  const height = ref(innerHeight)

  watch(scroller, (element, _, onCleanup) => {
    if (!element) return
    const measure = (): void => {
      top.value = element.scrollTop
      height.value = element.clientHeight
    }
    const observer = new ResizeObserver(measure)
    observer.observe(element)
    element.addEventListener('scroll', measure, { passive: true })
    onCleanup(() => observer.disconnect())
  })

  return computed(() => {
    const count = all().length
    const span = Math.ceil(height.value / rowHeight) + 2 * MARGIN
    const first = Math.max(0, Math.min(Math.floor(top.value / rowHeight) - MARGIN, count - span))
    const rows = all().slice(first, first + span)
    return {
      rows,
      first,
      above: first * rowHeight,
      below: (count - first - rows.length) * rowHeight,
    }
  })
}
