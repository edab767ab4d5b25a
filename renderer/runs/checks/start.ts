import type { MethodInput } from '../../../core/lab/methods.ts'
import { lab } from '../../app/lab.ts'
import { useNavigation } from '../../app/navigation.ts'
import { useToasts } from '../../app/toasts.ts'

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
