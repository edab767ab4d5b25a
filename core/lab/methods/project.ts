import { existsSync } from 'node:fs'
import { dirname, parse } from 'node:path'
import { z } from 'zod'
import { InputError } from '../../errors.ts'
import { hasSlurm } from '../../jobs/cluster/slurm.ts'
import { compactProject } from '../../jobs/compact.ts'
import { MAX_WORKERS } from '../../jobs/workers/pool.ts'
import { chooseKernel } from '../../native/choice.ts'
import { packageRoot, version } from '../../package.ts'
import { copyOfExample } from '../../project/example.ts'
import { mergeProject } from '../../project/merge.ts'
import type { Lab } from '../lab.ts'
import { method, noInput } from './method.ts'
import type { ProjectInfo } from '../types.ts'

const byFile = z.object({ file: z.string().min(1) })

export function projectInfo({ project, workers, active }: Lab): ProjectInfo {
  const { file, readOnly, store } = project
  const name = parse(file).name
  const machine = { workers, kernel: chooseKernel(), hasRuns: project.runs.any, slurm: hasSlurm() }
  return { file, name, version, bytes: store.bytes, readOnly, active, ...machine }
}

async function changeProject(lab: Lab, file: string, create: boolean): Promise<ProjectInfo> {
  await lab.open(file, create)
  const project = projectInfo(lab)
  lab.emit({ type: 'project', project })
  return project
}

export const projectMethods = {
  'project.info': method(noInput, projectInfo),
  'project.open': method(byFile, (lab, { file }) =>
    file === lab.project.file ? projectInfo(lab) : changeProject(lab, file, false),
  ),
  'project.openExample': method(noInput, (lab) => {
    if (lab.active)
      throw new InputError('Runs are under way. Let them finish, or pause them first.')
    const file = copyOfExample(packageRoot, dirname(lab.project.file))
    if (!file) throw new InputError('This installation has no example project.')
    return changeProject(lab, file, false)
  }),
  'project.create': method(byFile, (lab, { file }) => {
    if (existsSync(file)) {
      throw new InputError(`${file} already exists. Open it, or choose another name.`)
    }
    return changeProject(lab, file, true)
  }),
  'project.setWorkers': method(
    z.object({ workers: z.number().int().min(1).max(MAX_WORKERS) }),
    (lab, { workers }) => {
      lab.workers = workers
      return projectInfo(lab)
    },
  ),
  'project.compact': method(noInput, (lab) => compactProject(lab.project)),
  'project.merge': method(byFile, (lab, { file }) => {
    const report = mergeProject(lab.project, file)
    lab.emit({ type: 'runs' })
    lab.emit({ type: 'documents' })
    return report
  }),
}
