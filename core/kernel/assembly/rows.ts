import { ENTRY_SIZE, ROW_END, ROW_ENTRIES, ROW_TARGET, VECTOR } from '../layout'
import { addProduct } from './vector'

/** Σ coefficient × vector over one sparse row. */
export function sumRow(row: u32): v128 {
  const end = load<u32>(row, ROW_END)
  let even = f32x4.splat(0)
  let odd = f32x4.splat(0)
  for (let at = row + ROW_ENTRIES; at < end; at += 2 * ENTRY_SIZE) {
    even = addProduct(even, v128.load32_splat(at, 4), v128.load(load<u32>(at)))
    odd = addProduct(odd, v128.load32_splat(at, 12), v128.load(load<u32>(at, 8)))
  }
  return f32x4.add(even, odd)
}

/** Stores each row's sum at its target. A triangular solve is such a list of rows. */
export function runRows(row: u32): void {
  for (; load<u32>(row, ROW_TARGET); row = load<u32>(row, ROW_END)) {
    v128.store(load<u32>(row, ROW_TARGET), inline.always(sumRow(row)))
  }
}

/** The same on pairs of vectors: two right-hand sides for one pass over the factor. */
export function runRowsOnPairs(row: u32): void {
  let at = row
  for (let target = load<u32>(at, ROW_TARGET); target; target = load<u32>(at, ROW_TARGET)) {
    const end = load<u32>(at, ROW_END)
    let first = f32x4.splat(0)
    let second = f32x4.splat(0)
    at += ROW_ENTRIES
    do {
      const p = load<u32>(at)
      const q = load<u32>(at, 8)
      // Loads limit this loop, so one brings both coefficients.
      const entries = v128.load(at)
      const a = v128.shuffle<f32>(entries, entries, 1, 1, 1, 1)
      const b = v128.shuffle<f32>(entries, entries, 3, 3, 3, 3)
      first = f32x4.add(first, addProduct(f32x4.mul(a, v128.load(p)), b, v128.load(q)))
      second = f32x4.add(
        second,
        addProduct(f32x4.mul(a, v128.load(p, VECTOR)), b, v128.load(q, VECTOR)),
      )
      at += 2 * ENTRY_SIZE
    } while (at < end)
    v128.store(target, first)
    v128.store(target, second, VECTOR)
  }
}
