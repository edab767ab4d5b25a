// Dense matrices, cut into panels of eight rows. Each vector that is loaded then serves eight sums.
import * as L from '../layout'
import { addProduct } from './vector'

/** For each panel: target[r] = Σ_c coefficient[c][r] × source[c]. The two may overlap. */
export function runPanels(panel: u32): void {
  for (
    let target = load<u32>(panel, L.PANEL_TARGET);
    target;
    target = load<u32>(panel, L.PANEL_TARGET)
  ) {
    let s0 = f32x4.splat(0), s1 = s0, s2 = s0, s3 = s0, s4 = s0, s5 = s0, s6 = s0, s7 = s0 // prettier-ignore
    const end = load<u32>(panel, L.PANEL_SOURCE_END)
    let source = load<u32>(panel, L.PANEL_SOURCE)
    panel += L.PANEL_COEFFICIENTS
    do {
      const value = v128.load(source)
      s0 = addProduct(s0, value, v128.load32_splat(panel))
      s1 = addProduct(s1, value, v128.load32_splat(panel, L.WORD))
      s2 = addProduct(s2, value, v128.load32_splat(panel, 2 * L.WORD))
      s3 = addProduct(s3, value, v128.load32_splat(panel, 3 * L.WORD))
      s4 = addProduct(s4, value, v128.load32_splat(panel, 4 * L.WORD))
      s5 = addProduct(s5, value, v128.load32_splat(panel, 5 * L.WORD))
      s6 = addProduct(s6, value, v128.load32_splat(panel, 6 * L.WORD))
      s7 = addProduct(s7, value, v128.load32_splat(panel, 7 * L.WORD))
      panel += L.PANEL_ROWS * L.WORD
      source += L.VECTOR
    } while (source < end)
    v128.store(target, s0)
    v128.store(target, s1, L.VECTOR)
    v128.store(target, s2, 2 * L.VECTOR)
    v128.store(target, s3, 3 * L.VECTOR)
    v128.store(target, s4, 4 * L.VECTOR)
    v128.store(target, s5, 5 * L.VECTOR)
    v128.store(target, s6, 6 * L.VECTOR)
    v128.store(target, s7, 7 * L.VECTOR)
  }
}
