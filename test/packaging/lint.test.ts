import { ESLint } from 'eslint'
import { expect, test } from 'vitest'

const eslint = new ESLint()

/** What the rules of the architecture would say if the file held this code. */
async function complaints(filePath, code) {
  const text = filePath.endsWith('.vue') ? `<script setup lang="ts">\n${code}\n</script>` : code
  const [{ messages }] = await eslint.lintText(text, { filePath })
  // ESLint names no rule where it could not parse the code, or ignored the file.
  expect(messages.filter(({ ruleId }) => !ruleId)).toEqual([])
  return messages
    .filter(({ ruleId }) => /^imports\/|^no-restricted/.test(ruleId))
    .map(({ message }) => message)
    .join('\n')
}

test.each([
  ['core/plots/spec.ts', "import type { A } from './edit.ts'", /circle.*spec.ts → .*edit.ts → /],
  ['core/plots/spec.ts', "export * from './edit.ts'", /circle/],
  ['core/plots/spec.ts', "type A = import('./edit.ts').A", /circle/],
  ['renderer/app/SideBar.vue', "void import('./AppShell.vue')", /circle/],
  ['renderer/plots/a/b.ts', "import type { A } from '../../runs/a.ts'", /RENDERER_LAYERS/],
  ['renderer/runs/AnyPage.vue', "import '../app/a.ts'", /RENDERER_LAYERS/],
  ['renderer/app/a.ts', "import '../unlisted/a.ts'", /RENDERER_LAYERS/],
  ['renderer/runs/a/b.ts', "import '../../../core/project/a.ts'", /lab service/],
  ['core/experiments/a/b.ts', "import '../../kernel/layout.ts'", /memory map/],
  ['core/designs/a.ts', "import '../measurements/a/b.ts'", /nothing of measurements/],
  ['core/study/a/b/c.ts', "import '../../../jobs/a.ts'", /no Node API/],
  ['core/study/a/b.ts', "import 'node:fs'", /no Node API/],
  ['core/study/a/b.ts', 'process.exit()', /process/],
  ['core/lab/a/b.ts', "import '../../../renderer/a.ts'", /every front end/],
])('the linter refuses in %s: %s @slow', async (file, code, reason) => {
  expect(await complaints(file, code)).toMatch(reason)
})

test.each([
  ['renderer/runs/a/b.ts', "import '../../plots/a.ts'"],
  ['renderer/ui/a.ts', "import '../../core/lattice/a.ts'"],
  ['renderer/runs/a.ts', "import type { A } from '../../core/lab/a.ts'"],
])('the linter allows in %s: %s @slow', async (file, code) => {
  expect(await complaints(file, code)).toBe('')
})
