/** The kernel's phases are 32-bit integers, in units of 2⁻³² turns. */

export const RADIANS = Math.PI / 2 ** 31
/** The kernel adds this to every γ, for the sake of its sine. */
export const QUARTER_TURN = 2 ** 30

export function toPhase(radians: number): number {
  return Math.round(radians / RADIANS) | 0
}
