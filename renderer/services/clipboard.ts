/** Puts text, tables and pictures on the clipboard, and says in a toast how that went. */
import { delimited, inert } from '../../core/notebook/spreadsheet.ts'
import { messageOf, useToasts } from './toasts.ts'

type Content = string | Uint8Array

/** A browser lets only a click write, so content that takes time to make is given as a promise. */
export async function copy(
  what: string,
  byType: Record<string, Content | Promise<Content>>,
): Promise<boolean> {
  const toasts = useToasts()
  const blobs = Object.entries(byType).map(([type, content]): [string, Promise<Blob>] => [
    type,
    Promise.resolve(content).then((part) => new Blob([part as BlobPart], { type })),
  ])
  try {
    const item = new ClipboardItem(Object.fromEntries(blobs))
    await Promise.all([...blobs.map(([, blob]) => blob), navigator.clipboard.write([item])])
    toasts.show(`Copied ${what}.`, { topic: 'clipboard' })
    return true
  } catch (thrown) {
    toasts.show(`Could not copy ${what}. ${messageOf(thrown)}`, {
      topic: 'clipboard',
      failed: true,
    })
    return false
  }
}

/** With tabs for a spreadsheet or a text file, and as a table for a word processor. The first row heads it. */
export function copyTable(what: string, rows: string[][]): Promise<boolean> {
  const table = document.createElement('table')
  rows.forEach((cells, index) => {
    const row = table.insertRow()
    for (const cell of cells)
      row.appendChild(document.createElement(index ? 'td' : 'th')).textContent = inert(cell)
  })
  return copy(what, { 'text/plain': delimited(rows, '\t'), 'text/html': table.outerHTML })
}
