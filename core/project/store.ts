import type Database from 'better-sqlite3'
import { randomBytes } from 'node:crypto'
import { statSync } from 'node:fs'
import { deflateSync, inflateSync } from 'node:zlib'
import { InputError } from '../errors.ts'
import { damaged, explainFault } from './faults.ts'
import { migrations } from './migrations/index.ts'
import { IN_MEMORY, openDatabase, verifyIntegrity } from './open.ts'
import { upgrade } from './upgrade.ts'

/** A larger file is checked before its first write instead, so that it opens at once. */
const VERIFY_ON_OPEN_BYTES = 32 * 2 ** 20

/** The connection to a project file: cached statements, transactions, and faults in plain words. */
export class Store {
  readonly file: string
  private readonly db: Database.Database
  private readonly statements = new Map<string, Database.Statement>()
  private verified = false

  constructor(file: string, create: boolean) {
    this.file = file
    this.db = openDatabase(file, create, migrations)
    try {
      if (this.bytes < VERIFY_ON_OPEN_BYTES) this.verify()
    } catch (error) {
      this.db.close()
      throw error
    }
  }

  get bytes(): number {
    if (this.file === IN_MEMORY) return 0
    return statSync(this.file, { throwIfNoEntry: false })?.size ?? 0
  }

  /** Changes whenever another connection has written. */
  get foreignWrites(): number {
    return this.column<number>('PRAGMA data_version')[0]
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.explained(() => this.prepare(sql).all(...values) as Row[])
  }

  get<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.explained(() => this.prepare(sql).get(...values) as Row | undefined)
  }

  /** The first column of every row. */
  column<Value>(sql: string, ...values: unknown[]): Value[] {
    return this.all<Record<string, Value>>(sql, ...values).map((row) => Object.values(row)[0])
  }

  run(sql: string, ...values: unknown[]): Database.RunResult {
    return this.write(() => this.prepare(sql).run(...values))
  }

  /** All of `change` or none of it, with other writers shut out. Joins a write under way. */
  write<T>(change: () => T): T {
    if (this.db.inTransaction) return this.explained(change)
    this.verify()
    this.explained(() => upgrade(this.db, this.file, migrations))
    return this.explained(() => this.db.transaction(change).immediate())
  }

  /** Several reads that see the file in one state. */
  read<T>(look: () => T): T {
    return this.explained(this.db.inTransaction ? look : this.db.transaction(look))
  }

  vacuum(): void {
    this.explained(() => this.db.exec('VACUUM'))
  }

  /** Makes another project readable as the schema `other`. */
  attached<T>(file: string, use: () => T): T {
    this.verify()
    this.explained(() => this.db.prepare('ATTACH ? AS other').run(file))
    try {
      return use()
    } finally {
      this.db.exec('DETACH other')
    }
  }

  verify(): void {
    if (!this.verified) this.explained(() => verifyIntegrity(this.db, this.file))
    this.verified = true
  }

  parse<T>(json: string): T {
    try {
      return JSON.parse(json)
    } catch {
      throw damaged(this.file, 'a stored value is unreadable')
    }
  }

  unpack(blob: Uint8Array): Buffer {
    return this.explained(() => inflateSync(blob))
  }

  close(): void {
    this.db.close()
  }

  private prepare(sql: string): Database.Statement {
    let statement = this.statements.get(sql)
    if (!statement) this.statements.set(sql, (statement = this.db.prepare(sql)))
    return statement
  }

  private explained<T>(action: () => T): T {
    try {
      return action()
    } catch (error) {
      throw explainFault(error, this.file)
    }
  }
}

/** Every blob is a zlib stream, whose checksum catches damage that SQLite cannot see. */
export function pack(data: Uint8Array | string, level = 6): Buffer {
  return deflateSync(data, { level })
}

/** Random, so that runs and documents keep their ids when projects are merged. */
export function newId(): string {
  return randomBytes(6).toString('hex')
}

export function now(): string {
  return new Date().toISOString()
}

type Named = { id: string; name: string }

/** The candidates that `text` names: by their id, else their name, else the start of their id. */
function namedBy(text: string, all: Named[]): Named[] | undefined {
  return [
    all.filter(({ id }) => id === text),
    all.filter(({ name }) => name === text),
    all.filter(({ id }) => text !== '' && id.startsWith(text)),
  ].find((found) => found.length > 0)
}

/** The one candidate that `text` names. */
export function pickId(text: string, noun: string, all: Named[], inTrash: Named[] = []): string {
  const matches = namedBy(text, all)
  if (!matches) {
    const [deleted] = namedBy(text, inTrash) ?? []
    const hint = deleted ? ` It is in the trash: "jjlab restore ${deleted.id}" brings it back.` : ''
    throw new InputError(`The project has no ${noun} ${JSON.stringify(text)}.${hint}`)
  }
  if (matches.length === 1) return matches[0].id
  const ids = matches.slice(0, 5).map(({ id }) => id)
  throw new InputError(
    `${JSON.stringify(text)} fits ${matches.length} ${noun}s. Give an id: ${ids.join(', ')}` +
      (matches.length > ids.length ? ', …' : '.'),
  )
}
