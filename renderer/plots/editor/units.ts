/** A unit as a field shows it. A reduced unit is too long for that, and follows from the axis. */
export const shortUnit = (unit = ''): string => (unit.startsWith('$') ? '' : unit)
