import type { OmittedLines } from '../table/file-table.ts'

const EXCERPT_LENGTH = 80
const NAMED_LINES = 8

export function excerpt(text: string): string {
  // Control characters would act on the terminal that shows the message.
  const shown = text
    .slice(0, EXCERPT_LENGTH + 1)
    .replace(/\p{Cc}/gu, ' ')
    .trim()
  return text.length > EXCERPT_LENGTH ? `${shown.slice(0, EXCERPT_LENGTH)}…` : shown
}

/** Records that a line, counted from 0, was left out. Lines must come in order. */
export function omit(omitted: OmittedLines[], line: number, reason: string, text: string): void {
  const last = omitted.at(-1)
  if (last?.reason === reason && last.to === line) last.to = line + 1
  else omitted.push({ from: line + 1, to: line + 1, reason, excerpt: excerpt(text) })
}

/** Such as "lines 4, 9, 12", from lines counted from 0. */
export function listLines(lines: number[]): string {
  const named = lines.slice(0, NAMED_LINES).map((line) => line + 1)
  const more = lines.length > NAMED_LINES ? ` and ${lines.length - NAMED_LINES} more` : ''
  return `${lines.length === 1 ? 'line' : 'lines'} ${named.join(', ')}${more}`
}

export function describeOmission({ from, to, reason, excerpt }: OmittedLines): string {
  const lines = from === to ? `Line ${from} was` : `Lines ${from} to ${to} were`
  return `${lines} left out (${reason}): ${excerpt}`
}
