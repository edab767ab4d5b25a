// pandas stores a table as blocks of columns of one type, with their names elsewhere.
import { groupBy } from '../../../analysis/statistics.ts'
import type { Attributes, Variable } from '../formats/variables.ts'
import { unescaped } from '../literals.ts'
import { ancestry, spread, type ArrayFile } from '../stored-array.ts'

const BOOKKEEPING = 'pandas’ own records'

/** Replaces the blocks of each table by its columns. */
export function withFrames(
  file: ArrayFile,
  variables: Variable[],
  groups: Map<string, Attributes>,
): Variable[] {
  const frameOf = ({ folder }: Variable): string | undefined =>
    ancestry(folder).find((each) => groups.get(each)?.has('pandas_type'))
  return groupBy(variables, (variable) => frameOf(variable) ?? '\0').flatMap((members) => {
    const folder = frameOf(members[0])
    if (folder === undefined) return members
    const own = groups.get(folder)!
    const isTable = String(own.get('pandas_type')).endsWith('table')
    const columns = isTable
      ? tableColumns(members, folder, own)
      : fixedColumns(members, folder, own)
    // What remains of the group's attributes is pickled or about the storage.
    groups.set(folder, new Map([...own].filter(([name]) => !STORAGE.test(name))))
    for (const name of ['_i_table', 'meta', 'axis0'])
      file.bookkeeping.set(folder + name, BOOKKEEPING)
    for (const { name, texts, sources } of members.filter(({ name }) => name!.endsWith('_items'))) {
      file.bookkeeping.set(sources[0], BOOKKEEPING)
      if (texts)
        file.reasons.set(
          folder + name!.replace('items', 'values'),
          `no numbers: ${texts.join(', ')}`,
        )
    }
    return columns.flatMap((column) => {
      const isCounter = column.name === null && column.read().every((value, i) => value === i)
      if (isCounter) file.bookkeeping.set(column.sources[0], 'the numbers of the rows')
      if (isCounter) return []
      const dimensions = column.dimensions ?? [`${folder}rows`]
      return { ...column, name: column.name ?? 'index', folder, dimensions, field: undefined }
    })
  })
}

const STORAGE =
  /^pandas_|_variety$|_nlevels$|^(?:encoding|errors|nblocks|ndim|name|data_columns|index_cols|info|levels|nan_rep|non_index_axes|table_type|values_cols)$/

/** The texts and numbers in a pickled list. The pickle is only looked at, and never run. */
function pickledNames(pickle: unknown): string[] {
  return [...String(pickle ?? '').matchAll(/^[a(]*(?:V(.*)|[IFL]([-+.\de]+)L?)$/gm)].map(
    ([, text, number]) => number ?? unescaped(text),
  )
}

/** A plain column, without pandas' attributes. Times are nanoseconds, and categories are codes. */
function plain(variable: Variable, name: string | null, kind: unknown): Variable {
  const column = { ...variable, name, attributes: new Map(), fill: undefined }
  const [, prefix = 'n'] = /\[([num]?)s/.exec(String(kind)) ?? []
  if (!/^(?:datetime|timedelta)64/.test(String(kind))) return column
  const perSecond = { n: 1e9, u: 1e6, m: 1e3 }[prefix] ?? 1
  const read = (): Float64Array =>
    variable.read().map((time) => (time > -9e18 ? time / perSecond : NaN))
  return { ...column, name: name ?? 'time', attributes: new Map([['units', ['s']]]), read }
}

/** A block has a row for each row of the table. Without a name for each column it is not read. */
function blockColumns(
  block: Variable,
  names: string[],
  kind: unknown,
  more: string[] = [],
): Variable[] {
  const [rows, count = 1] = block.shape
  if (names.length !== count || block.texts) return []
  let values: Float64Array | undefined
  return names.map((name, i) => {
    const read = (): Float64Array => spread((values ??= block.read()).subarray(i), [rows], [count])
    const sources = [...block.sources, ...more]
    const column = { ...block, sources, shape: [rows], bytes: block.bytes / count, read }
    return plain({ ...column, dimensions: undefined }, name, kind)
  })
}

function fixedColumns(members: Variable[], folder: string, own: Attributes): Variable[] {
  const find = (name: string): Variable | undefined => members.find((each) => each.name === name)
  const labels = (list?: Variable): string[] => list?.texts ?? [...(list?.read() ?? [])].map(String)
  const titleOf = ({ attributes }: Pick<Variable, 'attributes'>): string | null => {
    const title = String(attributes.get('name') ?? 'N.')
    return title === 'N.' ? null : title
  }
  const index = members.flatMap((variable): Variable | [] => {
    const { name, attributes, texts } = variable
    if (texts || !/^(?:axis1|index)(?:_level\d+)?$/.test(name!)) return []
    const column = plain(variable, titleOf(variable), attributes.get('kind'))
    // An index of several levels holds each level's values once, and a code for each row.
    const codes = name!.includes('_level') && find(name!.replace('_level', '_label'))
    if (!codes) return column
    const read = (): Float64Array => {
      const levels = column.read()
      return codes.read().map((code) => levels[code])
    }
    const sources = [...variable.sources, ...codes.sources]
    return { ...column, name: column.name ?? name, sources, shape: codes.shape, read }
  })

  // Every block is stored as a pickle if it holds Python objects.
  const blocks = members.filter(({ name, ragged }) => /^block\d+_values$/.test(name!) && !ragged)
  const across = find('axis0')
  // Whole numbers without a title merely count the columns.
  const kind = String(across?.attributes.get('kind'))
  const isStepped = across && (kind === 'float' || (kind === 'integer' && titleOf(across)))
  if (isStepped && blocks.length === 1) {
    // Columns that are labelled by a setpoint make a map, as a pivot table does.
    const dimensions = [`${folder}rows`, `${folder}columns`]
    const axis = plain(find('block0_items') ?? across, titleOf(across) ?? 'columns', '')
    const map = { ...plain(blocks[0], 'values', ''), dimensions }
    return [...index, { ...axis, dimensions: dimensions.slice(1) }, map]
  }
  const order = labels(across)
  const columns = blocks
    .flatMap((block) => {
      const items = find(block.name!.replace('values', 'items'))
      const names = items
        ? labels(items)
        : [...Array(block.shape[1]).keys()].map((i) => `${block.name}[${i}]`)
      return blockColumns(block, names, block.attributes.get('value_type'), items?.sources)
    })
    .sort((a, b) => order.indexOf(a.name!) - order.indexOf(b.name!))
  const series = find('values')
  return [
    ...index,
    ...columns,
    ...(series && !series.ragged
      ? [plain(series, titleOf({ attributes: own }) ?? 'values', '')]
      : []),
  ]
}

function tableColumns(members: Variable[], folder: string, own: Attributes): Variable[] {
  const order = pickledNames(own.get('non_index_axes'))
  const [, title] = /Vindex_name\np\d+\n(V.*)/.exec(String(own.get('info'))) ?? []
  return members
    .filter((field) => field.folder === `${folder}table/`)
    .flatMap((field) => {
      const about = (what: string): unknown => field.attributes.get(`${field.name}_${what}`)
      if (field.name === 'index')
        return plain(
          { ...field, dimensions: undefined },
          pickledNames(title)[0] ?? null,
          about('kind'),
        )
      if (String(about('meta')) === 'category') return []
      return blockColumns(field, pickledNames(about('kind')), about('dtype'))
    })
    .sort((a, b) => order.indexOf(a.name!) - order.indexOf(b.name!))
}
