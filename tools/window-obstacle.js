import { existsSync, readFileSync, statSync } from 'node:fs'
import path from 'node:path'

const SET_USER_ID = 0o4000

export const thisMachine = {
  platform: process.platform,
  env: process.env,
  isRoot: process.getuid?.() === 0,
  /** Ubuntu, from 23.10 on, denies unknown programs the user namespaces that the sandbox needs. */
  restrictsNamespaces() {
    const setting = '/proc/sys/kernel/apparmor_restrict_unprivileged_userns'
    return existsSync(setting) && readFileSync(setting, 'utf8').trim() === '1'
  },
  runsAsRoot(file) {
    const stats = statSync(file, { throwIfNoEntry: false })
    return stats?.uid === 0 && (stats.mode & SET_USER_ID) !== 0
  },
}

/** Why Electron's window cannot open here, if it cannot. */
export function windowObstacle(runtime, machine = thisMachine) {
  const linux = machine.platform === 'linux'
  if (linux && !machine.env.DISPLAY && !machine.env.WAYLAND_DISPLAY) return 'There is no display'
  if (!runtime) return "Electron's runtime is not installed (`npx install-electron` fetches it)"
  const helper = path.join(path.dirname(runtime), 'chrome-sandbox')
  if (linux && !machine.isRoot && machine.restrictsNamespaces() && !machine.runsAsRoot(helper)) {
    return (
      "AppArmor stops Electron's sandbox on this system (an administrator can allow it by " +
      `giving ${helper} to root, with mode 4755)`
    )
  }
  return undefined
}
