// A virus scanner or a sync client on Windows holds files, which the system reports as below.
import fs from 'node:fs'
import { afterEach, expect, it, vi } from 'vitest'
import { discard, writeWhole } from '../../core/files.ts'
import { Project } from '../../core/project/project.ts'
import { openLab, quickStudy, scratch } from '../lab/helpers.ts'

afterEach(() => vi.restoreAllMocks())

const refusal = (code) => () => {
  throw Object.assign(new Error(code), { code })
}

it('finishes runs whose lock files cannot be deleted, and sweeps these up later', async () => {
  const { folder, project } = scratch()
  const lab = openLab(project)
  const unlink = vi.spyOn(fs, 'unlinkSync').mockImplementation(refusal('EBUSY'))
  expect((await lab.runStudy(quickStudy())).status).toBe('done')
  expect((await lab.runStudy(quickStudy())).status).toBe('done')
  await lab.close()
  expect(fs.readdirSync(folder)).toHaveLength(2)

  unlink.mockRestore()
  new Project(project).close()
  expect(fs.readdirSync(folder)).toEqual(['project.jjlab'])
})

it('waits for a busy file to replace it, and keeps the old one if it cannot', () => {
  const { folder, path } = scratch()
  writeWhole(path('a'), 'old')
  const rename = vi.spyOn(fs, 'renameSync')
  rename.mockImplementationOnce(refusal('EPERM')).mockImplementationOnce(refusal('EBUSY'))
  writeWhole(path('a'), 'new')
  rename.mockImplementation(refusal('EIO'))
  expect(() => writeWhole(path('a'), 'newer')).toThrow('EIO')
  expect([fs.readdirSync(folder), fs.readFileSync(path('a'), 'utf8')]).toEqual([['a'], 'new'])
})

it('discards a folder with any letters in its name, but not what its links lead to', () => {
  const { folder, path } = scratch()
  for (const name of ['Mätning ü/inner', 'kept']) fs.mkdirSync(path(name), { recursive: true })
  for (const name of ['Mätning ü/inner/Ω', 'kept/data']) fs.writeFileSync(path(name), '')
  fs.symlinkSync(path('kept'), path('Mätning ü/link'), 'junction')
  discard(path('Mätning ü'))
  expect(fs.readdirSync(folder, { recursive: true })).toHaveLength(2)
})
