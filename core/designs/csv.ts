import Papa from 'papaparse'
import { InputError } from '../errors.ts'
import type { Network } from '../lattice/edit/network.ts'
import { alongBusbar, rolesOf, terminalsWith, type Role } from '../lattice/edit/roles.ts'
import {
  JUNCTION_KEYS,
  JUNCTION_PARAMETERS,
  statedValues,
  type JunctionKey,
} from '../lattice/junction.ts'
import type { JunctionSpec, TerminalsSpec } from '../lattice/spec.ts'
import { parseNumber } from '../text/numbers.ts'
import { showValue } from '../study/document/problems.ts'
import { COLUMNS, DesignCsv, type DesignFile, type CsvKind } from './csv-table.ts'
import { parseDesign, type ReadDesign } from './design.ts'

type Row = Record<string, string | number | boolean | undefined>

function islandRows({ islands, terminals, boundary, box, cellArea }: Network): Row[] {
  const rows: Row[] = islands.map(({ x, y }, island) => ({ island, x, y }))
  const roles = rolesOf(terminals)
  for (const terminal of ['source', 'drain'] as const) {
    roles[terminal].forEach((island, order) => Object.assign(rows[island], { terminal, order }))
  }
  for (const probe of ['plus', 'minus'] as const) {
    for (const island of roles[probe]) rows[island].probe = probe
  }
  // What belongs to the whole network stands in the first row, so that the file stays one table.
  Object.assign(
    rows[0] ?? {},
    { contact: terminals?.contact, cellArea },
    box && { boundaryX: boundary.x, boundaryY: boundary.y, boxX: box.x, boxY: box.y },
  )
  return rows
}

/** An empty cell could be taken for 0, so it stands for no other standard value. */
const NEVER_EMPTY = JUNCTION_KEYS.filter((key) => JUNCTION_PARAMETERS[key].standard !== 0)

function junctionRows({ junctions }: Network): Row[] {
  const filled = NEVER_EMPTY.filter(
    (key) => ['ic', 'r', 'c'].includes(key) || junctions.some((junction) => key in junction),
  )
  return junctions.map(({ wrap, ...junction }) => {
    const row: Row = { ...junction, wrapX: wrap?.[0], wrapY: wrap?.[1] }
    for (const key of filled) row[key] ??= JUNCTION_PARAMETERS[key].standard
    return row
  })
}

/** Columns that no row uses are left out. Disorder is a recipe, which only JSON holds. */
export function writeDesignCsv(network: Network, kind: CsvKind): string {
  const rows = kind === 'islands' ? islandRows(network) : junctionRows(network)
  const fields = COLUMNS[kind].filter(
    (column, k) => k < 3 || rows.some((row) => row[column] !== undefined),
  )
  return `${Papa.unparse({ fields, data: rows }, { newline: '\n' }).trimEnd()}\n`
}

/** A spreadsheet may turn the label 7 into 7.0 in one file and not in the other. */
function plainLabel(cell: string): string {
  const value = parseNumber(cell)
  return Number.isNaN(value) ? cell : String(value)
}

function islandsByLabel(table: DesignCsv): Map<string, number> {
  const labels = new Map<string, number>()
  table.map((row) => {
    const label = table.has('island') ? plainLabel(table.text(row, 'island')) : String(row)
    if (labels.has(label)) table.refuse(row, `island ${showValue(label)} is listed twice`)
    labels.set(label, row)
  })
  return labels
}

function readValue(table: DesignCsv, row: number, key: JunctionKey): number | boolean | undefined {
  if (!JUNCTION_PARAMETERS[key].isFlag) return table.number(row, key)
  const word = table.choice(row, key, ['true', 'false', '1', '0'])
  return word === 'true' || word === '1'
}

function readJunctions(table: DesignCsv | undefined, islands: DesignCsv): JunctionSpec[] {
  const labels = islandsByLabel(islands)
  if (!table) return []
  const naming = islands.has('island') ? '' : '; without an island column, rows count from 0'
  return table.map((row) => {
    const end = (column: string): number =>
      labels.get(plainLabel(table.text(row, column))) ??
      table.refuse(
        row,
        `${column} is ${showValue(table.text(row, column))}, which is no island${naming}`,
      )
    const junction = {
      from: end('from'),
      to: end('to'),
      ...statedValues((key) => readValue(table, row, key)),
    }
    const [wrapX, wrapY] = [table.number(row, 'wrapX') ?? 0, table.number(row, 'wrapY') ?? 0]
    return wrapX || wrapY ? { ...junction, wrap: [wrapX, wrapY] } : junction
  })
}

/** A value of the whole network. Any row may give it, so that sorting the table loses nothing. */
function setting<T>(
  table: DesignCsv,
  column: string,
  read: (row: number) => T | undefined,
): T | undefined {
  let found: T | undefined
  table.map((row) => {
    const value = read(row)
    found ??= value
    if (value !== undefined && value !== found) {
      table.refuse(row, `${column} is ${value}, but an earlier row says ${found}`)
    }
  })
  return found
}

function readTerminals(table: DesignCsv, islands: Network['islands']): TerminalsSpec | undefined {
  const marks = table.map((row) => [
    table.choice(row, 'terminal', ['source', 'drain']),
    table.choice(row, 'probe', ['plus', 'minus']),
  ])
  const group = (role: Role): number[] => [...marks.keys()].filter((i) => marks[i].includes(role))
  const busbar = (role: Role): number[] => {
    const order = (island: number): number => table.number(island, 'order') ?? NaN
    return group(role).some((island) => Number.isNaN(order(island)))
      ? alongBusbar(islands, group(role))
      : group(role).sort((a, b) => order(a) - order(b))
  }
  return terminalsWith(
    {
      source: busbar('source'),
      drain: busbar('drain'),
      plus: group('plus'),
      minus: group('minus'),
    },
    setting(table, 'contact', (row) => table.choice(row, 'contact', ['busbar', 'uniform'])),
  )
}

/** Reads a table of islands, and one of junctions if there is one. Headers say which is which. */
export function readDesignCsv(files: DesignFile[]): ReadDesign {
  const tables = files.map((file) => new DesignCsv(file))
  const [table, links] = ['islands', 'junctions'].map((kind) => {
    const found = tables.filter((table) => table.kind === kind)
    if (found.length > 1) throw new InputError(`Two of the files list ${kind}; choose one.`)
    return found.at(0)
  })
  if (!table) throw new InputError('Junctions need their islands; choose both files together.')

  const coordinate = (row: number, axis: string): number =>
    table.number(row, axis) ?? table.refuse(row, `${axis} is empty`)
  const size = (column: string): number | undefined =>
    setting(table, column, (row) => table.number(row, column))
  const side = (column: string): string | undefined =>
    setting(table, column, (row) => table.choice(row, column, ['periodic', 'open']))
  const islands = table.map((row) => ({ x: coordinate(row, 'x'), y: coordinate(row, 'y') }))
  const box = { x: size('boxX'), y: size('boxY') }

  const { lattice } = parseDesign({
    kind: 'custom',
    islands,
    junctions: readJunctions(links, table),
    boundary: { x: side('boundaryX'), y: side('boundaryY') },
    box: box.x === undefined && box.y === undefined ? undefined : box,
    cellArea: size('cellArea'),
    terminals: readTerminals(table, islands),
  })
  const ignored = tables.flatMap(({ ignoredColumns }) => ignoredColumns)
  const gappy = NEVER_EMPTY.filter(
    (column) => links?.has(column) && links.map((row) => links.text(row, column)).includes(''),
  )
  const notes = [
    ...gappy.map(
      (column) =>
        `Empty cells under ${column} were read as ${JUNCTION_PARAMETERS[column].standard}.`,
    ),
    ...(ignored.length > 0 ? [`These columns were not read: ${ignored.join(', ')}.`] : []),
    ...(links ? [] : ['There are no junctions, since only the islands were given.']),
  ]
  return { lattice, notes }
}
