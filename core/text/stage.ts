/** What the workers do while a run's progress stands still. */
export type Stage = { name: 'building' } | { name: 'factoring'; share: number }

export function describeStage(stage: Stage): string {
  if (stage.name === 'building') return 'Building the network'
  return `Factoring the matrix, ${Math.floor(100 * stage.share)}%`
}
