import { Command } from 'commander'
import { existsSync } from 'node:fs'
import { describeKernel } from '../native/choice.ts'
import { version } from '../package.ts'
import { register as analyse } from './commands/analyse.ts'
import { register as archive } from './commands/archive.ts'
import { register as check } from './commands/check.ts'
import { register as cluster } from './commands/cluster.ts'
import { register as design } from './commands/design.ts'
import { register as extend } from './commands/extend.ts'
import { register as fit } from './commands/fit.ts'
import { register as importMeasurement } from './commands/import.ts'
import { register as inspect } from './commands/inspect.ts'
import { register as methods } from './commands/methods.ts'
import { register as plot } from './commands/plot.ts'
import { register as resume } from './commands/resume.ts'
import { register as revise } from './commands/revise.ts'
import { register as run } from './commands/run.ts'
import { register as sample } from './commands/sample.ts'
import { register as schema } from './commands/schema.ts'
import { register as serve } from './commands/serve.ts'
import { guard } from './files.ts'

const GROUPS = {
  'Simulate:': [sample, run, resume, extend, check, schema],
  'Projects:': [serve, archive, design, plot, methods],
  'Measurements:': [inspect, importMeasurement, revise, fit, analyse],
  'Cluster:': [cluster],
}

/** The command line. It throws where commander would exit. */
export function createProgram(): Command {
  const program = new Command('jjlab')
    .description('Simulate Josephson-junction arrays, and lay the result over your measurement.')
    .version(version)
    .addHelpText(
      'after',
      ({ command }) => `\n${command.createHelp().boxWrap(describeKernel(), 80)}`,
    )
    .exitOverride()
    .hook('preAction', (_, command) => guardFilesOf(command))
  for (const [heading, commands] of Object.entries(GROUPS)) {
    program.commandsGroup(heading)
    for (const register of commands) register(program)
  }
  return program.commandsGroup('Help:').helpCommand('help [command]', "list a command's options")
}

/** Before anything runs, so that a clash with an output is found at once. */
function guardFilesOf(command: Command): void {
  for (const file of command.args.filter((word) => existsSync(word))) guard(file, 'an input')
  const { project } = command.opts<{ project?: string }>()
  if (project) guard(project, 'the project file')
}
