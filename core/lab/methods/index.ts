import type { z } from 'zod'
import { InputError } from '../../errors.ts'
import { checkMethods } from './checks.ts'
import { clusterMethods } from './cluster.ts'
import { designMethods } from './designs.ts'
import { documentMethods } from './documents.ts'
import { toFailure } from '../failure.ts'
import { fitMethods } from './fits.ts'
import type { Lab } from '../lab.ts'
import { measurementMethods } from './measurements.ts'
import { parseInput, type Method } from './method.ts'
import { plotMethods } from './plots.ts'
import { projectMethods } from './project.ts'
import { runMethods } from './runs.ts'
import { sampleMethods } from './samples.ts'
import { trashMethods } from './trash.ts'
import type { LabReply } from '../types.ts'

const methods = {
  ...projectMethods,
  ...runMethods,
  ...documentMethods,
  ...trashMethods,
  ...checkMethods,
  ...clusterMethods,
  ...designMethods,
  ...sampleMethods,
  ...plotMethods,
  ...measurementMethods,
  ...fitMethods,
}

export type LabMethods = typeof methods
export type MethodName = keyof LabMethods
export type MethodInput<Name extends MethodName> = z.input<LabMethods[Name]['input']>
export type MethodOutput<Name extends MethodName> = Awaited<ReturnType<LabMethods[Name]['run']>>
export type { LabEvent, LabReply } from '../types.ts'

export async function callMethod<Name extends MethodName>(
  lab: Lab,
  name: Name,
  input: MethodInput<Name>,
): Promise<MethodOutput<Name>> {
  if (!Object.hasOwn(methods, name)) {
    throw new InputError(`The lab has no method ${JSON.stringify(name)}.`)
  }
  const method: Method = methods[name]
  return (await method.run(lab, parseInput(method.input, input ?? {}))) as MethodOutput<Name>
}

/** Answers a call from another process, in which nothing can be taken on trust. Never rejects. */
export async function answer(lab: Lab, name: unknown, input: unknown): Promise<LabReply> {
  try {
    return { result: (await callMethod(lab, String(name) as MethodName, input as never)) ?? null }
  } catch (error) {
    return { error: toFailure(error) }
  }
}
