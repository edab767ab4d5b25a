/** Users' text on one line, without the control characters that would steer a terminal. */
export function plainLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ')
}

export function columnWidth(cells: string[]): number {
  return cells.reduce((width, cell) => Math.max(width, cell.length), 0)
}

/** Left-aligned columns under a ruled header, without a final line break. */
export function formatTable(header: string[], rows: string[][]): string {
  const lines = [header, ...rows].map((row) => row.map(plainLine))
  const widths = header.map((_, column) => columnWidth(lines.map((row) => row[column] ?? '')))
  lines.splice(
    1,
    0,
    widths.map((width) => '─'.repeat(width)),
  )
  return lines
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n')
}
