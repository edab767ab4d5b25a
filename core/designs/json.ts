import { InputError } from '../errors.ts'
import { readJson } from '../study/document/json.ts'
import { readAmount } from '../study/units.ts'
import { parseDesign, type DesignBody, type ReadDesign } from './design.ts'

/** Reads a design, a whole study, or a bare `lattice`. */
export function readDesignJson(bytes: Uint8Array): ReadDesign {
  const document = Object(readJson(bytes, 'design'))
  if ('kind' in document) return parseDesign(document)
  if (!('lattice' in document)) {
    throw new InputError('This JSON holds no design: it has neither "lattice" nor "kind".')
  }
  const name = typeof document.name === 'string' ? document.name.slice(0, 1000) : undefined
  return { ...parseDesign(document.lattice), name, ...realSize(document.sample?.spacing) }
}

/** A spacing that is swept is no design's own. */
function realSize(spacing: unknown): Pick<DesignBody, 'spacing'> {
  if (typeof spacing !== 'string') return {}
  const amount = readAmount(spacing, ['m'])
  if ('problem' in amount) throw new InputError(`"${spacing}" ${amount.problem}`, 'sample.spacing')
  return { spacing }
}

/** The opening keys of a study, with one island or junction a line. */
export function writeDesignJson(name: string, { lattice, spacing }: DesignBody): string {
  const show = (value: unknown): string =>
    Array.isArray(value) && value.length > 0
      ? `[\n${value.map((entry) => `      ${JSON.stringify(entry)}`).join(',\n')}\n    ]`
      : JSON.stringify(value)
  const keys = Object.entries(lattice)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `    "${key}": ${show(value)}`)
  const sample = spacing ? `,\n  "sample": ${JSON.stringify({ spacing })}` : ''
  return `{\n  "name": ${JSON.stringify(name)},\n  "lattice": {\n${keys.join(',\n')}\n  }${sample}\n}\n`
}
