import type { RunListing, RunStatus } from '../../core/project/types.ts'

export const STATUSES = {
  done: { label: 'Done', tone: 'success' },
  running: { label: 'Running', tone: 'accent' },
  queued: { label: 'Queued', tone: 'accent' },
  paused: { label: 'Paused', tone: 'warning' },
  interrupted: { label: 'Interrupted', tone: 'warning' },
  submitted: { label: 'On a cluster', tone: 'neutral' },
  cancelled: { label: 'Cancelled', tone: 'neutral' },
  failed: { label: 'Failed', tone: 'danger' },
} as const satisfies Record<RunStatus, object>

export const isUnderWay = ({ status }: RunListing): boolean =>
  status === 'running' || status === 'queued'

export const canResume = (run: RunListing): boolean => run.status !== 'done' && !isUnderWay(run)
