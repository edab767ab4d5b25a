// These files are written from the code. After a change, `vitest run test/study -u` renews them.
import { format } from 'prettier'
import { expect, it } from 'vitest'
import { QUANTITIES } from '../../core/study/quantities.ts'
import { studyJsonSchema } from '../../core/study/document/schema.ts'

it('keeps the JSON Schema in step with the schema', async () => {
  const text = await format(JSON.stringify(studyJsonSchema()), { parser: 'json', printWidth: 100 })
  await expect(text).toMatchFileSnapshot('../../resources/study.schema.json')
})

it("keeps the manual's page in step with the table of quantities", async () => {
  const table = (role) => [
    '| Key | Quantity | Reduced unit | SI | Meaning |',
    '| --- | --- | --- | --- | --- |',
    ...Object.values(QUANTITIES)
      .filter((q) => q.role === role)
      .map(
        (q) => `| \`${q.key}\` | ${q.label} | ${q.reducedUnit} | ${q.siUnit ?? ''} | ${q.help} |`,
      ),
  ]
  const page = [
    '# Quantities\n',
    'The keys of parameters and results, from `core/study/quantities.ts`.',
    '[Laboratory units](units.md) explains the scales.\n',
    '## Parameters\n',
    ...table('parameter'),
    '\n## Results\n',
    ...table('result'),
  ]
  const text = await format(page.join('\n'), { parser: 'markdown' })
  await expect(text).toMatchFileSnapshot('../../docs/quantities.md')
})
