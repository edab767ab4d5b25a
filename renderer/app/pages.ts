import {
  Activity,
  Archive,
  BookOpen,
  ChartLine,
  ChartSpline,
  FileSpreadsheet,
  Microchip,
  SlidersHorizontal,
  Trash2,
  Waypoints,
} from '@lucide/vue'
import type { Component } from 'vue'
import RunsPage from '../runs/RunsPage.vue'
import SamplesPage from '../samples/SamplesPage.vue'
import { lazy } from '../ui/lazy.ts'
import type { PageName } from '../services/navigation.ts'

interface Page {
  label: string
  icon: Component
  component: Component
  /** Starts a group in the side bar. */
  heading?: string
}

/** The window opens on Samples or on Runs, which therefore come with the shell. */
export const pages: Record<PageName, Page> = {
  samples: { heading: 'Model', label: 'Samples', icon: Microchip, component: SamplesPage },
  design: {
    label: 'Design',
    icon: Waypoints,
    component: lazy(() => import('../editor/EditorPage.vue')),
  },
  simulate: {
    label: 'Simulate',
    icon: SlidersHorizontal,
    component: lazy(() => import('../experiments/SimulatePage.vue')),
  },
  live: { label: 'Live', icon: Activity, component: lazy(() => import('../live/LivePage.vue')) },
  runs: {
    heading: 'Results',
    label: 'Runs',
    icon: Archive,
    component: RunsPage,
  },
  plots: {
    label: 'Plots',
    icon: ChartLine,
    component: lazy(() => import('../plots/PlotsPage.vue')),
  },
  measurements: {
    heading: 'Laboratory',
    label: 'Measurements',
    icon: FileSpreadsheet,
    component: lazy(() => import('../measurements/MeasurementsPage.vue')),
  },
  fits: { label: 'Fits', icon: ChartSpline, component: lazy(() => import('../fits/FitsPage.vue')) },
  manual: {
    heading: 'Help',
    label: 'Manual',
    icon: BookOpen,
    component: lazy(() => import('../manual/ManualPage.vue')),
  },
  trash: { label: 'Trash', icon: Trash2, component: lazy(() => import('./TrashPage.vue')) },
}
