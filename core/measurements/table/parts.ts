import { InputError } from '../../errors.ts'

const NAMED_PARTS = 10

/**
 * Picks one of a file's sheets, runs, tables or arrays, by name or by its number from 1.
 * Where the user named none and there was a choice, a warning says which was read.
 */
export function choosePart(
  noun: 'sheet' | 'run' | 'table' | 'array',
  parts: string[],
  wanted: string | undefined,
  fallback: number,
): { index: number; warnings: string[] } {
  const list =
    parts
      .slice(0, NAMED_PARTS)
      .map((part) => `"${part}"`)
      .join(', ') + (parts.length > NAMED_PARTS ? ', …' : '')
  if (wanted === undefined) {
    const notice = `The file holds ${parts.length} ${noun === 'array' ? 'unrelated ' : ''}${noun}s: ${list}. Only "${parts[fallback]}" was read.`
    return { index: fallback, warnings: parts.length > 1 ? [notice] : [] }
  }
  // All but sheets are named "7: cooldown", and a run's number need not be its place.
  const named = parts.findIndex((part) => part === wanted || part.startsWith(`${wanted}:`))
  const index = named >= 0 || noun !== 'sheet' ? named : Number(wanted) - 1
  if (parts[index] === undefined)
    throw new InputError(
      `there is no ${noun} "${wanted}" with numbers in it. The file holds ${list}.`,
      'part',
    )
  return { index, warnings: [] }
}
