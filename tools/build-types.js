// Writes the library's type declarations to dist/types: those of core/index.ts, and only the
// files that they refer to.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import ts from 'typescript'

const ENTRY = path.resolve('core/index.ts')
const OUTPUT = path.resolve('dist/types')
const TYPED_DEPENDENCIES = ['zod']

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile)
const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, '.')
const program = ts.createProgram([ENTRY], {
  ...options,
  types: ['node'],
  noEmit: false,
  noCheck: true,
  incremental: false,
  declaration: true,
  emitDeclarationOnly: true,
})

rmSync(OUTPUT, { recursive: true, force: true })
const sources = new Set([ENTRY])
for (const source of sources) {
  let text
  program.emit(program.getSourceFile(source), (_, declarations) => (text = declarations))
  if (text === undefined) throw new Error(`TypeScript gave no declarations for ${source}.`)
  for (const { fileName } of ts.preProcessFile(text).importedFiles) {
    if (fileName.startsWith('.')) sources.add(path.resolve(path.dirname(source), fileName))
    else if (!TYPED_DEPENDENCIES.includes(fileName))
      throw new Error(`The types of ${source} need ${fileName}, whose types users do not have.`)
  }
  const target = path.join(OUTPUT, path.relative('core', source)).replace(/\.ts$/, '.d.ts')
  mkdirSync(path.dirname(target), { recursive: true })
  writeFileSync(target, text)
}
