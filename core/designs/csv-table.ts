import Papa from 'papaparse'
import { InputError } from '../errors.ts'
import { JUNCTION_KEYS } from '../lattice/junction.ts'
import { decimalEvidence, isNumber, parseNumber } from '../text/numbers.ts'
import { showValue } from '../study/document/problems.ts'
import { decodeText } from '../text/decode.ts'

export interface DesignFile {
  name: string
  bytes: Uint8Array
}

export const COLUMNS = {
  islands: [
    ...['island', 'x', 'y', 'terminal', 'order', 'probe'],
    ...['contact', 'boundaryX', 'boundaryY', 'boxX', 'boxY', 'cellArea'],
  ],
  junctions: ['from', 'to', ...JUNCTION_KEYS, 'wrapX', 'wrapY'],
}
export type CsvKind = keyof typeof COLUMNS

const REQUIRED = { islands: ['x', 'y'], junctions: ['from', 'to'] }
const DELIMITERS = ['\t', ';', ',', '|', ' ']
/** A title or comments may stand above the header. */
const HEADER_LINES = 50

/** "Wrap X", "wrap_x" and "wrapX" are one name. */
function plainName(cell: string): string {
  const name = cell.toLowerCase().replace(/[\s_#"-]/g, '')
  return name === 'id' || name === 'index' ? 'island' : name
}

const withoutUnit = (title: string): string => plainName(title.replace(/[([/].*/, ''))

function split(text: string, delimiter: string): string[][] {
  const tight =
    delimiter === ' '
      ? text.replace(/^ +| +$/gm, '').replace(/ +/g, ' ')
      : text.replaceAll(`${delimiter} "`, `${delimiter}"`)
  const { data } = Papa.parse<string[]>(tight, { delimiter, newline: '\n' })
  return data.map((cells) => cells.map((cell) => cell.replace(/[\u200b\ufeff]/g, '').trim()))
}

function findHeader(
  lines: string[],
): { kind: CsvKind; line: number; delimiter: string } | undefined {
  for (const [line, text] of lines.slice(0, HEADER_LINES).entries()) {
    for (const delimiter of DELIMITERS) {
      const names = (split(text.replace(/^#\s*/, ''), delimiter)[0] ?? []).map(withoutUnit)
      const kind = (['junctions', 'islands'] as const).find((kind) =>
        REQUIRED[kind].every((name) => names.includes(name)),
      )
      // A sentence that happens to hold both words is no header.
      const known = kind ? COLUMNS[kind].map(plainName) : []
      const isProse = delimiter === ' ' && !names.every((name) => known.includes(name))
      if (kind && !isProse) return { kind, line, delimiter }
    }
  }
  return undefined
}

/** A table of islands or of junctions, whose errors name the file, the line and the column. */
export class DesignCsv {
  readonly kind: CsvKind
  readonly ignoredColumns: string[]
  private readonly file: string
  private readonly rows: { line: number; cells: string[] }[]
  private readonly columns = new Map<string, number>()
  private readonly decimal: 'point' | 'comma' | undefined

  constructor({ name, bytes }: DesignFile) {
    this.file = name
    const lines = decodeText(bytes)
      .replace(/\cZ\s*$/, '')
      .split('\n')
    const found = findHeader(lines)
    if (!found) {
      throw new InputError(
        `${name} has no header row with the columns x and y (islands), or from and to (junctions).`,
      )
    }
    this.kind = found.kind
    const body = lines.slice(found.line).join('\n').replace(/^#\s*/, '')
    const [header, ...rows] = split(body, found.delimiter)
    this.rows = rows
      .map((cells, k) => ({ line: found.line + k + 2, cells }))
      .filter(({ cells }) => cells.some(Boolean) && !cells[0].startsWith('#'))

    for (const column of COLUMNS[this.kind]) {
      const matches = [...header.keys()].filter((k) => plainName(header[k]) === plainName(column))
      if (matches.length > 1) throw new InputError(`${name} has two columns named ${column}.`)
      if (matches.length === 1) this.columns.set(column, matches[0])
    }
    const used = [...this.columns.values()]
    this.ignoredColumns = header.filter((title, k) => title && !used.includes(k))
    // Left unread, such a column would quietly give every junction the standard value.
    const known = COLUMNS[this.kind].map(plainName)
    const withUnit = this.ignoredColumns.find((title) => known.includes(withoutUnit(title)))
    if (withUnit) {
      throw new InputError(
        `${name} has a column "${withUnit}". Values are relative to the standard junction and ` +
          'the spacing; convert them, and name the column without a unit.',
      )
    }
    const width = header.findLastIndex(Boolean) + 1
    this.rows.forEach(({ cells }, row) => {
      if (cells.slice(width).some(Boolean)) this.refuse(row, 'has more cells than the header')
      if (cells.some((cell) => cell.includes('\n'))) this.refuse(row, 'has a line break in a cell')
    })
    this.decimal = this.findDecimalMark(found.delimiter)
  }

  /** Undefined where the only marks could as well separate thousands, as in "1,250". */
  private findDecimalMark(delimiter: string): 'point' | 'comma' | undefined {
    const cells = this.rows.flatMap(({ cells }) => [...this.columns.values()].map((k) => cells[k]))
    const evidence = cells.filter((cell) => cell && isNumber(cell)).map(decimalEvidence)
    const sure = evidence.find((one) => one && one.strength !== 'unsure')
    if (sure) return sure.mark
    if (!evidence.some((one) => one?.mark === 'comma')) return 'point'
    return delimiter === ';' ? 'comma' : undefined
  }

  map<T>(read: (row: number) => T): T[] {
    return this.rows.map((_, row) => read(row))
  }

  has(column: string): boolean {
    return this.columns.has(column)
  }

  refuse(row: number, fault: string): never {
    throw new InputError(`${this.file}, line ${this.rows[row].line}: ${fault}.`)
  }

  text(row: number, column: string): string {
    return this.rows[row].cells[this.columns.get(column) ?? -1] ?? ''
  }

  /** Undefined for an empty cell. */
  number(row: number, column: string): number | undefined {
    const cell = this.text(row, column)
    if (cell === '') return undefined
    const shown = `${column} is ${showValue(cell)}`
    if (!this.decimal && cell.includes(',')) {
      this.refuse(row, `${shown}, whose comma may mark decimals or thousands; use a point`)
    }
    const value = parseNumber(cell, this.decimal ?? 'point')
    if (Number.isFinite(value)) return value
    return this.refuse(
      row,
      `${shown}, which is no number with a decimal ${this.decimal ?? 'point'}`,
    )
  }

  /** Undefined for an empty cell. */
  choice<const Word extends string>(row: number, column: string, words: Word[]): Word | undefined {
    const cell = this.text(row, column)
    const word = words.find((word) => word === cell.toLowerCase())
    if (word || cell === '') return word
    return this.refuse(row, `${column} is ${showValue(cell)}; use ${words.join(' or ')}`)
  }
}
