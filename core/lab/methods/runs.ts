import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { planStudy } from '../../jobs/plan.ts'
import { packageRoot } from '../../package.ts'
import type { StopStatus } from '../../project/runs.ts'
import type { RunListing } from '../../project/types.ts'
import { readStudy } from '../../study/document/parse.ts'
import type { PointDetails } from '../../study/result.ts'
import { deleteRuns, restore } from '../archive/trash.ts'
import type { Lab } from '../lab.ts'
import { byId, byIds, labels, method, noInput } from './method.ts'
import { catalogueOfRuns } from '../runs/catalogue.ts'
import { sampleDifferencesOf } from '../runs/sample-differences.ts'
import { distinctionsOf } from '../runs/distinctions.ts'
import { runToCsv } from '../runs/csv.ts'
import { longestSeconds } from '../runs/longest.ts'
import { readReplicas } from '../runs/replicas.ts'

const positive = z.number().positive().optional()

const extensionSchema = z.object({
  time: positive,
  factor: z.number().gt(1).optional(),
  precision: z.object({ quantity: z.string(), relative: positive, absolute: positive }).optional(),
})

async function stop(lab: Lab, id: string, status: StopStatus): Promise<RunListing> {
  await lab.stop(id, status)
  return lab.project.runs.get(id)
}

export const runMethods = {
  'studies.estimate': method(z.object({ study: z.unknown() }), (lab, { study }) => {
    const planned = planStudy(study)
    const sizes = { points: planned.pointCount, tasks: planned.tasks.length }
    return { ...sizes, ...lab.expect(planned), longestSeconds: longestSeconds(lab, planned) }
  }),
  'studies.examples': method(noInput, () => {
    const folder = join(packageRoot, 'resources', 'studies')
    return readdirSync(folder)
      .filter((file) => file.endsWith('.json'))
      .sort()
      .map((file) => ({ file, study: readStudy(readFileSync(join(folder, file))) }))
  }),

  'runs.list': method(noInput, (lab) => lab.project.runs.list()),
  'runs.distinctions': method(noInput, ({ project }) => distinctionsOf(project)),
  'runs.catalogue': method(noInput, catalogueOfRuns),
  'runs.sampleDifferences': method(byIds, ({ project }, { ids }) => {
    const runs = ids.filter((id) => project.runs.has(id)).map((id) => project.runs.get(id))
    return sampleDifferencesOf(project, runs)
  }),
  'runs.get': method(byId.extend({ details: z.boolean().optional() }), (lab, { id, details }) =>
    lab.getRun(id, { details }),
  ),
  'runs.details': method(
    byId.extend({ index: z.number().int().nonnegative() }),
    (lab, { id, index }): PointDetails => lab.project.points(id).details(index) ?? {},
  ),
  'runs.replicas': method(byId, ({ project }, { id }) => readReplicas(project, id)),
  'runs.csv': method(byId, (lab, { id }) => {
    const run = lab.getRun(id)
    return { name: run.name, text: runToCsv(run) }
  }),

  'runs.start': method(z.object({ study: z.unknown(), ...labels }), (lab, { study, ...given }) =>
    lab.project.runs.get(lab.startStudy(study, given)),
  ),
  'runs.pause': method(byId, (lab, { id }) => stop(lab, id, 'paused')),
  'runs.cancel': method(byId, (lab, { id }) => stop(lab, id, 'cancelled')),
  'runs.resume': method(byId, (lab, { id }) => {
    lab.resume(id)
    return lab.project.runs.get(id)
  }),
  'runs.extend': method(byId.extend(extensionSchema.shape), (lab, { id, ...extension }) => {
    lab.extend(id, extension)
    return lab.project.runs.get(id)
  }),
  'queue.list': method(noInput, (lab) => lab.listQueue()),

  'runs.update': method(byId.extend(labels), (lab, { id, ...changes }) =>
    lab.project.runs.update(id, changes),
  ),
  'runs.delete': method(byIds, async (lab, { ids }) => {
    await deleteRuns(lab, ids)
    return null
  }),
  'runs.restore': method(byIds, (lab, { ids }) => {
    restore(lab, ids)
    return null
  }),
}
