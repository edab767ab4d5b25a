import type { Command } from 'commander'
import { studyJsonSchema } from '../../study/document/schema.ts'
import { printJson } from '../output/words.ts'

export function register(program: Command): void {
  program
    .command('schema')
    .description('print the JSON Schema of a study, for editors')
    .action(() => printJson(studyJsonSchema()))
}
