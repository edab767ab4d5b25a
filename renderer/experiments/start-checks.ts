import type { MethodInput } from '../../core/lab/methods/index.ts'
import { lab } from '../services/lab.ts'
import { useNavigation } from '../services/navigation.ts'
import { useToasts } from '../services/toasts.ts'

async function open(starting: Promise<{ id: string }>): Promise<void> {
  const check = await useToasts().attempt(() => starting)
  if (check) useNavigation().go('runs', { check: check.id })
}

export function startRoutesCheck(subject: MethodInput<'checks.routes'>): Promise<void> {
  return open(lab.call('checks.routes', subject))
}

export function startTimeStepCheck(subject: MethodInput<'checks.timeStep'>): Promise<void> {
  return open(lab.call('checks.timeStep', subject))
}
