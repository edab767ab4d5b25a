// Writes the licences of every package that the product imports, and of all that those depend on.
// A bundler's list of modules would miss what a package has already bundled into itself.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import path from 'node:path'

const SOURCES = ['core', 'electron', 'renderer']
const IMPORTED_PACKAGE = /(?:\bfrom |\bimport[ (])'((?:@[\w.-]+\/)?\w[\w.:-]*)[^']*'/g
const LICENCE_FILE = /^(?:licen[cs]e|copying|notice|ofl)/i
const RULE = '='.repeat(80)

const read = (...parts) => readFileSync(path.join(...parts), 'utf8')

/** The files of packages that the build copies beside its bundles: fonts and WebAssembly. */
export const ASSETS = JSON.parse(
  readFileSync(new URL('../core/lab/pictures/assets.json', import.meta.url)),
)

function importedPackages() {
  const files = SOURCES.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((file) => path.join(folder, file)),
  )
  return (
    files
      .filter((file) => /\.(?:ts|vue|css)$/.test(file) && !file.endsWith('.config.ts'))
      .flatMap((file) => [...read(file).matchAll(IMPORTED_PACKAGE)].map(([, name]) => name))
      // Electron's runtime brings its own notices.
      .filter((name) => !isBuiltin(name) && name !== 'electron')
  )
}

/** Where Node would find the package from a folder. */
function locate(name, from) {
  const folder = path.join(from, 'node_modules', name)
  if (existsSync(folder)) return folder
  if (from === '.') throw new Error(`The package ${name} is not installed.`)
  return locate(name, path.dirname(from))
}

function notice(folder, { name, version, license, author, repository }) {
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LICENCE_FILE.test(entry.name))
    .map((entry) => read(folder, entry.name).trim())
  if (texts.length === 0 && license === 'MPL-2.0') {
    texts.push(
      'Included unchanged, under the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/',
      `Its source code is at ${(repository.url ?? repository).replace(/^git@(.*):/, 'https://$1/')}`,
    )
  } else if (texts.length === 0) {
    // The MIT licence's terms are the same for all, so the project's own copy supplies them.
    if (license !== 'MIT') throw new Error(`The package ${name} holds no copy of its licence.`)
    const terms = read('LICENSE').replace(/^[^]*?(?=Permission is)/, '')
    texts.push(`Copyright (c) ${author?.name ?? author ?? `the authors of ${name}`}`, terms.trim())
  }
  const title = `${name} ${version}${license ? ` (${license})` : ''}`
  return [`${RULE}\n${title}\n${RULE}`, ...texts].join('\n\n')
}

export function writeNotices(output) {
  const copied = Object.values(ASSETS).map((file) => /^(@[^/]+\/)?[^/]+/.exec(file)[0])
  const folders = new Set([...importedPackages(), ...copied].map((name) => locate(name, '.')))
  const notices = new Set()
  for (const folder of folders) {
    const manifest = JSON.parse(read(folder, 'package.json'))
    notices.add(notice(folder, manifest))
    for (const name of Object.keys(manifest.dependencies ?? {}))
      if (!name.startsWith('@types/')) folders.add(locate(name, folder))
  }
  const opening =
    'jjlab includes all or part of these libraries and fonts, under their own licences.'
  mkdirSync(path.dirname(output), { recursive: true })
  writeFileSync(output, `${[opening, ...[...notices].sort()].join('\n\n')}\n`)
}
