import { z } from 'zod'
import { checksOfRun, readCheck, startRoutesCheck, startTimeStepCheck } from '../checks/checks.ts'
import { byId, method } from './method.ts'

const subject = z.object({ id: z.string().optional(), study: z.unknown().optional() })
const drive = z.union([z.number(), z.string()]).optional()

export const checkMethods = {
  'checks.routes': method(subject.extend({ gradient: drive, current: drive }), (lab, input) =>
    readCheck(lab, startRoutesCheck(lab, input, input)),
  ),
  'checks.timeStep': method(subject, (lab, input) =>
    readCheck(lab, startTimeStepCheck(lab, input)),
  ),
  'checks.get': method(byId, (lab, { id }) => readCheck(lab, id)),
  'checks.ofRun': method(byId, (lab, { id }) =>
    checksOfRun(lab, id).map((check) => readCheck(lab, check)),
  ),
}
