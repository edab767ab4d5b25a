/**
 * Two ESLint rules on the graph of imports. They are ours because the usual plugins pass over
 * imports of types, and match what an import spells rather than the file that it reaches.
 */
import { existsSync, readFileSync, statSync } from 'node:fs'
import { join, posix, relative, sep } from 'node:path'
import ts from 'typescript'

/** A package's name, or a file's path from the project's root. */
function targetOf(importer, specifier) {
  return specifier.startsWith('.') ? posix.join(posix.dirname(importer), specifier) : specifier
}

/** Calls `check` with the linted file's path and each thing that it imports or re-exports. */
function onImports(context, check) {
  const file = relative(context.cwd, context.filename).replaceAll(sep, '/')
  function visit(node) {
    const specifier = node.source?.value
    if (typeof specifier !== 'string') return
    const typesOnly =
      node.type === 'TSImportType' || (node.importKind ?? node.exportKind) === 'type'
    const message = check(file, targetOf(file, specifier), typesOnly)
    if (message) context.report({ node: node.source, message })
  }
  const nodes = ['ImportDeclaration', 'ImportExpression', 'TSImportType']
  return { [[...nodes, 'ExportNamedDeclaration', 'ExportAllDeclaration'].join()]: visit }
}

const scanned = new Map()

/** The project's files that a file imports. They are scanned, not parsed, which is far quicker. */
function importsOf(root, file) {
  const path = join(root, file)
  if (!/\.(ts|js|vue)$/.test(file) || !existsSync(path)) return []
  const { mtimeMs } = statSync(path)
  if (scanned.get(path)?.mtimeMs !== mtimeMs) {
    const files = ts
      .preProcessFile(readFileSync(path, 'utf8'))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => targetOf(file, fileName))
    scanned.set(path, { mtimeMs, files })
  }
  return scanned.get(path).files
}

/** The shortest chain of imports that leads from `start` to `goal`, if there is one. */
function chain(root, start, goal) {
  const chains = new Map([[start, [start]]])
  for (const [file, route] of chains) {
    if (file === goal) return route
    for (const next of importsOf(root, file)) {
      if (!chains.has(next)) chains.set(next, [...route, next])
    }
  }
}

const noCircles = {
  create: (context) =>
    onImports(context, (file, target) => {
      const back = chain(context.cwd, target, file)
      return back && `This import closes a circle: ${[file, ...back].join(' → ')}.`
    }),
}

/** Each option bars the files that match `from` from importing what matches `to`. */
const boundaries = {
  meta: { schema: { type: 'array' } },
  create: (context) =>
    onImports(context, (file, target, typesOnly) => {
      const crossed = context.options.find(
        ({ from, to, allowTypes }) =>
          new RegExp(from).test(file) && new RegExp(to).test(target) && !(allowTypes && typesOnly),
      )
      return crossed?.message
    }),
}

export default { rules: { 'no-circles': noCircles, boundaries } }
