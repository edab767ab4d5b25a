// Compiles the AssemblyScript kernel and embeds it in a module, so that no bundle, package or
// browser has to find a .wasm file. The same code as text is what tools/native translates.
import asc from 'assemblyscript/asc'
import { createHash } from 'node:crypto'
import { renameSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const folder = fileURLToPath(new URL('../core/kernel/', import.meta.url))
const options = [
  '--enable simd --runtime stub --importMemory --noAssert -O3 --converge',
  '--outFile kernel.wasm --textFile kernel.wat',
].flatMap((line) => line.split(' '))

const outputs = {}
const { error, stderr } = await asc.main(['assembly/index.ts', '--baseDir', folder, ...options], {
  writeFile: (name, contents) => void (outputs[name] = contents),
})
if (error) {
  console.error(stderr.toString())
  process.exit(1)
}

function replace(file, text) {
  const draft = `${folder}${file}.${process.pid}`
  writeFileSync(draft, text)
  renameSync(draft, folder + file)
}

const binary = Buffer.from(outputs['kernel.wasm'])
replace('kernel.generated.wat', outputs['kernel.wat'])
replace(
  'binary.generated.ts',
  `export const KERNEL_BASE64: string = '${binary.toString('base64')}'
export const KERNEL_DIGEST: string = '${createHash('sha256').update(binary).digest('hex')}'
`,
)
