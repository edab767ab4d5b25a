/**
 * The lab service as a child process: `fork(this file, [project file])`. It answers each
 * ChildRequest, sends events as they happen, and checkpoints and exits when its parent disconnects.
 */
import { toFailure } from './failure.ts'
import { Lab } from './lab.ts'
import { answer } from './methods/index.ts'
import { projectInfo } from './methods/project.ts'
import type { ChildMessage, ChildRequest } from './types.ts'

function send(message: ChildMessage, then = (): void => {}): void {
  // The callback also takes the error of a parent that has just gone, which is no fault.
  if (process.connected) process.send!(message, then)
  else then()
}

function serve(lab: Lab): void {
  const quit = (): void => void lab.close().finally(() => process.exit(0))
  for (const ending of ['disconnect', 'SIGTERM', 'SIGINT']) process.on(ending, quit)
  process.on('message', async ({ id, name, input }: ChildRequest) => {
    send({ id, ...(await answer(lab, name, input)) })
  })
  lab.on((event) => send({ event }))
  send({ ready: projectInfo(lab) })
}

try {
  serve(new Lab(process.argv[2], { create: true }))
} catch (error) {
  send({ failed: toFailure(error) }, () => process.exit(1))
}
