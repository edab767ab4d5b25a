import {
  Activity,
  Archive,
  ChartLine,
  ChartSpline,
  FileSpreadsheet,
  SlidersHorizontal,
  Waypoints,
} from '@lucide/vue'
import type { Component } from 'vue'
import { lazy } from './lazy.ts'

export type PageName = 'design' | 'simulate' | 'live' | 'runs' | 'plots' | 'measurements' | 'fits'

interface Page {
  label: string
  icon: Component
  component: Component
  /** Starts a group in the side bar. */
  heading?: string
}

export const pages: Record<PageName, Page> = {
  design: {
    heading: 'Model',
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
    component: lazy(() => import('../runs/RunsPage.vue')),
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
}

export const pageNames = Object.keys(pages) as PageName[]

export const isPageName = (name: string): name is PageName => Object.hasOwn(pages, name)
