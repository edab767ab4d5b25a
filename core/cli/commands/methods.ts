import type { Command } from 'commander'
import { methodsOfFit } from '../../lab/archive/fit-methods.ts'
import { methodsText } from '../../notebook/references.ts'
import { runMethods } from '../../notebook/run-methods.ts'
import { pickId } from '../../project/store.ts'
import { jsonOption, projectOption } from '../options.ts'
import { plainLine } from '../output/terminal.ts'
import { printJson } from '../output/words.ts'
import { type SessionOptions, withLab } from '../session.ts'

export function register(program: Command): void {
  program
    .command('methods')
    .description('print a methods paragraph: model, values, sampling, version and citations')
    .argument('<run-or-fit>', 'an id, the start of one, or a name')
    .addOption(projectOption())
    .addOption(jsonOption())
    .action((which: string, options: SessionOptions & { json?: boolean }) =>
      withLab(options, {}, async (lab) => {
        const { runs, documents } = lab.project
        const id = pickId(which, 'run or fit', [...runs.list(), ...documents.list('fit')])
        const methods = runs.has(id) ? runMethods(lab.getRun(id)) : await methodsOfFit(lab, id)
        if (options.json) return printJson(methods)
        console.log(methodsText({ ...methods, paragraph: plainLine(methods.paragraph) }))
        for (const caution of methods.cautions) console.error(`Note: ${plainLine(caution)}`)
      }),
    )
}
