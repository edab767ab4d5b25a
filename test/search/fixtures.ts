import { planStudy, storeRun } from '../../core/jobs/plan.ts'
import { saveSample, viewSample } from '../../core/lab/archive/samples.ts'

export const squid = (values = {}) => ({
  kind: 'squid',
  measured: { temperature: '4.2 K' },
  sample: {
    criticalCurrent: '20 µA',
    resistance: '1 Ω',
    tc: '9.2 K',
    cellArea: '100 µm²',
    ...values,
  },
})

export const array = (values = {}) => ({
  kind: 'sns-array',
  lattice: { kind: 'square', nx: 4, boundary: { x: 'open', y: 'open' } },
  measured: { temperature: '350 mK' },
  sample: { criticalCurrent: '2 µA', resistance: '3 Ω', spacing: '500 nm', tc: '7 K', ...values },
})

export const addSample = (lab, name, description) => saveSample(lab, { name, description }).id

export const recipe = (lab, sample, key) => viewSample(lab, sample).sheet.recipes[key].study

/** Stores a run without simulating it. */
export const addRun = (lab, study, labels) => storeRun(lab.project, planStudy(study), labels)

export const at = (study, conditions) => ({
  ...study,
  conditions: { ...study.conditions, ...conditions },
})
