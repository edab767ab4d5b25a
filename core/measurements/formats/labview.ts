import { InputError } from '../../errors.ts'
import { choosePart } from '../table/parts.ts'
import type { Delimiter, ReadOptions, FileTable } from '../table/file-table.ts'
import { excerpt } from '../text/findings.ts'
import { extent, textGrid, type Grid } from '../text/grid.ts'
import { parseNumber } from '../../text/numbers.ts'
import { noNumbers, sectionTable } from '../text/section-table.ts'
import { rowLines, type Section } from '../text/sections.ts'
import { voteOnShape } from '../text/shape.ts'

/** A run of rows under one header. A file has many where the header was written each time. */
interface Segment {
  line: number
  end: number
  names: string[]
  /** The cells of each line of the segment's header, by the key in the first. */
  settings: Map<string, string[]>
}

const OPENS_HEADER = /^(?:LabVIEW Measurement|Notes|Channels|X_Value|(?:Test|UUT)_.*)$/
const DELIMITER_AFTER_X: Record<string, Delimiter> = { '\t': 'tab', ',': 'comma', ';': 'semicolon' }

export function readLabview(lines: string[], options: ReadOptions): FileTable | undefined {
  if (!lines.slice(0, 10).some((line) => /^\s*LabVIEW Measurement/.test(line))) return undefined
  const namesLine = lines.find((line) => line.startsWith('X_Value'))
  if (namesLine === undefined) {
    if (lines.some((line) => /^[\s,;]*[+-]?\d/.test(line))) return undefined
    throw new InputError('This LabVIEW file ends before its data.')
  }
  const delimiter = options.delimiter ?? DELIMITER_AFTER_X[namesLine['X_Value'.length]]
  if (!delimiter)
    throw new InputError(
      'This LabVIEW file has lost its tabs, so its empty cells cannot be placed.',
    )
  const grid = unescaped(textGrid(withoutSpecialBlocks(lines), delimiter))
  const all = findSegments(grid)
  if (all.length === 0) throw noNumbers()
  const channelSets = [...new Set(all.map(channels))]
  const parts = channelSets.map((set, index) => `${index + 1}: ${excerpt(set)}`)
  const part = choosePart('table', parts, options.part, 0)
  const segments = all.filter((segment) => channels(segment) === channelSets[part.index])

  const { section, rowsBySegment } = joinSegments(grid, segments)
  const decimal = options.decimal ?? declaredDecimal(grid, section)
  const table = sectionTable('labview', grid, section, { decimal })
  const isData = (line: number): boolean =>
    segments.some((segment) => line > segment.line && line < segment.end)
  const otherTables = all
    .filter((segment) => !segments.includes(segment))
    .map(({ line, end }) => ({
      from: line + 1,
      to: end,
      reason: 'another table',
      excerpt: excerpt(lines[line]),
    }))
  return {
    ...withImpliedX(table, segments, rowsBySegment),
    omitted: [...table.omitted.filter(({ from }) => isData(from - 1)), ...otherTables],
    warnings: [...part.warnings, ...table.warnings],
    options: {
      ...table.options,
      headerLine: undefined,
      part: parts.length > 1 ? parts[part.index] : undefined,
    },
    parts: parts.length > 1 ? parts : [],
  }
}

/** A special block holds a toolkit's own settings, which may be rows of numbers. */
function withoutSpecialBlocks(lines: string[]): string[] {
  const kept = lines.slice()
  let start = -1
  lines.forEach((text, line) => {
    if (text.startsWith('***Start_Special***')) start = line
    if (start < 0 || !text.startsWith('***End_Special***')) return
    kept.fill('', start, line + 1)
    start = -1
  })
  return kept
}

/** In text, LabVIEW writes a tab, line end, comma or backslash as `\` and two hexadecimal digits. */
function unescaped(grid: Grid): Grid {
  const unescape = (cell: string): string =>
    cell.replace(/\\(09|0A|0D|2C|5C)/g, (_, code) => String.fromCharCode(parseInt(code, 16)))
  return {
    ...grid,
    cells: (line) =>
      grid.lines[line].includes('\\') ? grid.cells(line).map(unescape) : grid.cells(line),
  }
}

/** Segments belong together where their channels have the same names and units. */
function channels({ names, settings }: Segment): string {
  const units = settings.get('Y_Unit_Label') ?? []
  return names
    .map((name, column) => (column > 0 && units[column] ? `${name} (${units[column]})` : name))
    .join(', ')
}

function findSegments(grid: Grid): Segment[] {
  const segments: Segment[] = []
  let settings = new Map<string, string[]>()
  let open: Segment | undefined
  grid.lines.forEach((text, line) => {
    if (!/^[A-Z]/.test(text)) return
    const cells = grid.cells(line)
    const startsHeader = OPENS_HEADER.test(cells[0])
    if (open && startsHeader) {
      open.end = line
      open = undefined
      settings = new Map(settings)
    }
    if (cells[0] === 'X_Value') {
      open = { line, end: grid.lines.length, names: cells.slice(0, extent(cells)), settings }
      segments.push(open)
    } else if (!open) settings.set(cells[0], cells)
  })
  return segments
}

function joinSegments(
  grid: Grid,
  segments: Segment[],
): { section: Section; rowsBySegment: number[] } {
  const [{ line, names, settings }] = segments
  const longest = segments.reduce((a, b) => (b.end - b.line > a.end - a.line ? b : a))
  const shape = voteOnShape(grid, longest.line + 1, longest.end)
  if (!shape) throw noNumbers()
  const rows = segments.map((segment) => rowLines(grid, segment.line + 1, segment.end, shape))
  const units = names.map((name, column) => {
    // An X column is described in the header cells of the channel that follows it.
    if (name !== 'X_Value') return settings.get('Y_Unit_Label')?.[column] || null
    const timed = settings.get('X_Dimension')?.[column + 1] === 'Time'
    return settings.get('X_Unit_Label')?.[column + 1] || (timed ? 's' : null)
  })
  return {
    section: {
      header: { line, names, units },
      shape,
      from: line + 1,
      to: segments.at(-1)!.end,
      rows: rows.flat(),
    },
    rowsBySegment: rows.map(({ length }) => length),
  }
}

/** The header declares the decimal mark. It is ignored if the rows were saved again with points. */
function declaredDecimal(grid: Grid, { rows }: Section): ReadOptions['decimal'] {
  const declared = grid.lines.slice(0, 30).some((line) => /^Decimal_Separator[\t;],/.test(line))
  const numericPoint = (line: number): boolean =>
    grid.cells(line).some((cell) => /^[+-]?\d+\.\d/.test(cell))
  return declared && !rows.slice(0, 200).some(numericPoint) ? 'comma' : undefined
}

/** With "X_Columns: No" the X cells are empty, and stand for X0 + row × Delta_X. */
function withImpliedX(table: FileTable, segments: Segment[], rowsBySegment: number[]): FileTable {
  const [x, ...others] = table.columns
  if (x.values.some(Number.isFinite)) return table
  const implied = segments.flatMap(({ settings }, index) => {
    const [start, step] = ['X0', 'Delta_X'].map((key) => parseNumber(settings.get(key)?.[1] ?? ''))
    return Array.from({ length: rowsBySegment[index] }, (_, row) => start + row * step)
  })
  return {
    ...table,
    columns: [{ ...x, implied: Float64Array.from(implied.slice(0, table.rowCount)) }, ...others],
  }
}
