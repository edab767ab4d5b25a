import * as L from '../layout'
import { sine } from './phase'
import { sumRow } from './rows'
import { addProduct, addToTotal } from './vector'

/** The current that is fed during this step: current + acAmplitude × sin(acFrequency × t). */
export function advanceDrive(): void {
  const phase = v128.load(L.AC_PHASE)
  const wave = inline.always(sine(i32x4.add(phase, v128.load(L.AC_LEAD))))
  v128.store(L.DRIVE, addProduct(v128.load(L.DC_CURRENT), v128.load(L.AC_AMPLITUDE), wave))
  v128.store(L.AC_PHASE, i32x4.add(phase, v128.load(L.AC_STEP)))
}

/** Adds this step to the readouts' totals, and to the log and the links' current sums if they are kept. */
export function readOut(step: i32): void {
  let row = load<u32>(L.READOUTS)
  const log = load<u32>(L.VOLTAGE_LOG)
  if (log) v128.store(log + step * L.VECTOR, sumRow(row))
  for (let total = 0; total < L.READOUT_COUNT; total++) {
    const end = load<u32>(row, L.ROW_END)
    if (load<u32>(row, L.ROW_ENTRIES)) inline.always(addToTotal(total, inline.always(sumRow(row))))
    row = end
  }

  let sum = load<u32>(L.CURRENT_SUMS)
  if (!sum) return
  const first = load<u32>(load<u32>(L.RUNS), L.RUN_START)
  const end = load<u32>(load<u32>(L.RUNS_END) - L.RUN_SIZE, L.RUN_END)
  const branches = load<u32>(L.BRANCHES)
  const stride = branches ? L.BRANCH_SIZE : load<u32>(L.LINK_SIZE)
  let current = branches
    ? branches + L.BRANCH_CURRENT
    : first + load<u32>(L.CURRENT_OFFSET) + L.CURRENT
  for (let link = first; link < end; link += load<u32>(L.LINK_SIZE)) {
    v128.store(sum, f32x4.add(v128.load(sum), v128.load(current)))
    sum += L.VECTOR
    current += stride
  }
}
