/** What a legend calls each of several sources. */
import { settingLabel } from '../labels.ts'
import { literal } from '../rich-text.ts'
import type { Units } from '../spec.ts'
import { entriesOf, findColumn, type PlotColumn } from '../table.ts'
import type { Selection } from './context.ts'
import { differencesOf } from './differences.ts'
import { joinLabels } from './groups.ts'

export function withLabels(all: Selection[], units: Units): Selection[] {
  const byColumns = all.map((own) => own.label || ownLabel(own, all, units))
  const byStudy = [...byColumns]
  for (const name of new Set(all.map(({ table }) => table.name))) {
    const runs = all.filter(({ table }) => table.origin && table.name === name)
    if (runs.length < 2) continue
    const tables = runs.map(({ table }) => table)
    differencesOf(tables, units).forEach((difference, index) => {
      const run = runs[index]
      byStudy[all.indexOf(run)] = run.label || joinLabels([literal(name), difference])
    })
  }
  const [labels, former] = [numbered(byStudy, all), numbered(byColumns, all)]
  const lead = `${literal(all[0].table.name)}, `
  const sharesName = labels.every((label, index) => !all[index].label && label.startsWith(lead))
  return all.map((selection, index) => ({
    ...selection,
    label: labels[index],
    legend: sharesName ? labels[index].slice(lead.length) : undefined,
    formerLabel: former[index] === labels[index] ? undefined : former[index],
  }))
}

/** The last resort, for sources that nothing tells apart. */
function numbered(labels: string[], all: Selection[]): string[] {
  return labels.map((label, index) => {
    const alike = [...labels.keys()].filter((other) => labels[other] === label)
    const number = !all[index].label && alike.length > 1 && `no. ${alike.indexOf(index) + 1}`
    return joinLabels([label, number])
  })
}

/** Its name, and the columns that tell it from other sources of that name. */
function ownLabel(selection: Selection, all: Selection[], units: Units): string {
  const { table } = selection
  const namesakes = all.filter((other) => other.table.name === table.name)
  if (namesakes.length === 1) return literal(withoutSharedLead(table.name, all))
  const differing = distinctColumns(
    table.columns.filter((column) => {
      if (column.role !== 'parameter' || table.swept.includes(column.key)) return false
      const others = namesakes.map((other) => findColumn(other.table, column.key))
      return others.some((other) => !other || entriesOf(other)[0] !== entriesOf(column)[0])
    }),
  )
  const settings = joinLabels(differing.map((column) => settingLabel(column, [0], units)))
  return joinLabels([literal(table.name), settings])
}

/** "Low fields, RSJ" beside "Low fields, RCSJ" is just "RSJ", which keeps a legend short. */
function withoutSharedLead(name: string, all: Selection[]): string {
  const leads = [...name.matchAll(/[,:] (?=\S)/g)].map(({ index }) => name.slice(0, index + 2))
  const isShared = (lead: string): boolean =>
    all.length > 1 && all.every(({ table }) => table.name.startsWith(lead) && table.name !== lead)
  return name.slice(leads.findLast(isShared)?.length)
}

/** Without ny where it merely equals nx. */
export function distinctColumns(columns: PlotColumn[]): PlotColumn[] {
  const [nx, ny] = ['nx', 'ny'].map((key) => columns.find((column) => column.key === key))
  const square = nx && ny && String(entriesOf(nx)) === String(entriesOf(ny))
  return columns.filter((column) => !(square && column === ny))
}
