import { Command } from 'commander'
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
import { register as plot } from './commands/plot.ts'
import { register as resume } from './commands/resume.ts'
import { register as run } from './commands/run.ts'
import { register as schema } from './commands/schema.ts'
import { register as serve } from './commands/serve.ts'

const GROUPS = {
  'Simulate:': [run, resume, extend, check, schema],
  'Projects:': [serve, archive, design, plot],
  'Measurements:': [inspect, importMeasurement, fit, analyse],
  'Cluster:': [cluster],
}

/** The command line. It throws where commander would exit. */
export function createProgram(): Command {
  const program = new Command('jjlab')
    .description('Simulate Josephson-junction arrays, and lay the result over your measurement.')
    .version(version)
    .exitOverride()
  for (const [heading, commands] of Object.entries(GROUPS)) {
    program.commandsGroup(heading)
    for (const register of commands) register(program)
  }
  return program.commandsGroup('Help:').helpCommand('help [command]', "list a command's options")
}
