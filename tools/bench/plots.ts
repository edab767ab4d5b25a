/** How smoothly the Plots page pans a measurement of a million rows. */
import { Lab } from '../../core/lab/lab.ts'
import { storeMeasurement } from '../../core/lab/archive/measurements.ts'
import { suggestedPlot } from '../../core/lab/archive/plots.ts'
import { LabWindow } from '../browser.ts'
import { atMost, type Measured } from './measured.ts'

const ROWS = 1_000_000
const PAN_STEPS = 30

async function storeLongCurve(project: string): Promise<void> {
  const rows = Array.from({ length: ROWS }, (_, i) => {
    const current = (4 * i) / ROWS - 2
    return `${current.toFixed(7)},${(current ** 3 + 0.2 * Math.sin(i * i)).toFixed(5)}`
  })
  const bytes = Buffer.from(`Current (uA),Voltage (mV)\n${rows.join('\n')}\n`)
  const lab = new Lab(project, { create: true })
  const { id } = await storeMeasurement(lab, { fileName: 'long.csv', bytes, choices: {} })
  const spec = await suggestedPlot(lab, [{ kind: 'measurement', id }])
  lab.project.documents.create({ kind: 'plot', name: 'Long', body: spec })
  await lab.close()
}

/** The median time of a pan by one step, until its pixels exist. It runs in the page. */
function panMilliseconds(canvas: HTMLCanvasElement, steps: number): number {
  const { x, y } = canvas.getBoundingClientRect()
  const pointer = (type: string, step: number): boolean => {
    const place = { clientX: x + 200 + 5 * step, clientY: y + 200 }
    const buttons = { button: 0, buttons: 1, shiftKey: true, pointerType: 'mouse', bubbles: true }
    return canvas.dispatchEvent(new PointerEvent(type, { ...place, ...buttons }))
  }
  const before = canvas.toDataURL()
  pointer('pointerdown', 0)
  const times = Array.from({ length: steps }, (_, step) => {
    const start = performance.now()
    pointer('pointermove', step + 3)
    canvas.getContext('2d')!.getImageData(0, 0, 1, 1)
    return performance.now() - start
  })
  if (canvas.toDataURL() === before) throw new Error('The plot did not pan.')
  return times.sort((a, b) => a - b)[steps >> 1]
}

export default async function plots(): Promise<Measured[]> {
  const app = new LabWindow()
  try {
    await storeLongCurve(app.project)
    await app.start()
    await app.go('Plots')
    const canvas = app.page.getByRole('img', { name: 'Plot of' })
    await canvas.waitFor()

    const pan = await canvas.evaluate(panMilliseconds, PAN_STEPS)
    return [atMost('Redraw of a million rows while panning', pan, 'ms', 33)]
  } finally {
    await app.close()
  }
}
