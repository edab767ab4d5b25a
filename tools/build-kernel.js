// Compiles the AssemblyScript kernel and embeds it in a module, so that no bundle, package or
// browser has to find a .wasm file.
import asc from 'assemblyscript/asc'
import { renameSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const folder = fileURLToPath(new URL('../core/kernel/', import.meta.url))
const options = '--enable simd --runtime stub --importMemory --noAssert -O3 --converge'.split(' ')

let binary
const { error, stderr } = await asc.main(
  ['assembly/index.ts', '--baseDir', folder, '--outFile', 'kernel.wasm', ...options],
  { writeFile: (name, contents) => void (binary = contents) },
)
if (error) {
  console.error(stderr.toString())
  process.exit(1)
}

const target = `${folder}binary.generated.ts`
const draft = `${target}.${process.pid}`
writeFileSync(
  draft,
  `export const KERNEL_BASE64: string = '${Buffer.from(binary).toString('base64')}'\n`,
)
renameSync(draft, target)
