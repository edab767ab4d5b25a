// The kernel's memory, as byte offsets. Both AssemblyScript and TypeScript compile this file.
// A "vector" is 16 bytes: one number for each of four lanes, which are independent trajectories.
// A phase is a 32-bit integer in units of 2⁻³² turns, so it wraps exactly.

export const LANES = 4
export const VECTOR = 16

// ---- Header: vectors that are part of a trajectory's state
export const ZERO = 0 // two vectors, which pad sparse rows
export const RANDOM = 32 // four vectors: xoshiro128++
export const AC_PHASE = 96

// ---- Header: vectors that the host sets
export const NOISE_SCALE = 112
export const DC_CURRENT = 128
export const AC_AMPLITUDE = 144
export const AC_STEP = 160

// ---- Header: vectors that the kernel keeps between its passes
export const DRIVE = 176 // followed by a zero vector, so that it reads as a pair
export const SOURCE_FEED = 208
export const DRAIN_FEED = 224
export const CONSTANTS = 272 // twelve vectors

// ---- Header: running totals, four doubles each, which the host reads and clears
export const TOTALS = 464
export const TOTAL_SIZE = 32
export const READOUT_COUNT = 3 // totals 0 to 2 are the readout rows
export const HEAT = 3
export const MAGNETISATION_HEAT = 4
export const VORTEX_HEAT = 5
export const VORTEX_MAGNETISATION_HEAT = 6
export const COUPLING = 7 // minus the Josephson energy
export const STIFFNESS = 8 // ∂²E/∂Δx² + ∂²E/∂Δy²
export const SUPERCURRENT_X = 9
export const SUPERCURRENT_Y = 10
export const TOTAL_COUNT = 11

// ---- Header: addresses and flags (32-bit integers)
export const FLAGS = 816
export const NODES = 820
export const TWISTS = 824 // two more nodes, x then y, right after the last real one
export const NODE_PLAN = 828
export const RUNS = 832
export const RUNS_END = 836
export const READOUTS = 840
export const SOLVE = 844
export const PROJECTION_SOLVE = 848
export const TO_SOLUTION = 852 // from a node's address to its solution pair
export const TO_POTENTIAL = 856 // from a node's address to its potential record
export const LINK_SIZE = 860
export const CURRENT_SUMS = 864 // a vector for each link, or 0

// ---- Header: 32-bit floats
export const TURNS_PER_VELOCITY = 868 // dt / 2π
export const SOURCE_SHARE = 872
export const DRAIN_SHARE = 876
export const TWIST_RECORDS = 880
export const TWIST_RECORD_SIZE = 16
export const TWIST_MOBILITY = 0
export const TWIST_NOISE_GAIN = 4
export const TWIST_FEED = 8
export const TWIST_PERIOD = 12

// ---- Noise for one run of nodes or links
export const NOISE = 1024
export const RUN_LENGTH = 128
export const HEAP = NOISE + RUN_LENGTH * VECTOR

// ---- Flags
export const NOISY = 1
export const SHAPED_NOISE = 2 // Langevin: the nodes' noise gains are not all 1
export const SMALL_STEPS = 4 // Langevin: steps are noisy and under two turns
export const WITH_HEAT = 8 // RCSJ
export const HAS_TWIST = 16

// ---- Node. Its phase is θ + Δ·r, so only links that wrap see the twist.
export const NODE_SIZE = 32
export const PHASE = 0
export const VELOCITY = 16 // Langevin: the last step of θ or Δ, in turns. RCSJ: d(phase)/dt

// ---- Langevin node plan: a stream of these, each followed by pairs of (in, out) current addresses
export const PLAN_MOBILITY = 0
export const PLAN_NOISE_GAIN = 4
export const PLAN_X = 8
export const PLAN_Y = 12
export const PLAN_NEXT = 16
export const PLAN_PAIRS = 20 // at least two pairs

// ---- RCSJ potential record
export const POTENTIAL = 0
export const POTENTIAL_X = 16
export const POTENTIAL_Y = 20

// ---- Link
export const GAUGE = 0 // less a quarter turn, which the sine wants
export const FROM = 16
export const TO = 20
export const CRITICAL = 24
export const MOMENT = 28 // x of the midpoint, from the centre, times r_y
export const RX = 32
export const RY = 36
export const HARMONIC = 40
export const CONDUCTANCE = 44
export const CURRENT = 48
export const LANGEVIN_LINK_SIZE = 64
export const NOISE_CURRENT = 64 // makes a pair with CURRENT
export const AHEAD = 80 // C/dt + G/2
export const PROJECTION = 84
export const NOISE_GAIN = 88
export const RCSJ_LINK_SIZE = 96

// ---- Run: up to RUN_LENGTH links of one kind and wrap. Summing run by run also limits rounding.
export const RUN_SIZE = 20
export const RUN_KIND = 0
export const RUN_START = 4
export const RUN_END = 8
export const RUN_WRAP_X = 12
export const RUN_WRAP_Y = 16
export const ALONG_X = 0 // r = (1, 0), unit parameters, no wrap
export const ALONG_Y = 1
export const GENERAL = 2
export const WITH_HARMONIC = 3

// ---- Sparse row: a target, its end, and an even number of (address, coefficient) entries.
// A list of rows ends with a target of 0.
export const ROW_TARGET = 0
export const ROW_END = 4
export const ROW_ENTRIES = 8
export const ENTRY_SIZE = 8

/** Variance of the kernel's noise before NOISE_SCALE. */
export const NOISE_VARIANCE = 1888.125
