import { z } from 'zod'
import { MAX_PARTS } from '../../jobs/cluster/job.ts'
import { slurmOptions } from '../../jobs/cluster/slurm.ts'
import { planStudy } from '../../jobs/plan.ts'
import { collectJob, resendJob, submitStudy } from '../runs/cluster.ts'
import { method } from './method.ts'

const folder = z.string().min(1)

export const clusterMethods = {
  'cluster.submit': method(
    slurmOptions.extend({
      study: z.unknown(),
      folder,
      send: z.boolean().optional(),
      parts: z.number().int().min(1).max(MAX_PARTS).optional(),
    }),
    (lab, { study, ...submission }) => submitStudy(lab.project, planStudy(study), submission),
  ),
  'cluster.collect': method(z.object({ folder }), (lab, input) =>
    collectJob(lab.project, input.folder),
  ),
  'cluster.resend': method(slurmOptions.extend({ folder }), (_, { folder, ...options }) =>
    resendJob(folder, options),
  ),
}
