import { describeColumn, settingLabel } from './labels.ts'
import { plainText } from './rich-text.ts'
import type { Units } from './spec.ts'
import { type PlotColumn, findColumn, type PlotTable } from './table.ts'

/** What the plot editor can offer for a plot's sources. Labels are plain text. */
export interface Catalogue {
  /** Null where a source is gone. */
  sources: ({ name: string; points: number; quantities: Choice[] } | null)[]
  quantities: Choice[]
  filters: FilterChoice[]
  spinWave: boolean
}

export interface Choice {
  key: string
  label: string
  role: PlotColumn['role']
  swept: boolean
}

export interface FilterChoice {
  key: string
  label: string
  /** Empty in reduced units. */
  unit: string
  /** The values that occur. Left out where they are too many to list. */
  values?: { value: number | string; label: string }[]
}

const MAX_LISTED_VALUES = 24

export function catalogueOf(tables: (PlotTable | undefined)[], units: Units): Catalogue {
  const present = tables.filter((table) => !!table)
  const sweptKeys = new Set(present.flatMap((table) => table.swept))
  const choicesOf = (table: PlotTable): Choice[] =>
    unique([...table.columns, ...(table.curves?.columns ?? [])])
      .filter((column) => !column.text)
      .map((column) => ({
        key: column.key,
        label: nameOf(column, units),
        role: column.role,
        swept: sweptKeys.has(column.key),
      }))
  const sources = tables.map((table) =>
    table ? { name: table.name, points: table.length, quantities: choicesOf(table) } : null,
  )
  return {
    sources,
    quantities: unique(sources.flatMap((source) => source?.quantities ?? [])),
    filters: [...sweptKeys].flatMap((key) => filterChoice(present, key, units) ?? []),
    spinWave: present.some((table) => table.spinWave && holdsSomewhere(table)),
  }
}

function holdsSomewhere(table: PlotTable): boolean {
  const fillings = findColumn(table, 'filling')?.reduced?.values ?? []
  return !!findColumn(table, 'heatConductivity') && Array.from(fillings).includes(0)
}

function unique<Item extends { key: string }>(items: Item[]): Item[] {
  const keys = new Set<string>()
  return items.filter(({ key }) => !keys.has(key) && keys.add(key))
}

function nameOf(column: PlotColumn, units: Units): string {
  const { name, label } = describeColumn(column, (column[units] ?? column.laboratory)?.unit)
  return name ?? plainText(label)
}

function filterChoice(tables: PlotTable[], key: string, units: Units): FilterChoice | undefined {
  const columns = tables.flatMap((table) => findColumn(table, key) ?? [])
  const usable = columns.filter((column) => column.text ?? column[units])
  if (usable.length === 0) return undefined
  const about = {
    key,
    label: nameOf(usable[0], units),
    unit: usable[0][units]?.unit.replace(/^\$.*/, '') ?? '',
  }
  const labels = new Map<number | string, string>()
  for (const column of usable) {
    const entries = column.text ?? column[units]!.values
    for (let row = 0; row < entries.length; row++) {
      if (labels.has(entries[row]) || Number.isNaN(entries[row])) continue
      if (labels.size === MAX_LISTED_VALUES) return about
      labels.set(
        entries[row],
        plainText(settingLabel(column, [row], units)).replace(/^.* (= |(?=≈))/, ''),
      )
    }
  }
  const values = [...labels].map(([value, label]) => ({ value, label }))
  return { ...about, values: values.sort((a, b) => Number(a.value) - Number(b.value) || 0) }
}
