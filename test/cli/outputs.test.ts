import fs from 'node:fs'
import { describe, expect, it } from 'vitest'
import { checkOutput, guard } from '../../core/cli/files.ts'
import { jjlab } from '../../tools/jjlab-process.ts'
import { openLab, quickStudy, scratch } from '../lab/helpers.ts'

it('takes no name of a project or an input for an output', async () => {
  const { path, write } = scratch()
  await openLab(path('mine.db')).close()
  guard(write('study.json', {}), 'an input')
  guard(path('new.db'), 'the project file')
  fs.linkSync(path('study.json'), path('hard.csv'))
  fs.symlinkSync(path('mine.db'), path('soft.csv'))
  fs.symlinkSync(path('.'), path('here'), 'junction')
  for (const name of ['mine.db', 'mine.db-journal', 'soft.csv', 'Work.JJLAB', 'here/new.db'])
    expect(() => checkOutput(path(name)), name).toThrow(/project file/)
  for (const name of ['study.json', 'hard.csv', 'here/study.json'])
    expect(() => checkOutput(path(name)), name).toThrow(/an input/)
  for (const name of [write('old.csv', 1), path('new.csv'), path('old.csv-journal')])
    expect(() => checkOutput(name), name).not.toThrow()
})

describe('a command refuses such an output before it runs @slow', () => {
  it.each([
    [['-p', 'mine.db', '--csv', './mine.db'], /mine\.db is the project file/],
    [['--csv', 's.json'], /s\.json is an input/],
  ])('%j', async (flags, cause) => {
    const { folder, write } = scratch()
    write('s.json', quickStudy())
    const { status, stderr } = await jjlab(['run', 's.json', ...flags], { cwd: folder })
    expect([status, stderr]).toEqual([2, expect.stringMatching(cause)])
    expect(fs.readdirSync(folder)).toEqual(['s.json'])
  })
})
