import Database from 'better-sqlite3'
import { spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { InputError } from '../../core/errors.ts'
import { entries } from '../../core/package.ts'
import { migrations } from '../../core/project/migrations/index.ts'
import { openDatabase } from '../../core/project/open.ts'
import { Project } from '../../core/project/project.ts'
import { jjlab } from '../../tools/jjlab-process.ts'
import { AWKWARD_TEXT, openLab, quickStudy, scratch, sql } from '../lab/helpers.ts'

const sample = join(import.meta.dirname, 'formats', 'format-1.jjlab')

function copyOfSample() {
  const place = scratch()
  fs.copyFileSync(sample, place.project)
  return place
}

function snapshot(folder) {
  return fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), 'hex')])
}

function overwrite(file, offset, bytes) {
  const content = fs.readFileSync(file)
  bytes.copy(content, offset)
  fs.writeFileSync(file, content)
}

describe('a file that cannot be used is named as such, and stays as it was', () => {
  const foreign = (mode) => (file) => {
    fs.rmSync(file)
    const db = new Database(file)
    db.pragma(`journal_mode = ${mode}`)
    db.exec('CREATE TABLE runs (run_id); PRAGMA user_version = 1')
    db.close()
  }
  it.each([
    ['text', (file) => fs.writeFileSync(file, 'T,R\n1,2\n'), /not a jjlab project/],
    ["another program's", foreign('delete'), /another program's database/],
    ["another program's, with a log", foreign('wal'), /another program's database/],
    ['newer', (file) => sql(file, 'PRAGMA user_version = 99'), /newer version.*format 99/],
    ['cut in the header', (file) => fs.truncateSync(file, 50), /damaged/],
    ['cut in half', (file) => fs.truncateSync(file, 40_000), /damaged/],
    ['overwritten', (file) => overwrite(file, 5 * 4096, Buffer.alloc(8192, 7)), /damaged/],
  ])('%s', (_, spoil, message) => {
    const { folder, project } = copyOfSample()
    spoil(project)
    const before = snapshot(folder)
    expect(() => new Project(project, { create: true })).toThrow(InputError)
    expect(() => new Project(project, { create: true })).toThrow(message)
    expect(snapshot(folder)).toEqual(before)
  })

  it('missing, empty, or a folder', () => {
    const { folder, project, path } = scratch()
    expect(() => new Project(project)).toThrow(/no project file/)
    expect(() => new Project(folder)).toThrow(/is a folder/)
    expect(() => new Project(path('no/such.jjlab'), { create: true })).toThrow(/no folder/)
    fs.writeFileSync(project, '')
    expect(() => new Project(project)).toThrow(/is empty/)
    expect(snapshot(folder)).toEqual([['project.jjlab', '']])
  })
})

it('refuses samples with a flipped bit, which SQLite cannot see', async () => {
  const lab = openLab()
  const { id } = await lab.runStudy(quickStudy())
  const { store } = lab.project
  const [data] = store.column('SELECT data FROM samples WHERE point = 0')
  data[data.length >> 1] ^= 1
  store.run('UPDATE samples SET data = ? WHERE point = 0', data)
  lab.extend(id, { factor: 2 })
  await expect(lab.finished(id)).rejects.toThrow(/damaged/)
})

it('says that the disk is full, and finishes the run once there is room @slow', async () => {
  const { project } = scratch()
  const lab = openLab(project)
  const expected = await lab.runStudy(quickStudy())
  const id = lab.startStudy(quickStudy())
  // SQLite then fails exactly as it does on a full disk.
  lab.project.store.all('PRAGMA max_page_count = 1')
  await expect(lab.finished(id)).rejects.toThrow(/disk is full/)
  expect(lab.project.runs.get(id)).toMatchObject({
    status: 'failed',
    message: expect.stringMatching(/disk is full/),
  })
  expect(sql(project, 'PRAGMA integrity_check')).toEqual([{ integrity_check: 'ok' }])

  lab.project.store.all('PRAGMA max_page_count = 100000')
  lab.resume(id)
  expect(expected.points).toHaveLength(3)
  expect((await lab.finished(id)).points).toEqual(expected.points)
})

it.skipIf(process.platform === 'win32')('survives a system that refuses every write @slow', () => {
  const { folder, write } = copyOfSample()
  write('study.json', quickStudy())
  const before = snapshot(folder)
  const command = [process.execPath, entries.cli, 'run', 'study.json']
  const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 1; exec "$@"', 'sh', ...command], {
    cwd: folder,
    encoding: 'utf8',
  })
  expect(stderr).toMatch(/^jjlab: .*disk is full.*\n$/)
  expect(status).toBe(1)
  expect(snapshot(folder)).toEqual(before)
})

it.skipIf(process.platform === 'win32')(
  'reads in a read-only folder, and says why not more @slow',
  async (test) => {
    const { folder, write } = copyOfSample()
    write('study.json', quickStudy())
    // Root may write anywhere, so it asks as nobody.
    const options = { cwd: folder, uid: process.getuid() === 0 ? 65534 : undefined }
    const before = snapshot(folder)
    fs.chmodSync(folder, 0o555)
    try {
      const reachable =
        spawnSync(process.execPath, [entries.cli, '--version'], options).status === 0
      test.skip(!reachable, 'only root can read this checkout')
      expect((await jjlab(['show', 'Kubo sweep'], options)).stdout).toMatch(/Nernst/)
      for (const project of ['project.jjlab', 'new.jjlab']) {
        const { status, stderr } = await jjlab(['run', 'study.json', '-p', project], options)
        expect([status, stderr]).toEqual([2, expect.stringMatching(/^jjlab: .*read-only.*\n$/)])
      }
    } finally {
      fs.chmodSync(folder, 0o755)
    }
    expect(snapshot(folder)).toEqual(before)
  },
)

describe('a migration', () => {
  const backupName = 'project.jjlab.format-1.backup'

  it('is preceded by a backup', () => {
    const { project, path } = copyOfSample()
    const points = sql(project, 'SELECT * FROM points')
    expect(points).not.toEqual([])
    openDatabase(project, false, [migrations[0], 'DELETE FROM points']).close()
    expect(sql(project, 'PRAGMA user_version')).toEqual([{ user_version: 2 }])
    expect(sql(project, 'SELECT * FROM points')).toEqual([])
    expect(sql(path(backupName), 'PRAGMA user_version')).toEqual([{ user_version: 1 }])
    expect(sql(path(backupName), 'SELECT * FROM points')).toEqual(points)
    new Project(path(backupName)).close()
  })

  it.skipIf(process.platform === 'win32').each([0o600, 0o640])(
    'leaves a backup that is as private as the project (%i)',
    (mode) => {
      const { project, path } = copyOfSample()
      fs.chmodSync(project, mode)
      openDatabase(project, false, [migrations[0], 'DELETE FROM points']).close()
      expect(fs.statSync(path(backupName)).mode & 0o777).toBe(mode)
    },
  )

  it('that fails changes nothing', () => {
    const { project } = copyOfSample()
    const broken = [migrations[0], 'DELETE FROM points', 'NOT SQL']
    expect(() => openDatabase(project, false, broken)).toThrow(/syntax/)
    expect(fs.readFileSync(project).equals(fs.readFileSync(sample))).toBe(true)
  })
})

it('keeps awkward text as it is, and takes back a deletion', async () => {
  const { folder, project } = scratch()
  const labels = { name: AWKWARD_TEXT, tags: [AWKWARD_TEXT, ','], notes: AWKWARD_TEXT }
  const first = openLab(project)
  const run = await first.runStudy(quickStudy(), labels)
  const bytes = Uint8Array.of(0, 255, 1)
  const plot = first.project.documents.create({ kind: 'plot', ...labels, body: labels, bytes })
  first.project.runs.delete([run.id])
  first.project.documents.delete([plot.id])
  await first.close()
  expect(fs.readdirSync(folder)).toEqual(['project.jjlab'])

  const { runs, documents } = openLab(project).project
  expect([runs.list(), documents.list()]).toEqual([[], []])
  runs.restore([run.id])
  documents.restore([plot.id])
  expect(runs.list()).toMatchObject([labels])
  expect(runs.find(AWKWARD_TEXT)).toBe(run.id)
  expect(documents.get(documents.list('plot')[0].id)).toMatchObject({ ...labels, body: labels })
  expect([...documents.bytes(plot.id)]).toEqual([...bytes])
})
