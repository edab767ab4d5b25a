// A Labber log. Data/Data holds each channel as [inner step, channel, outer step]. Traces holds the
// channels that give a whole trace at each step, as [point, component, step].
import { Dataset, Group } from 'h5wasm'
import {
  complexParts,
  emptyArrayFile,
  spread,
  type ArrayFile,
  type StoredArray,
} from '../stored-array.ts'
import { addAttributes, arraysOf, attribute, recordsOf, textAttribute } from './datasets.ts'

interface Log {
  group: Group
  folder: string
  /** The counts of outer and of inner steps, and the names of these two dimensions. */
  steps: number[]
  dimensions: string[]
  units: Map<unknown, string>
}

const SETTINGS = [
  'Channels', 'Instruments', 'Instrument config', 'Log list', 'Step list', 'Step config', 'Settings',
  'Tags', 'Views', 'Data/Channel names', 'Data/Time stamp', 'Traces/Time stamp',
] // prettier-ignore

export function isLabber(group: Group): boolean {
  const data = group.keys().includes('Data') && group.get('Data')
  return (
    data instanceof Group && ['Data', 'Channel names'].every((name) => data.keys().includes(name))
  )
}

/** A log that was run again holds each later run in a group of its own. */
export function openLabber(root: Group): ArrayFile {
  const file = emptyArrayFile()
  addAttributes(file, root)
  const later = root.keys().filter((name) => /^Log_\d+$/.test(name))
  for (const name of ['', ...later]) {
    const group = name ? root.get(name) : root
    if (group instanceof Group && isLabber(group)) addLog(file, root, group, name && `${name}/`)
  }
  return file
}

function addLog(file: ArrayFile, root: Group, group: Group, folder: string): void {
  const listed = (name: string): Record<string, unknown>[] => {
    const holder = [group, root].find((each) => each.keys().includes(name))
    return holder ? recordsOf(holder, name) : []
  }
  const [stepped, logged] = ['Step list', 'Log list'].map((name) =>
    listed(name).map(({ channel_name }) => String(channel_name)),
  )
  const units = new Map(
    listed('Channels').map(({ name, unitPhys }) => [name, String(unitPhys ?? '')]),
  )
  const [data] = arraysOf(group.get('Data/Data') as Dataset)
  const [inner, count, outer = 1] = data.shape
  const log: Log = {
    group,
    folder,
    steps: [outer, inner],
    dimensions: [`${folder}outer`, `${folder}inner`],
    units,
  }

  for (const name of SETTINGS) file.bookkeeping.set(folder + name, 'Labber’s own records')
  const read = onceOnly(data)
  recordsOf(group, 'Data/Channel names')
    .slice(0, count)
    .forEach(({ name, info }, channel) => {
      const isStepped = stepped.includes(String(name)) && !logged.includes(String(name))
      file.arrays.push({
        name: [name, String(info ?? '').toLowerCase()].filter(Boolean).join(' '),
        folder,
        sources: data.sources,
        unit: units.get(name),
        shape: log.steps,
        dimensions: log.dimensions,
        declared: isStepped ? 'setpoint' : undefined,
        bytes: data.bytes / count,
        read: () => spread(read().subarray(channel * outer), log.steps, [1, count * outer]),
      })
    })
  const [places, values] = ['Fixed step index', 'Fixed step values'].map((name) =>
    attribute(group.get('Data') as Group, name),
  )
  places.forEach((place, i) => {
    const name = stepped[Number(place)]
    if (name)
      file.metadata.push({
        key: name,
        value: `${values[i]} ${units.get(name) ?? ''}`.trim(),
        folder: folder + 'Data/',
      })
  })
  const traces = group.keys().includes('Traces') ? (group.get('Traces') as Group) : undefined
  for (const name of traces?.keys() ?? [])
    if (traces!.keys().includes(`${name}_N`)) addTrace(file, log, traces!, name)
}

function addTrace({ arrays }: ArrayFile, log: Log, traces: Group, name: string): void {
  const dataset = traces.get(name) as Dataset
  const [stored] = arraysOf(dataset)
  const [points, components, entries] = stored.shape
  const small = (suffix: string): Float64Array =>
    traces.keys().includes(name + suffix)
      ? arraysOf(traces.get(name + suffix) as Dataset)[0].read()
      : new Float64Array([0, 1])
  const [lengths, starts] = [small('_N'), small('_t0dt')]
  const names = attribute(dataset, 'complex')[0] ? complexParts(name) : [name]
  const hasOwnX = components > names.length
  const xName = textAttribute(dataset, 'x, name') ?? 'Point'
  // Traces share a table only where their x is sure to be the same.
  const along = [log.folder, xName, points, hasOwnX ? name : starts.join()].join()
  const read = onceOnly(stored)

  const trace = (valueAt: (entry: number, point: number) => number): Omit<StoredArray, 'name'> => ({
    folder: log.folder,
    sources: ['', '_N', '_t0dt'].map((suffix) => stored.sources[0] + suffix),
    shape: [...log.steps, points],
    dimensions: [...log.dimensions, along],
    bytes: stored.bytes / components,
    read: () =>
      new Float64Array(log.steps[0] * log.steps[1] * points).map((_, cell) => {
        const [entry, point] = [Math.floor(cell / points), cell % points]
        // Where all traces are alike, their length and their start are stored once.
        return entry < entries && point < (lengths[entry] ?? lengths[0])
          ? valueAt(entry, point)
          : NaN
      }),
  })
  const component = (k: number) => (entry: number, point: number) =>
    read()[(point * components + k) * entries + entry]
  const evenX = (entry: number, point: number): number => {
    const at = 2 * entry < starts.length ? 2 * entry : 0
    return starts[at] + point * starts[at + 1]
  }
  if (!arrays.some(({ dimensions }) => dimensions?.includes(along))) {
    const x = trace(hasOwnX ? component(components - 1) : evenX)
    arrays.push({
      ...x,
      name: xName,
      unit: textAttribute(dataset, 'x, unit'),
      declared: 'setpoint',
      bytes: 0,
    })
  }
  names.forEach((part, k) =>
    arrays.push({ ...trace(component(k)), name: part, unit: log.units.get(name) }),
  )
}

/** Several channels lie in one dataset, which is unpacked for the first of them. */
function onceOnly(array: StoredArray): () => Float64Array {
  let values: Float64Array | undefined
  return () => (values ??= array.read())
}
