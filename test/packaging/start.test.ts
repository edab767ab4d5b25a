import { expect, it } from 'vitest'
import { windowObstacle } from '../../tools/window-obstacle.js'

const ubuntu = {
  platform: 'linux',
  env: { DISPLAY: ':0' },
  isRoot: false,
  restrictsNamespaces: () => true,
  runsAsRoot: () => false,
}

it('names AppArmor and its cure where it would stop the sandbox, and only there', () => {
  expect(windowObstacle('dist/electron', ubuntu)).toMatch(/AppArmor.*chrome-sandbox to root/)
  for (const change of [
    { restrictsNamespaces: () => false },
    { runsAsRoot: (file) => file.endsWith('chrome-sandbox') },
    { isRoot: true },
    { platform: 'darwin' },
  ])
    expect(windowObstacle('dist/electron', { ...ubuntu, ...change })).toBeUndefined()
})

it('names a missing display or runtime', () => {
  expect(windowObstacle('dist/electron', { ...ubuntu, env: {} })).toMatch(/no display/)
  expect(windowObstacle(undefined, ubuntu)).toMatch(/install-electron/)
})
