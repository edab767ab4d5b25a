import * as L from '../layout'
import { addProduct, OF_EARLIER_CHANGE, OF_LAST_CHANGE } from './vector'

/**
 * The mean supercurrent over the coming step, by the third-order rule of Adams and Bashforth:
 *
 *     (23 Is(t) − 16 Is(t − dt) + 5 Is(t − 2 dt)) / 12
 *
 * It is written in differences, so that a current that does not change is returned exactly.
 */
export function extrapolated(history: u32, now: v128): v128 {
  const last = v128.load(history, L.LAST_SUPERCURRENT)
  const earlier = v128.load(history, L.EARLIER_SUPERCURRENT)
  v128.store(history, now, L.LAST_SUPERCURRENT)
  v128.store(history, last, L.EARLIER_SUPERCURRENT)
  const change = f32x4.mul(f32x4.sub(now, last), v128.load(OF_LAST_CHANGE))
  return f32x4.add(now, addProduct(change, f32x4.sub(last, earlier), v128.load(OF_EARLIER_CHANGE)))
}
