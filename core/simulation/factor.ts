import { InputError } from '../errors.ts'

/** Collects a symmetric matrix, entry by entry. Entries at the same place add up. */
export class SymmetricMatrix {
  readonly size: number
  readonly diagonal: Float64Array
  /** Linked lists of the entries left of the diagonal, one for each row. */
  readonly head: Int32Array
  readonly next: number[] = []
  readonly column: number[] = []
  readonly value: number[] = []

  constructor(size: number) {
    this.size = size
    this.diagonal = new Float64Array(size)
    this.head = new Int32Array(size).fill(-1)
  }

  /** Adds weight × v vᵀ for a sparse v. Negative indices are left out. */
  addOuterProduct(weight: number, indices: number[], v: number[]): void {
    for (let a = 0; a < indices.length; a++) {
      const row = indices[a]
      for (let b = 0; b < indices.length && row >= 0; b++) {
        const column = indices[b]
        const value = weight * v[a] * v[b]
        if (column < 0 || column > row || value === 0) continue
        if (row === column) this.diagonal[row] += value
        else {
          this.next.push(this.head[row])
          this.head[row] = this.column.push(column) - 1
          this.value.push(value)
        }
      }
    }
  }
}

/** L D Lᵀ. Column k of L, below its unit diagonal, is `start[k] .. start[k + 1]`, top to bottom. */
export interface Factor {
  start: Int32Array
  rows: Int32Array
  values: Float64Array
  inversePivots: Float64Array
}

/** Each entry takes 16 of the 2³² bytes that the kernel can address. */
const MAX_ENTRIES = 2 ** 28
const OPERATIONS_PER_REPORT = 1e8

/** Where the factor's entries will lie, which is known long before their values. */
interface Pattern extends Pick<Factor, 'start'> {
  /** The elimination tree. */
  parent: Int32Array
}

export interface FactorSize {
  entries: number
  /** The multiplications that finding them takes. */
  operations: number
}

let watcher: ((share: number) => void) | undefined

/** Has this thread's long factorisations report, now and then, how far they have come. */
export function watchFactoring(listener: typeof watcher): void {
  watcher = listener
}

/** Returns the function to call with the operations that are done, out of this many. */
export function factoringProgress(operations: number): (done: number) => void {
  let reported = 0
  return (done) => {
    if (done - reported > OPERATIONS_PER_REPORT) watcher?.((reported = done) / operations)
  }
}

function refuseLargeFactor(entries: number): void {
  if (entries <= MAX_ENTRIES) return
  throw new InputError(
    'needs over 4 GB to solve for its voltages. Make it smaller, drop junctions between distant ' +
      'islands, or use Langevin dynamics',
    'lattice',
  )
}

function findPattern({ size, head, next, column }: SymmetricMatrix): Pattern {
  const parent = new Int32Array(size).fill(-1)
  const visited = new Int32Array(size).fill(-1)
  const start = new Int32Array(size + 1)
  let entries = 0
  for (let k = 0; k < size; k++) {
    visited[k] = k
    for (let at = head[k]; at >= 0; at = next[at]) {
      for (let j = column[at]; visited[j] !== k; j = parent[j]) {
        if (parent[j] < 0) parent[j] = k
        visited[j] = k
        start[j + 1]++
        entries++
      }
    }
    refuseLargeFactor(entries)
  }
  for (let k = 0; k < size; k++) start[k + 1] += start[k]
  return { parent, start }
}

function sizeOf(start: Int32Array): FactorSize {
  let operations = 0
  for (let k = 1; k < start.length; k++) operations += (start[k] - start[k - 1]) ** 2 / 2
  return { entries: start.at(-1)!, operations }
}

export function factorSize(matrix: SymmetricMatrix): FactorSize {
  return sizeOf(findPattern(matrix).start)
}

/**
 * Factors row by row along the elimination tree (Liu's method). From row `maybeSingular` on, an
 * unknown whose pivot vanishes is held at zero.
 */
export function factorise(matrix: SymmetricMatrix, maybeSingular: number): Factor {
  const { size, head, next, column, value, diagonal } = matrix
  const { parent, start } = findPattern(matrix)
  const rows = new Int32Array(start[size])
  const values = new Float64Array(start[size])
  const inversePivots = new Float64Array(size)
  const filled = start.slice()
  const work = new Float64Array(size)
  const pattern = new Int32Array(size)
  const visited = new Int32Array(size).fill(-1)
  const report = factoringProgress(sizeOf(start).operations)
  let done = 0
  for (let k = 0; k < size; k++) {
    // Row k's columns, children before parents, end up in pattern[top..].
    let top = size
    visited[k] = k
    for (let at = head[k]; at >= 0; at = next[at]) {
      work[column[at]] += value[at]
      let length = 0
      for (let j = column[at]; visited[j] !== k; j = parent[j]) {
        visited[j] = k
        pattern[length++] = j
      }
      while (length > 0) pattern[--top] = pattern[--length]
    }

    let pivot = diagonal[k]
    for (; top < size; top++) {
      const j = pattern[top]
      const entry = work[j]
      work[j] = 0
      for (let at = start[j], end = filled[j]; at < end; at++) work[rows[at]] -= values[at] * entry
      done += filled[j] - start[j]
      rows[filled[j]] = k
      values[filled[j]++] = entry * inversePivots[j]
      pivot -= entry * entry * inversePivots[j]
    }
    inversePivots[k] = k >= maybeSingular && pivot <= 1e-11 * diagonal[k] ? 0 : 1 / pivot
    report(done)
  }
  return { start, rows, values, inversePivots }
}

/** Solves L D Lᵀ x = b in double precision. `x` holds b before, and the solution after. */
export function substitute({ start, rows, values, inversePivots }: Factor, x: Float64Array): void {
  const size = inversePivots.length
  for (let k = 0; k < size; k++) {
    const known = x[k]
    for (let at = start[k], end = start[k + 1]; at < end; at++) x[rows[at]] -= values[at] * known
  }
  for (let k = size - 1; k >= 0; k--) {
    let value = x[k] * inversePivots[k]
    for (let at = start[k], end = start[k + 1]; at < end; at++) value -= values[at] * x[rows[at]]
    x[k] = value
  }
}
