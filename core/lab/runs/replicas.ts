import type { ReplicaResults } from '../../plots/replica-figure.ts'
import type { Project } from '../../project/project.ts'

/** Each replica's own results, at the points of a run where they differ. */
export function readReplicas(project: Project, id: string): ReplicaResults {
  const table = project.points(id)
  const found: ReplicaResults = {}
  for (const { index, sampling } of table.all()) {
    const replicas = sampling.replicasDiffer && table.details(index)?.replicas
    if (replicas) found[index] = replicas
  }
  return found
}
