// From a file's arrays to one table, by the rules in `rules/`, which hold for every format.
import { InputError } from '../../errors.ts'
import { ReadingNeededError } from '../table/ambiguity.ts'
import { EDITION } from '../table/edition.ts'
import type { ArrayChoices, FileTable, FormatName, ReadOptions } from '../table/file-table.ts'
import { choosePart } from '../table/parts.ts'
import { excerpt } from '../text/findings.ts'
import { accountFor, describeLeftOut } from './rules/account.ts'
import { sideFor, vectorsOf, withChosenAxes } from './rules/axes.ts'
import { withDescriptions } from './rules/descriptions.ts'
import { asSetting } from './rules/header.ts'
import { layOut, type Layout } from './rules/layout.ts'
import { completed, partsOf, sizeOf, sourcesOf, type Part, type WholePart } from './rules/parts.ts'
import { sidesOfPart, SWEEPS, withSquareAxes } from './rules/related.ts'
import { isSingle, pathOf, type ArrayFile } from './stored-array.ts'

const MOST_METADATA = 500
const OFFERED_PARTS = 5
const OFFERED_AXES = 200

/** Of unrelated arrays the largest is read, unless the options name another. */
export function arrayTable(
  format: FormatName,
  found: ArrayFile,
  bytes: Uint8Array,
  options: ReadOptions,
): FileTable {
  const isOld = (options.edition ?? EDITION) < 3
  const file = isOld ? found : withDescriptions(found)
  const parts = partsOf(file, !isOld && format !== 'labber')
  if (parts.length === 0) {
    const only = describeLeftOut(accountFor(file, bytes, new Set(), new Set()).lost)
    throw new InputError(`The file holds no array of numbers${only && `, only ${only}`}.`)
  }
  const part = chosenPart(parts, options.part)
  const warnings = [...file.warnings]
  const whole = isOld ? withWholeHeader(file, part) : completed(file, part, warnings)
  const related = options.axes
    ? withChosenAxes(whole, file.arrays, options.axes, part.sweeps, warnings)
    : whole
  const square =
    options.shape === 'table' || options.axes?.x
      ? undefined
      : withSquareAxes(related, !!options.transposed)
  const layout = offeringOthers(parts, part, () => layOut(square ?? related, options))
  const { columns, shape } = layout
  if (square && options.transposed === undefined)
    warnings.push(
      `The map is square, so its shape does not show which axis is which. "${columns[Number(!!part.sweeps)].name}" is taken to go with its first index.`,
    )

  if (options.shape === 'map' && sidesOfPart(part).length < 2)
    warnings.push('This part of the file holds no matrix, so it cannot be read as a map.')

  const header = whole.header.slice(0, MOST_METADATA)
  const used = new Set([
    ...layout.sources,
    ...whole.sources,
    ...header.flatMap(({ source }) => source ?? []),
  ])
  const unread = parts.filter(
    ({ leading }) => !sourcesOf(leading).every((source) => used.has(source)),
  )
  const elsewhere = new Set(
    unread.flatMap(({ leading, lesser }) => sourcesOf([...leading, ...lesser])),
  )
  const { leftOut, lost } = accountFor(file, bytes, used, elsewhere)
  if (options.part === undefined) warnings.unshift(...otherParts(part, unread))
  if (lost.length > 0) warnings.push(`Not read: ${describeLeftOut(lost)}.`)
  const doubts = doubtsAbout(layout, part, options)
  return {
    format,
    columns,
    rowCount: columns[0].values.length,
    metadata: header.map(({ key, value }) => ({ key: excerpt(key), value: value.slice(0, 1000) })),
    omitted: [],
    leftOut,
    warnings: [...warnings, ...doubts.map(({ warning }) => warning)],
    doubts,
    options: {
      part: parts.length > 1 ? part.label : undefined,
      transposed: square || options.shape === 'table' ? !!options.transposed : undefined,
      shape: isOld || ownSides(part).length < 2 ? undefined : shape.side ? 'table' : 'map',
      zeros: layout.zeros?.taken,
      axes: options.axes,
    },
    parts: parts.length > 1 ? parts.map(({ label }) => label) : [],
    arrays: isOld ? undefined : arrayChoices(file, part),
  }
}

const ownSides = (part: Part): number[] =>
  sidesOfPart(part).flatMap(({ name, length }) => (name === SWEEPS ? [] : length))

function chosenPart(parts: Part[], wanted: string | undefined): Part {
  const largest = parts.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a))
  const named = parts.find(({ leading, sweeps }) =>
    leading.some((array) =>
      (sweeps ? [array.name] : [array.name, pathOf(array), `/${pathOf(array)}`]).includes(wanted!),
    ),
  )
  // A group stands for the largest part in it.
  const [inGroup] = parts
    .filter(
      ({ leading, sweeps }) =>
        !sweeps &&
        wanted &&
        !/^\d+$/.test(wanted) &&
        `/${leading[0].folder}`.startsWith(`/${wanted}/`.replace(/\/+/g, '/')),
    )
    .sort((a, b) => sizeOf(b) - sizeOf(a))
  const labels = parts.map(({ label }) => label)
  return parts[
    choosePart('array', labels, (named ?? inGroup)?.label ?? wanted, parts.indexOf(largest)).index
  ]
}

/** Until edition 2, each part had the settings of all. */
function withWholeHeader(file: ArrayFile, part: Part): WholePart {
  const numbers = file.arrays.filter(isSingle).slice(0, MOST_METADATA).map(asSetting)
  return { ...part, header: [...numbers, ...file.metadata], sources: [] }
}

function offeringOthers(parts: Part[], part: Part, read: () => Layout): Layout {
  try {
    return read()
  } catch (error) {
    if (!(error instanceof InputError) || parts.length === 1) throw error
    const others = parts
      .filter((other) => other !== part)
      .map(({ label }) => ({ label: `array ${label}`, options: { part: label.split(':')[0] } }))
    throw new ReadingNeededError(error.message, others.slice(0, OFFERED_PARTS))
  }
}

/** Sweeps that a joined part holds are not named one by one. */
function otherParts(part: Part, unread: Part[]): string[] {
  const joined = new Set(
    unread.flatMap(({ sweeps, leading }) => (sweeps ? sourcesOf(leading) : [])),
  )
  const others = unread.filter(
    (other) =>
      other !== part &&
      (other.sweeps ? ownSides(other).length > 0 : !joined.has(other.leading[0].sources[0])),
  )
  return choosePart(
    'array',
    [part, ...others].map(({ label }) => label),
    undefined,
    0,
  ).warnings
}

function doubtsAbout(
  { shape, zeros }: Layout,
  part: Part,
  options: ReadOptions,
): NonNullable<FileTable['doubts']> {
  const [taken, other] = shape.side ? (['table', 'map'] as const) : (['map', 'table'] as const)
  const doubts: FileTable['doubts'] = []
  if (shape.isGuess)
    doubts.push({
      warning: `The ${ownSides(part).join(' × ')} numbers have no names or axes, and are read as a ${taken}. They may be a ${other}.`,
      readings: [
        { label: `Keep the ${taken}`, options: { shape: taken } },
        { label: `Read as a ${other}`, options: { shape: other } },
      ],
    })
  if (zeros && !options.zeros)
    doubts.push({
      warning: zeros.warning,
      readings: [
        { label: 'Leave them out', options: { zeros: 'empty' } },
        { label: 'They were measured', options: { zeros: 'keep' } },
      ],
    })
  return doubts
}

function arrayChoices(file: ArrayFile, part: Part): ArrayChoices {
  const sides = sidesOfPart(part)
  const own = new Set(sourcesOf(part.leading))
  const vectors = vectorsOf(file.arrays).filter(({ sources }) => !own.has(sources[0]))
  const [x, family] = (['x', 'family'] as const).map((role) =>
    vectors
      .filter((array) => sideFor(role, array, sides))
      .slice(0, OFFERED_AXES)
      .map(pathOf),
  )
  return { all: file.arrays.filter((array) => !isSingle(array)).map(pathOf), x, family }
}
