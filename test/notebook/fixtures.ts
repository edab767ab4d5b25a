import { planStudy } from '../../core/jobs/plan.ts'
import { withLaboratoryUnits } from '../../core/study/sample/laboratory.ts'
import { expandStudy } from '../../core/study/sweep/sweep.ts'

/** A run whose results are `resultsAt(parameters)`, each with an error of 0.1. It has the points that `keeps`. */
export function storedRun(document, resultsAt = () => ({}), keeps = () => true) {
  const { tasks, ...planned } = planStudy({ name: 'Run', ...document })
  const points = expandStudy(planned.study)
    .filter(({ index }) => keeps(index))
    .map((point) => {
      const { index, parameters, warnings } = point
      const entries = Object.entries(resultsAt(parameters))
      const results = Object.fromEntries(
        entries.map(([key, value]) => [key, { value, error: 0.1 }]),
      )
      const sampling = { time: 1000, warmup: 50, replicas: 4, dt: 0.04 }
      return { index, ...withLaboratoryUnits(point, { parameters, warnings, results, sampling }) }
    })
  const { name } = planned.study
  return { ...planned, id: 'abc', name, version: '0.2.0', points, curves: [], advisories: [] }
}
