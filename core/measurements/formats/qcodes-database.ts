import type Database from 'better-sqlite3'
import { InputError, StorageError } from '../../errors.ts'
import { connect } from '../../sqlite.ts'
import { checkTableSize } from '../table/limits.ts'
import { choosePart } from '../table/parts.ts'
import type { FileColumn, ReadOptions, FileTable } from '../table/file-table.ts'
import { isMissingMarker, parseNumber } from '../../text/numbers.ts'
import { decodeNpy } from '../arrays/formats/npy.ts'
import { isBuffered, joinBuffers } from './qcodes-buffers.ts'

interface Run {
  run_id: number
  name: string
  result_table_name: string
  is_completed?: number
  guid?: string
}
interface Layout {
  layout_id: number
  parameter: string
  unit: string | null
  /** Names, separated by commas. */
  inferred_from?: string | null
}
interface Parameter {
  name: string
  unit: string | null
  /** Whether others were measured against it, or it is the raw value behind such a parameter. */
  setpoint: boolean
}
type Cell = number | string | null

// Bytes 18 and 19 of the header say "write-ahead log", which a database in memory cannot have.
const JOURNAL_MODE_BYTES = [18, 20] as const

export function readQcodesDatabase(bytes: Uint8Array, options: ReadOptions): FileTable {
  let database: Database.Database | undefined
  try {
    database = connect(Buffer.from(bytes).fill(1, ...JOURNAL_MODE_BYTES), { readonly: true })
    return readRun(database, options)
  } catch (error) {
    if (error instanceof InputError || error instanceof StorageError) throw error
    throw new InputError(
      `The database is damaged and cannot be read (${(error as Error).message}).`,
    )
  } finally {
    database?.close()
  }
}

/** A database that QCoDeS still has open keeps its newest rows in a file beside it. */
export function snapshotDatabase(path: string): Uint8Array {
  const database = connect(path, { readonly: true })
  try {
    return database.serialize()
  } finally {
    database.close()
  }
}

function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`
}

function readRun(database: Database.Database, options: ReadOptions): FileTable {
  const tables = new Set(
    database.prepare("SELECT name FROM sqlite_master WHERE type = 'table'").pluck().all(),
  )
  if (!tables.has('runs') || !tables.has('experiments'))
    throw new InputError('The file is an SQLite database, but not one written by QCoDeS.')
  const hasRows = ({ result_table_name: name }: Run): boolean =>
    tables.has(name) &&
    database.prepare(`SELECT 1 FROM ${quoted(name)} LIMIT 1`).get() !== undefined
  const all = database.prepare('SELECT * FROM runs ORDER BY run_id').all() as Run[]
  const runs = all.filter(hasRows)
  if (runs.length === 0) throw new InputError('The QCoDeS database holds no run with results.')
  const parts = runs.map((run) => `${run.run_id}: ${run.name}`)
  const { index, warnings } = choosePart('run', parts, options.part, runs.length - 1)
  const run = runs[index]
  if (options.part === undefined && run !== all.at(-1))
    warnings.push(
      `The newest run, ${all.at(-1)!.run_id}, has no results in this file, so run ${run.run_id} was read.`,
    )
  if (run.is_completed === 0)
    warnings.push(`Run ${run.run_id} is not marked as completed, so its last rows may be missing.`)

  const query = database
    .prepare(`SELECT * FROM ${quoted(run.result_table_name)} ORDER BY rowid`)
    .raw()
  const names = query.columns().map(({ name }) => name)
  const parameters = describeParameters(database, run, names, tables)
  checkRunSize(database, run, names)
  const buffered = options.edition !== 1 && isBuffered(fillings(database, run, names))
  const stored = collectColumns(
    query.iterate() as Iterable<unknown[]>,
    parameters,
    !buffered,
  ).filter(({ name }) => name !== 'id')
  if (stored.length === 0) throw new InputError(`Run ${run.run_id} has no parameters.`)
  const columns = buffered ? joinBuffers(stored) : stored
  return {
    format: 'qcodes-database',
    columns,
    rowCount: columns[0].values.length,
    metadata: [
      { key: 'Run', value: parts[index] },
      ...(run.guid ? [{ key: 'GUID', value: String(run.guid) }] : []),
    ],
    omitted: [],
    warnings,
    options: { part: parts[index] },
    parts: parts.length > 1 ? parts : [],
  }
}

/** Counts the last parameter, which is a measured one: setpoints are stored several times over. */
function checkRunSize(database: Database.Database, run: Run, names: string[]): void {
  // An array has a header of 128 bytes, and at most 16 bytes for each number.
  const leastValues = `max(1, (length(${quoted(names.at(-1)!)}) - 128) / 16)`
  const sql = `SELECT total(${leastValues}) FROM ${quoted(run.result_table_name)}`
  checkTableSize(database.prepare(sql).pluck().get() as number, names.length)
}

/** For each stored row, a text that tells which of its cells are filled. */
function fillings(database: Database.Database, run: Run, names: string[]): Iterable<unknown> {
  const marks = names.map((name) => `${quoted(name)} IS NULL`)
  const sql = `SELECT concat(${marks.join(', ')}) FROM ${quoted(run.result_table_name)} ORDER BY rowid`
  return database.prepare(sql).pluck().iterate()
}

function describeParameters(
  database: Database.Database,
  run: Run,
  names: string[],
  tables: Set<unknown>,
): Parameter[] {
  const layouts = (
    tables.has('layouts')
      ? database.prepare('SELECT * FROM layouts WHERE run_id = ?').all(run.run_id)
      : []
  ) as Layout[]
  const setpoints = new Set(
    tables.has('dependencies')
      ? database.prepare('SELECT independent FROM dependencies').pluck().all()
      : [],
  )
  const raw = layouts
    .filter(({ layout_id }) => setpoints.has(layout_id))
    .flatMap(({ inferred_from }) => String(inferred_from ?? '').split(/,\s*/))
  return names.map((name) => {
    const layout = layouts.find(({ parameter }) => parameter === name)
    return {
      name,
      unit: layout?.unit ? String(layout.unit) : null,
      setpoint: setpoints.has(layout?.layout_id) || raw.includes(name),
    }
  })
}

/**
 * QCoDeS writes one row for each measured parameter, and a row's cells may be arrays. Neighbours
 * that share their setpoints are joined, so that one measured value can be drawn against another.
 */
function collectColumns(
  stored: Iterable<unknown[]>,
  parameters: Parameter[],
  joinNeighbours: boolean,
): FileColumn[] {
  // Each parameter has a second column, for an imaginary part.
  const cells: Cell[][] = Array.from({ length: 2 * parameters.length }, () => [])
  let start = 0
  let length = 0
  for (const row of stored) {
    const block = row.flatMap((cell, i) =>
      parameters[i].name === 'id' ? [[], []] : decodeCell(cell),
    )
    const size = Math.max(...block.map((values) => values.length))
    if (block.some((values) => values.length > 1 && values.length !== size))
      throw new InputError('The run holds arrays of different lengths in one row.')
    const valueAt = (values: Cell[], row: number): Cell => values[values.length === 1 ? 0 : row]
    const fits = (values: Cell[], column: number): boolean =>
      parameters[column >> 1].setpoint
        ? Array.from({ length: size }).every(
            (_, row) => valueAt(values, row) === cells[column][start + row],
          )
        : values.length === 0 || cells[column].length <= start
    if (!joinNeighbours || size !== length - start || !block.every(fits))
      [start, length] = [length, length + size]
    checkTableSize(length, parameters.length)
    block.forEach((values, column) => {
      for (let row = 0; row < size && values.length > 0; row++)
        cells[column][start + row] = valueAt(values, row)
    })
  }
  return parameters.flatMap(({ name, unit, setpoint }, i) => {
    const names = cells[2 * i + 1].length === 0 ? [name] : [`${name} real`, `${name} imaginary`]
    return names.map((each, part) => ({
      ...toColumn(each, unit, cells[2 * i + part], length),
      declared: setpoint ? ('setpoint' as const) : undefined,
    }))
  })
}

/** A stored cell's real and imaginary values. */
function decodeCell(cell: unknown): [Cell[], Cell[]] {
  if (cell === null) return [[], []]
  if (!(cell instanceof Uint8Array)) return [[cell as Cell], []]
  const [real, imaginary = []] = decodeNpy(cell)
  return [Array.from(real), Array.from(imaginary)]
}

function toColumn(name: string, unit: string | null, cells: Cell[], length: number): FileColumn {
  const values = Float64Array.from({ length }, (_, row) => {
    const cell = cells[row]
    const value = typeof cell === 'string' ? parseNumber(cell, 'point') : (cell ?? NaN)
    return Number.isFinite(value) ? value : NaN
  })
  const isText =
    !values.some(Number.isFinite) &&
    cells.some((cell) => typeof cell === 'string' && !isMissingMarker(cell))
  if (!isText) return { name, unit, values }
  return {
    name,
    unit,
    values,
    text: Array.from({ length }, (_, row) => (cells[row] == null ? null : String(cells[row]))),
  }
}
