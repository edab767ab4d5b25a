// Sparse rows, of which readouts and triangular solves are made.
import * as L from '../layout'
import { addProduct } from './vector'

// The loops take two entries at a time, which gives the processor two sums to overlap.
const SECOND = L.ENTRY_SIZE

/** Σ coefficient × vector over one sparse row. */
export function sumRow(row: u32): v128 {
  const end = load<u32>(row, L.ROW_END)
  let even = f32x4.splat(0)
  let odd = f32x4.splat(0)
  for (let at = row + L.ROW_ENTRIES; at < end; at += 2 * L.ENTRY_SIZE) {
    const a = v128.load32_splat(at, L.ENTRY_COEFFICIENT)
    const b = v128.load32_splat(at, SECOND + L.ENTRY_COEFFICIENT)
    even = addProduct(even, a, v128.load(load<u32>(at, L.ENTRY_ADDRESS)))
    odd = addProduct(odd, b, v128.load(load<u32>(at, SECOND + L.ENTRY_ADDRESS)))
  }
  return f32x4.add(even, odd)
}

/**
 * Stores each row's sum at its target. The solve of L D Lᵀ x = b is such a list of rows:
 *
 *     y_k = b_k − Σ_(j < k) L_kj y_j        x_k = y_k / D_k − Σ_(j > k) L_jk x_j
 */
export function runRows(row: u32): void {
  for (; load<u32>(row, L.ROW_TARGET); row = load<u32>(row, L.ROW_END)) {
    v128.store(load<u32>(row, L.ROW_TARGET), inline.always(sumRow(row)))
  }
}

/** The same on pairs of vectors: two right-hand sides for one pass over the factor. */
export function runRowsOnPairs(row: u32): void {
  let at = row
  for (let target = load<u32>(at, L.ROW_TARGET); target; target = load<u32>(at, L.ROW_TARGET)) {
    const end = load<u32>(at, L.ROW_END)
    let first = f32x4.splat(0)
    let second = f32x4.splat(0)
    at += L.ROW_ENTRIES
    do {
      const p = load<u32>(at, L.ENTRY_ADDRESS)
      const q = load<u32>(at, SECOND + L.ENTRY_ADDRESS)
      const a = v128.load32_splat(at, L.ENTRY_COEFFICIENT)
      const b = v128.load32_splat(at, SECOND + L.ENTRY_COEFFICIENT)
      first = f32x4.add(first, addProduct(f32x4.mul(a, v128.load(p)), b, v128.load(q)))
      second = f32x4.add(
        second,
        addProduct(f32x4.mul(a, v128.load(p, L.VECTOR)), b, v128.load(q, L.VECTOR)),
      )
      at += 2 * L.ENTRY_SIZE
    } while (at < end)
    v128.store(target, first)
    v128.store(target, second, L.VECTOR)
  }
}
