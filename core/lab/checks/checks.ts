import { InputError } from '../../errors.ts'
import { resolveSampling } from '../../experiments/engine.ts'
import { planStudy, type PlannedStudy } from '../../jobs/plan.ts'
import type { RunStatus } from '../../project/types.ts'
import { parseStudy, type Study } from '../../study/document/parse.ts'
import { expandStudy } from '../../study/sweep/sweep.ts'
import { compareRuns, verdictOn, type CheckRow } from './compare.ts'
import { halfStepStudy, routeStudies, type RouteDrives } from './studies.ts'
import type { Lab } from '../lab.ts'

export type CheckKind = 'routes' | 'time-step'

/** A check is stored as its runs. The comparison is made when it is read, so it follows them. */
export interface CheckBody {
  kind: CheckKind
  runs: { label: string; id: string }[]
  /** The run that was checked, if it began from one. */
  origin?: string
  notes: string[]
}

export interface CheckView {
  id: string
  name: string
  kind: CheckKind
  done: boolean
  verdict: string
  notes: string[]
  runs: { label: string; id: string; status: RunStatus }[]
  rows: CheckRow[]
}

/** A stored run, or a study that has not run. */
export interface CheckSubject {
  id?: string
  study?: unknown
}

const ROUTE_QUANTITIES = ['resistivity', 'nernst', 'heatConductivity', 'vortexHeatConductivity']

/** Queues the Kubo, gradient and current routes, and returns the id of the check. */
export function startRoutesCheck(lab: Lab, subject: CheckSubject, drives: RouteDrives): string {
  const study = studyOf(lab, subject)
  const { studies, notes } = routeStudies(study, drives)
  const planned = Object.entries(studies).map(([label, s]) => [label, planStudy(s)] as const)
  const runs = planned.map(([label, plan]) => start(lab, label, plan))
  return store(lab, `Three routes: ${study.name}`, { kind: 'routes', runs, notes }, subject)
}

/** Queues a repeat at half the time step, and returns the id of the check. */
export function startTimeStepCheck(lab: Lab, subject: CheckSubject): string {
  const study = studyOf(lab, subject)
  const finished = subject.id && lab.project.runs.get(subject.id).status === 'done'
  const samplings = finished
    ? lab.getRun(subject.id!).points.map(({ sampling }) => sampling)
    : expandStudy(study).map((point, _, all) => resolveSampling(point, all.length))
  const { study: halved, notes } = halfStepStudy(study, samplings)
  const repeat = planStudy(halved)
  if (subject.id) lab.resume(subject.id)
  const runs = [
    subject.id ? { label: 'Full step', id: subject.id } : start(lab, 'Full step', planStudy(study)),
    start(lab, 'Half step', repeat),
  ]
  return store(lab, `Half time step: ${study.name}`, { kind: 'time-step', runs, notes }, subject)
}

export function readCheck(lab: Lab, id: string): CheckView {
  const document = lab.project.documents.get<CheckBody>(id)
  if (document.kind !== 'check') throw new InputError(`"${document.name}" is not a check.`)
  const { kind, notes } = document.body
  const runs = document.body.runs.map(({ label, id }) => ({ label, ...lab.getRun(id) }))
  const rows = compareRuns(
    runs,
    runs[0].summary.swept,
    kind === 'routes' ? ROUTE_QUANTITIES : undefined,
  )
  const open = runs.find(({ status }) => status !== 'done')
  const warned = runs.filter(({ warnings }) => warnings > 0).map(({ label }) => label)
  return {
    id,
    name: document.name,
    kind,
    done: !open,
    verdict: open ? `No verdict yet: the run "${open.label}" is ${open.status}.` : verdictOn(rows),
    notes: warned.length > 0 ? [...notes, `See the warnings of: ${warned.join(', ')}.`] : notes,
    runs: runs.map(({ label, id, status }) => ({ label, id, status })),
    rows,
  }
}

/** The checks that a run is part of or gave rise to, newest first, unless a run of theirs is gone. */
export function checksOfRun(lab: Lab, runId: string): string[] {
  const { documents, runs } = lab.project
  return documents
    .list('check')
    .map(({ id }) => documents.get<CheckBody>(id))
    .filter(({ body }) => body.origin === runId || body.runs.some(({ id }) => id === runId))
    .filter(({ body }) => body.runs.every(({ id }) => runs.has(id)))
    .map(({ id }) => id)
}

function studyOf(lab: Lab, { id, study }: CheckSubject): Study {
  return id ? lab.project.runs.study(id) : parseStudy(study)
}

function start(lab: Lab, label: string, planned: PlannedStudy): { label: string; id: string } {
  return { label, id: lab.startPlanned(planned, { tags: ['check'] }) }
}

function store(lab: Lab, name: string, body: CheckBody, { id }: CheckSubject): string {
  return lab.project.documents.create({ kind: 'check', name, body: { ...body, origin: id } }).id
}
