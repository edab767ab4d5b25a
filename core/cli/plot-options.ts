import { type Command, InvalidArgumentError, Option } from 'commander'
import { InputError } from '../errors.ts'
import { withUnits } from '../plots/edit.ts'
import {
  COLOUR_MAP_NAMES,
  type ColourMapName,
  type Figure,
  LEGEND_PLACES,
} from '../plots/figure.ts'
import { panelKey, withPanelEdits } from '../plots/style/edits.ts'
import {
  type FigureEdits,
  figureEditsSchema,
  type FigureStyle,
  parseSettings,
  type PanelStyle,
} from '../plots/style/schema.ts'
import {
  type Filter,
  type PanelSpec,
  parsePlotSpec,
  type PlotSpec,
  shownExpressions,
  type Units,
} from '../plots/spec.ts'
import { numberAbove } from './options.ts'

export interface PlotOptions extends Omit<FigureStyle, 'curves'> {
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
  colours?: ColourMapName
  cut?: PanelStyle['cuts']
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
    .addOption(new Option('--colours <name>', 'of a map').choices(COLOUR_MAP_NAMES))
    .option('--cut <x,y>', 'cut a map along both axes through this point; may be repeated', addCut)
    .option('--join', 'treat the runs as one sweep')
    .option('--title <text>', 'shown above the figure')
    .addOption(new Option('--legend <place>', 'default: clear of the data').choices(LEGEND_PLACES))
    .option('--font-size <pt>', "of the axes' titles (default: 8.5)", numberAbove(0))
    .option('--letters', 'mark the panels (a), (b), …')
    .option('--width <mm>', 'of the figure', numberAbove(0))
    .option('--height <mm>', 'of the figure', numberAbove(0))
}

function readAxes(text: string): string {
  if (/^[xyz,]+$/.test(text)) return text
  throw new InvalidArgumentError('Give one or more of x, y and z, such as xy.')
}

function addCut(text: string, earlier: PlotOptions['cut'] = []): PlotOptions['cut'] {
  const [x, y, ...more] = text.split(',').map((part) => (part.trim() ? Number(part) : NaN))
  if (Number.isFinite(x + y) && more.length === 0) return [...earlier, { x, y }]
  throw new InvalidArgumentError('Give X,Y as plain numbers, such as 2e-6,0.01.')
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

const given = <T extends object>(all: T): Partial<T> =>
  Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)) as Partial<T>

function figureStyleOf({
  title,
  width,
  height,
  fontSize,
  legend,
  letters,
}: PlotOptions): FigureStyle {
  return given({ title, width, height, fontSize, legend, letters })
}

function mapStyleOf({ colours, cut }: PlotOptions, panels: { kind: string }[]): PanelStyle {
  if ((colours || cut) && !panels.some(({ kind }) => kind === 'map')) {
    throw new InputError('--colours and --cut need a colour map.')
  }
  return given({ colours, cuts: cut })
}

/** The edits of a ready-made figure with whatever the options change. */
export function applyFigureOptions(
  base: FigureEdits,
  figure: Figure,
  options: PlotOptions,
): FigureEdits {
  const { x, y, z, units, where, curve, spinWave, ridge, join, log = '' } = options
  const [refused] = Object.keys(
    given({ x, y, z, units, where, curve, 'spin-wave': spinWave, ridge, join }),
  )
  if (refused) throw new InputError("A fit's figure shows the fit's own data.", `--${refused}`)
  const mapStyle = mapStyleOf(options, figure.panels)
  const edits = figure.panels.reduce((edits, panel, index) => {
    const own = edits.panels?.[panelKey(panel)]
    const axes = (['x', 'y', 'z'] as const).filter(
      (axis) => log.includes(axis) && !(axis === 'y' && panel.kind === 'curves' && panel.residuals),
    )
    const scales = Object.fromEntries(axes.map((axis) => [axis, { ...own?.[axis], log: true }]))
    return withPanelEdits(edits, figure, index, { ...scales, ...mapStyle })
  }, base)
  return parseSettings(figureEditsSchema, { ...edits, ...figureStyleOf(options) })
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
  const mapStyle = mapStyleOf(options, panels)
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
        ...mapStyle,
      }),
      ...(panel.kind === 'curves' && options.spinWave && hasKappa(panel) && { spinWave: true }),
      ...(panel.kind === 'curves' &&
        index === first &&
        curves.length > 0 && { formulas: [...(panel.formulas ?? []), ...curves] }),
    })),
    where: where ? { ...spec.where, ...where } : spec.where,
    join: options.join ?? spec.join,
    ...figureStyleOf(options),
  })
}

function curvesOf(quantities: string[]): PanelSpec {
  return { kind: 'curves', quantities: quantities.map((quantity) => ({ quantity })) }
}
