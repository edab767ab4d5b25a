function besselI0(x) {
  let [total, term] = [1, 1]
  for (let k = 1; k < 200; k++) total += term *= (x / 2 / k) ** 2
  return total
}

/** The voltage of one overdamped junction with noise (Ambegaokar and Halperin). */
export function thermalVoltage(current, temperature) {
  const steps = 4000
  let integral = 0
  for (let k = 0.5; k < steps; k++) {
    const x = (2 * Math.PI * k) / steps
    integral +=
      Math.exp((-current * x) / temperature) * besselI0((2 * Math.sin(x / 2)) / temperature)
  }
  return (
    (temperature * (1 - Math.exp((-2 * Math.PI * current) / temperature))) /
    ((2 * Math.PI * integral) / steps)
  )
}

export const squid = (second = {}) => ({
  kind: 'custom',
  islands: [
    { x: 0, y: 0 },
    { x: 1, y: 0 },
    { x: 0, y: 1 },
    { x: 1, y: 1 },
  ],
  junctions: [
    { from: 0, to: 1 },
    { from: 2, to: 3, ...second },
  ],
  terminals: { source: [0, 2], drain: [1, 3] },
})
