// The one check that nothing is dropped without a word: each entry and each byte of a file has
// reached the table or the header, or else it is listed here.
import type { LeftOut } from '../../table/file-table.ts'
import { excerpt } from '../../text/findings.ts'
import { ancestry, isSingle, type ArrayFile } from '../stored-array.ts'

const LISTED = 5

export interface Account {
  leftOut: LeftOut[]
  /** Those that may be measured values, and that no choice of another part would read. */
  lost: LeftOut[]
}

/** `used` are the entries that were read, and `elsewhere` those of the parts that were not. */
export function accountFor(
  file: ArrayFile,
  bytes: Uint8Array,
  used: Set<string>,
  elsewhere: Set<string>,
): Account {
  const settings = new Set([
    ...file.metadata.map(({ source }) => source),
    ...file.arrays.filter(isSingle).map(({ sources }) => sources[0]),
  ])
  const arrays = new Set(file.arrays.map(({ sources }) => sources[0]))
  const lists = new Set(file.lists.map(({ source }) => source))
  const harmless = (name: string): string | undefined => {
    if (elsewhere.has(name)) return 'in another part of the file'
    return settings.has(name) ? 'a setting that is not in this part’s header' : undefined
  }
  const bookkeeping = (name: string): string | undefined =>
    ancestry(`${name}/`)
      .map((folder) => folder.slice(0, -1))
      .findLast((path) => file.bookkeeping.has(path))
  const fault = (name: string): string =>
    file.reasons.get(name) ??
    (arrays.has(name)
      ? 'it does not fit the table'
      : lists.has(name)
        ? 'texts'
        : 'not plain numbers')

  const account: Account = { leftOut: [], lost: [] }
  const note = (name: string, reason: string, isLost: boolean): void => {
    const entry = { name: excerpt(name.replace(/^\//, '')), reason: excerpt(reason) }
    account.leftOut.push(entry)
    if (isLost) account.lost.push(entry)
  }
  const unused = file.contents.filter((name) => !used.has(name))
  for (const name of new Set(unused.filter((name) => !bookkeeping(name))))
    note(name, harmless(name) ?? fault(name), !harmless(name))
  for (const name of new Set(unused.flatMap((name) => bookkeeping(name) ?? [])))
    note(name, file.bookkeeping.get(name)!, false)
  const rest = bytes.subarray(file.end)
  const isPadding = rest.every((byte) => byte === 0)
  const reason = isPadding ? 'zeros after the end' : 'they follow the last whole array'
  if (rest.length > 0) note(`the last ${rest.length} bytes`, reason, !isPadding)
  return account
}

export function describeLeftOut(entries: LeftOut[]): string {
  const named = entries.slice(0, LISTED).map(({ name, reason }) => `"${name}" (${reason})`)
  return named.join(', ') + (entries.length > LISTED ? `, and ${entries.length - LISTED} more` : '')
}
