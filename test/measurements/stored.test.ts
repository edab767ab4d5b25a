// The first release imported each file of misread.ts into edition-1.jjlab, and wrote down what it
// then showed in edition-1.json. Neither file ever changes.
// The second did the same with every part of the array files, in edition-2.json.
import { createHash } from 'node:crypto'
import { copyFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import {
  loadMeasurement,
  measurementListing,
  reviseMeasurement,
} from '../../core/lab/archive/measurements.ts'
import { interpretTable } from '../../core/measurements/interpret.ts'
import { openLab, scratch } from '../lab/helpers.ts'
import { read, storedFile } from './samples.ts'

const expected = JSON.parse(storedFile('edition-1.json'))

function openOldProject() {
  const { project } = scratch()
  copyFileSync(new URL('files/edition-1.jjlab', import.meta.url), project)
  return openLab(project)
}

async function shown(lab, name) {
  const { x, y, family, columns, curves } = await loadMeasurement(
    lab,
    lab.project.documents.find(name),
  )
  const plain = (_, value) => (ArrayBuffer.isView(value) ? [...value] : value)
  return JSON.parse(
    JSON.stringify(
      { x, y, family, columns: columns.map(({ declared, ...column }) => column), curves },
      plain,
    ),
  )
}

test('a measurement of the first release shows what it did, also once its choices are stored again', async () => {
  const lab = openOldProject()
  for (const name of Object.keys(expected)) {
    expect(await shown(lab, name), name).toEqual(expected[name])
    const { id, choices } = measurementListing(lab, lab.project.documents.find(name))
    await reviseMeasurement(lab, id, choices)
    expect(await shown(lab, name), name).toEqual(expected[name])
  }
})

test("read afresh, each is read by today's rules", async () => {
  const lab = openOldProject()
  for (const name of Object.keys(expected)) {
    await reviseMeasurement(lab, lab.project.documents.find(name), {})
    expect(await shown(lab, name), name).not.toEqual(expected[name])
  }
})

test('a measurement of the second release shows what it did @slow', async () => {
  for (const { file, text, choices, digest } of JSON.parse(storedFile('edition-2.json'))) {
    const table = await read(text ?? storedFile(file), choices.read)
    const { x, y, family, curves } = interpretTable(table, choices)
    const shown = createHash('sha1').update(JSON.stringify({ x, y, family, curves }))
    expect(shown.digest('hex'), `${file ?? text}: ${choices.read.part}`).toBe(digest)
  }
}, 120_000)
