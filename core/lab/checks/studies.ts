import { mean } from '../../analysis/statistics.ts'
import { InputError } from '../../errors.ts'
import { buildLattice } from '../../lattice/build.ts'
import { parseStudy, type Study } from '../../study/document/parse.ts'
import type { Point } from '../../study/point.ts'
import type { PointResult } from '../../study/result.ts'
import { expandStudy } from '../../study/sweep/sweep.ts'
import { formatNumber } from '../../study/units.ts'
import type { WrittenCondition } from '../../study/tables/conditions.ts'
import { takesCondition } from '../../study/tables/experiments.ts'

/** In reduced units, or as text with a unit. */
export interface RouteDrives {
  gradient?: number | string
  current?: number | string
}

/** The default gradient takes the edges this far from the centre's temperature. */
const EDGE_TEMPERATURE_CHANGE = 0.15
/** The default J over T. Moving a vortex by one cell then takes a work 2πJ of about T/3. */
const CURRENT_PER_TEMPERATURE = 0.05

/** A study as Kubo, gradient and current runs, in the one geometry that suits all three. */
export function routeStudies(
  study: Study,
  drives: RouteDrives,
): { studies: Record<'Kubo' | 'Gradient' | 'Current', Study>; notes: string[] } {
  const thermal = Object.fromEntries(
    Object.entries(study.conditions).filter(([key]) =>
      takesCondition('kubo', key as WrittenCondition),
    ),
  )
  // Of the precisions, only one of the Nernst signal means the same on every route.
  const { precision, ...sampling } = study.sampling
  const nernst = typeof precision === 'object' && precision.nernst
  const base = {
    ...study,
    lattice: asStrip(study.lattice),
    conditions: thermal,
    sampling: { ...sampling, ...(nernst && { precision: { nernst } }) },
  }
  const route = (kind: string, seedOffset: number, drive: RouteDrives = {}): Study =>
    parseStudy({
      ...withOtherNoise(base, seedOffset),
      name: `${study.name.slice(0, 900)} (${kind} route)`,
      experiment: { kind },
      conditions: { ...thermal, ...drive },
    })

  const kubo = route('kubo', 0)
  const points = expandStudy(kubo)
  const coldest = points.reduce((low, p) => Math.min(low, p.conditions.temperature), Infinity)
  const {
    gradient = twoDigits((EDGE_TEMPERATURE_CHANGE * coldest) / halfWidth(points)),
    current = twoDigits(CURRENT_PER_TEMPERATURE * Math.min(coldest, 1)),
  } = drives
  if (parseFloat(String(current)) === 0) {
    throw new InputError('0 drives nothing; give a small current density', 'current')
  }
  const notes = [
    `All three run with open x and periodic y, at gradient ${gradient} and current density ` +
      `${current}. A driven route that differs may be past its linear regime: try half the drive.`,
  ]
  if (study.lattice.boundary.x === 'periodic') {
    notes.push(
      'The study itself is periodic in x. Its Nernst signal and heat conductivity rightly differ ' +
        'from those of this strip, whose edges carry a magnetisation current.',
    )
  }
  const studies = {
    Kubo: kubo,
    Gradient: route('gradient', 1, { gradient }),
    Current: route('current', 2, { current }),
  }
  return { studies, notes }
}

/** The study again at half the least of the time steps that its points take. */
export function halfStepStudy(
  study: Study,
  samplings: PointResult['sampling'][],
): { study: Study; notes: string[] } {
  const steps = samplings.map(({ dt }) => dt)
  // A given step would otherwise fall back to the paper's scheme.
  const isAccurate = samplings.every(({ scheme }) => scheme === 'accurate')
  const least = steps.reduce((a, b) => Math.min(a, b))
  const most = steps.reduce((a, b) => Math.max(a, b))
  const repeat = withOtherNoise(study, 1)
  const [from, to, half] = [least, most, least / 2].map((step) => formatNumber(step))
  const note =
    least === most
      ? `The time step goes from ${from} to ${half}. Where the bias is proportional to ` +
        (isAccurate
          ? "the step's square, the value at step 0 lies 4/3 of the shift from the first run."
          : 'the step, the value at step 0 lies twice the shift from the first run.')
      : `The points have time steps from ${from} to ${to}, and all are repeated at ${half}.`
  const name = `${study.name.slice(0, 900)} (half step)`
  return {
    study: {
      ...repeat,
      name,
      sampling: {
        ...repeat.sampling,
        dt: least / 2,
        ...(isAccurate && { scheme: 'accurate' as const }),
      },
    },
    notes: [note],
  }
}

/** Same disorder, other thermal noise: errors add in quadrature only if they are independent. */
function withOtherNoise(study: Study, seedOffset: number): Study {
  const { lattice, sampling } = study
  const drawn = lattice.kind === 'random' || lattice.disorder
  const disorder = { ...lattice.disorder, seed: lattice.disorder?.seed ?? sampling.seed }
  return {
    ...study,
    lattice: drawn ? { ...lattice, disorder } : lattice,
    sampling: { ...sampling, seed: (sampling.seed + seedOffset) % Number.MAX_SAFE_INTEGER },
  }
}

function asStrip({ terminals, ...lattice }: Study['lattice']): Study['lattice'] {
  const boundary = { x: 'open', y: 'periodic' } as const
  if (lattice.kind !== 'custom') return { ...lattice, boundary }
  if (lattice.boundary.y === 'open') {
    throw new InputError(
      '"open" does not suit the check of routes, which reads the electric field from the twist ' +
        'along y. Repeat the network periodically in y',
      'lattice.boundary.y',
    )
  }
  return { ...lattice, boundary, junctions: lattice.junctions.filter(({ wrap }) => !wrap?.[0]) }
}

/** The furthest that an island lies from the centre in x, on any lattice of the sweep. */
function halfWidth(points: Point[]): number {
  let furthest = 0
  for (const lattice of new Set(points.map((point) => point.lattice))) {
    const { x } = buildLattice(lattice, points[0].sampling.seed)
    const centre = mean(x)
    furthest = x.reduce((most, value) => Math.max(most, Math.abs(value - centre)), furthest)
  }
  if (furthest > 0) return furthest
  throw new InputError('has no width in x, so it cannot hold a temperature gradient', 'lattice')
}

function twoDigits(value: number): number {
  return Number(value.toPrecision(2))
}
