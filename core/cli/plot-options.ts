import { type Command, InvalidArgumentError, Option } from 'commander'
import { InputError } from '../errors.ts'
import { withUnits } from '../plots/edit.ts'
import {
  type Filter,
  type PanelSpec,
  parsePlotSpec,
  type PlotSpec,
  shownExpressions,
  type Units,
} from '../plots/spec.ts'
import { numberAbove } from './options.ts'

export interface PlotOptions {
  x?: string
  y?: string[]
  z?: string
  units?: Units
  where?: Filter
  log?: string
  curve?: string[]
  spinWave?: boolean
  ridge?: 'x' | 'y'
  join?: boolean
  title?: string
  width?: number
  height?: number
}

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value]

export function addPlotOptions(command: Command): Command {
  return command
    .option('--x <quantity>', 'the x axis: a key such as temperature, or a formula of keys')
    .option('--y <quantity>', 'a panel; may be repeated, and "a,b" puts two in one', repeated)
    .option('--z <quantity>', 'draw a colour map of this over --x and --y')
    .addOption(new Option('--units <system>', 'of all numbers').choices(['reduced', 'laboratory']))
    .option('--where <key=values>', 'keep "filling=0,0.02" or "temperature=0.5..1"', addFilter)
    .option('--log <axes>', 'logarithmic axes, such as y or xy', readAxes)
    .option('--curve <formula>', 'draw a formula of x in the first panel', repeated)
    .option('--spin-wave', 'draw the spin-wave formula over the heat conductivity')
    .addOption(new Option('--ridge <axis>', "join a map's maxima along it").choices(['x', 'y']))
    .option('--join', 'treat the runs as one sweep')
    .option('--title <text>', 'shown above the figure')
    .option('--width <mm>', 'of the figure', numberAbove(0))
    .option('--height <mm>', 'of the figure', numberAbove(0))
}

function readAxes(text: string): string {
  if (/^[xyz,]+$/.test(text)) return text
  throw new InvalidArgumentError('Give one or more of x, y and z, such as xy.')
}

function addFilter(text: string, earlier: Filter = {}): Filter {
  const [, key, values] = /^\s*(\w+)\s*=\s*(\S.*)$/.exec(text) ?? []
  const ends = values?.split('..').map((end) => (end.trim() ? Number(end) : undefined))
  if (!key || ends.length > 2 || (ends.length === 2 && ends.some(Number.isNaN))) {
    throw new InvalidArgumentError('Give KEY=VALUE,VALUE or KEY=FROM..TO, with plain numbers.')
  }
  const listed = values
    .split(',')
    .map((value) =>
      /\d/.test(value) && !Number.isNaN(Number(value)) ? Number(value) : value.trim(),
    )
  return { ...earlier, [key]: ends.length === 2 ? { min: ends[0], max: ends[1] } : listed }
}

/** The plot with whatever the options change. */
export function applyPlotOptions(base: PlotSpec, options: PlotOptions): PlotSpec {
  const { x, y = [], z, where, log = '' } = options
  const units = options.units ?? ([x, ...y].includes('field') ? 'laboratory' : base.units)
  const spec = units === base.units ? base : withUnits(base, units)
  const scale = (axis: string): { log?: true } => (log.includes(axis) ? { log: true } : {})

  let panels = spec.panels
  if (z) {
    if (y.length !== 1) throw new InputError('A colour map needs one --y, for its second axis.')
    panels = [{ kind: 'map', y: { quantity: y[0] }, z: { quantity: z } }]
  } else if (y.length > 0) panels = y.map((keys) => curvesOf(keys.split(',')))
  else if (x) {
    // A map cannot have the same quantity on both its axes.
    panels = panels.map((panel) =>
      panel.kind === 'map' && panel.y.quantity === x ? curvesOf(shownExpressions(panel)) : panel,
    )
  }
  const first = panels.findIndex(({ kind }) => kind === 'curves')
  if (first < 0 && (options.curve || options.spinWave)) {
    throw new InputError('--curve and --spin-wave need a panel of curves. Name one with --y.')
  }
  if (options.ridge && !panels.some(({ kind }) => kind === 'map')) {
    throw new InputError('--ridge needs a colour map. Ask for one with --z.')
  }
  const curves = (options.curve ?? []).map((formula) => ({ formula }))
  const hasKappa = (panel: PanelSpec): boolean =>
    /\bheatConductivity\b/.test(shownExpressions(panel).join())
  if (options.spinWave && !panels.some(hasKappa)) {
    throw new InputError('--spin-wave needs a panel of heatConductivity. Name one with --y.')
  }

  return parsePlotSpec({
    ...spec,
    x: { ...(x ? { quantity: x } : spec.x), ...scale('x') },
    panels: panels.map((panel, index) => ({
      ...panel,
      y: { ...panel.y, ...scale('y') },
      ...(panel.kind === 'map' && {
        z: { ...panel.z, ...scale('z') },
        ridge: options.ridge ?? panel.ridge,
      }),
      ...(panel.kind === 'curves' && options.spinWave && hasKappa(panel) && { spinWave: true }),
      ...(panel.kind === 'curves' &&
        index === first &&
        curves.length > 0 && { formulas: [...(panel.formulas ?? []), ...curves] }),
    })),
    where: where ? { ...spec.where, ...where } : spec.where,
    join: options.join ?? spec.join,
    title: options.title ?? spec.title,
    width: options.width ?? spec.width,
    height: options.height ?? spec.height,
  })
}

function curvesOf(quantities: string[]): PanelSpec {
  return { kind: 'curves', quantities: quantities.map((quantity) => ({ quantity })) }
}
