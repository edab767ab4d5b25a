/** A DXF file as lists of entities, each of which is a list of values with their group codes. */
import DxfParser, { type IBlock } from 'dxf-parser'
import { InputError } from '../../../errors.ts'
import { decodeText } from '../../../text/decode.ts'

export interface Group {
  code: number
  value: unknown
}

export interface Entity {
  type: string
  groups: Group[]
}

export interface Drawing {
  /** The code of `$INSUNITS`, which is 0 for none. */
  units: number
  entities: Entity[]
  blocks: (Pick<IBlock, 'name' | 'position' | 'xrefPath'> & { entities?: Entity[] })[]
}

/** These have an area, in a form that is not read. */
export const UNREAD = ['REGION', '3DSOLID', '3DFACE', 'MESH', 'MLINE', 'MPOLYGON', 'IMAGE']
const CURVES = ['LINE', 'ARC', 'CIRCLE', 'ELLIPSE', 'SPLINE', 'LWPOLYLINE', 'POLYLINE', 'VERTEX']
const TYPES = [...CURVES, 'SOLID', 'TRACE', 'HATCH', 'INSERT', ...UNREAD]

/**
 * The library's own readers of entities drop hatches, mirrored circles and the widths of polylines,
 * so each entity is taken with all its groups.
 */
function createParser(): DxfParser {
  const parser = new DxfParser()
  for (const type of TYPES) {
    class Reader {
      ForEntityName = type
      parseEntity(scanner: { next(): Group }): Entity {
        const groups: Group[] = []
        for (let group = scanner.next(); group.code !== 0; group = scanner.next())
          groups.push(group)
        return { type, groups }
      }
    }
    parser.registerEntityHandler(Reader as never)
  }
  return parser
}

export function parseDrawing(bytes: Uint8Array): Drawing {
  if (decodeText(bytes.subarray(0, 18)) === 'AutoCAD Binary DXF') {
    throw new InputError('This DXF file is binary. Save it as ASCII DXF.')
  }
  const text = decodeText(bytes).trim()
  if (!/\n\s*0\s*\n\s*EOF\W*$/.test(text.slice(-200))) {
    throw new InputError(
      'The DXF file does not end with EOF. It may have been copied only in part.',
    )
  }
  checkGroups(text)
  try {
    const { header, entities = [], blocks = {} } = createParser().parse(text)!
    const units = Number(header?.$INSUNITS ?? 0)
    return { units, entities, blocks: Object.values(blocks) } as unknown as Drawing
  } catch {
    throw new InputError('The DXF file is damaged: a section or a block is not whole.')
  }
}

/** The library passes over a code that is no number, and reads "1,5" as 1. */
function checkGroups(text: string): void {
  const group = /[ \t]*(\d+)[ \t]*\n(.*)\n?/y
  for (let line = 1; group.lastIndex < text.length; line += 2) {
    const [, code, value] = group.exec(text) ?? []
    if (!code) throw new InputError(`The DXF file is damaged: line ${line} is no group code.`)
    const isNumeric = (+code >= 10 && +code < 100) || (+code >= 210 && +code < 240)
    if (!isNumeric || (value.trim() && Number.isFinite(Number(value)))) continue
    const fault = value.includes(',')
      ? 'has a decimal comma, and DXF needs a point'
      : 'is no number'
    throw new InputError(`Line ${line + 1} of the DXF file, "${value.slice(0, 40)}", ${fault}.`)
  }
}

export function numbersOf(groups: Group[], ...codes: number[]): number[] {
  const numbers: number[] = []
  for (const { code, value } of groups) if (codes.includes(code)) numbers.push(value as number)
  return numbers
}

export const numberOf = (groups: Group[], code: number, otherwise = 0): number =>
  numbersOf(groups, code)[0] ?? otherwise

/** The x with this code, and the y whose code is 10 more. */
export const pointOf = (groups: Group[], code: number): [number, number] => [
  numberOf(groups, code),
  numberOf(groups, code + 10),
]

export const textOf = (groups: Group[], code: number): string =>
  String(groups.find((group) => group.code === code)?.value ?? '')

/** The lists that each begin with this code. What stands before the first is left out. */
export function splitAt(groups: Group[], code: number): Group[][] {
  const parts: Group[][] = []
  for (const group of groups) {
    if (group.code === code) parts.push([])
    parts.at(-1)?.push(group)
  }
  return parts
}
