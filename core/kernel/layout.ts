// The kernel's memory, as byte offsets. Both AssemblyScript and TypeScript compile this file.
// Each offset is the one before it plus the size of what that one holds.
//
// A vector holds one number for each of four lanes, which are independent trajectories. A word is
// one 32-bit integer, float or address, and serves all lanes. Vectors start on multiples of their
// size. A phase is a 32-bit integer in units of 2⁻³² turns, so it wraps exactly.

export const LANES = 4
export const WORD = 4
export const VECTOR = LANES * WORD

// ---- Totals: sums in double precision, which the host reads and clears. These are indices.
export const READOUT_COUNT = 3 // the first totals add up the rows at READOUTS
export const HEAT = READOUT_COUNT
export const MAGNETISATION_HEAT = HEAT + 1
export const VORTEX_HEAT = MAGNETISATION_HEAT + 1
export const VORTEX_MAGNETISATION_HEAT = VORTEX_HEAT + 1
export const BINDING_ENERGY = VORTEX_MAGNETISATION_HEAT + 1 // minus the Josephson energy E
export const MAGNETIC_ENERGY = BINDING_ENERGY + 1
export const SLOW_MAGNETIC_ENERGY = MAGNETIC_ENERGY + 1
export const TWIST_CURVATURE = SLOW_MAGNETIC_ENERGY + 1 // ∂²E/∂Δx² + ∂²E/∂Δy²
export const TWIST_CURVATURE_X = TWIST_CURVATURE + 1 // the first of those two
export const TWIST_CURVATURE_XY = TWIST_CURVATURE_X + 1
export const SUPERCURRENT_X = TWIST_CURVATURE_XY + 1 // −∂E/∂Δx
export const SUPERCURRENT_Y = SUPERCURRENT_X + 1
export const TOTAL_COUNT = SUPERCURRENT_Y + 1
export const TOTAL_SIZE = 2 * VECTOR

// ---- Twist record: words that describe the twist along one axis
export const TWIST_MOBILITY = 0
export const TWIST_NOISE_GAIN = TWIST_MOBILITY + WORD
export const TWIST_FEED = TWIST_NOISE_GAIN + WORD // the force on the twist at unit drive
export const TWIST_PERIOD = TWIST_FEED + WORD
export const TWIST_RECORD_SIZE = TWIST_PERIOD + WORD

// ---- Header: two vectors of zeros, at which the unused entries of sparse rows point
export const ZERO = 0

// ---- Header: vectors of a trajectory's state. Checkpoints hold them in this order.
export const RANDOM_STATE = ZERO + 2 * VECTOR // the four words of xoshiro128++
export const AC_PHASE = RANDOM_STATE + 4 * VECTOR
export const STATE_END = AC_PHASE + VECTOR

// ---- Header: vectors that the host sets from the conditions
export const NOISE_SCALE = STATE_END
export const DC_CURRENT = NOISE_SCALE + VECTOR
export const AC_AMPLITUDE = DC_CURRENT + VECTOR
export const AC_STEP = AC_AMPLITUDE + VECTOR
export const AC_LEAD = AC_STEP + VECTOR // from AC_PHASE to the phase of the drive, plus a quarter turn

// ---- Header: vectors that the kernel keeps between its passes
export const DRIVE = AC_LEAD + VECTOR // then zeros, which are the second right-hand side's drive
export const SOURCE_FEED = DRIVE + 2 * VECTOR // Langevin: the current into one source node
export const DRAIN_FEED = SOURCE_FEED + VECTOR
export const CONSTANTS = DRAIN_FEED + VECTOR // see assembly/vector.ts
export const TOTALS = CONSTANTS + 16 * VECTOR

// ---- Header: flags and addresses
export const FLAGS = TOTALS + TOTAL_COUNT * TOTAL_SIZE
export const NODES = FLAGS + WORD
export const TWISTS = NODES + WORD // two more nodes, x then y, right after the last real one
export const NODE_PLANS = TWISTS + WORD
export const VISITS = NODE_PLANS + WORD
export const RUN_SUMS = VISITS + WORD // Langevin: a record of sums for each run, in the runs' order
export const RUNS = RUN_SUMS + WORD
export const RUNS_END = RUNS + WORD
export const READOUTS = RUNS_END + WORD // sparse rows
export const SOLVE = READOUTS + WORD // sparse rows
export const PROJECTION_SOLVE = SOLVE + WORD // sparse rows, or 0 where SOLVE serves for both
export const DENSE_SOLVE = PROJECTION_SOLVE + WORD // under screening: panels that follow SOLVE
export const CLOSING_SOLVE = DENSE_SOLVE + WORD // and sparse rows that follow those
export const SOLUTION_OFFSET = CLOSING_SOLVE + WORD // from a node to its pair of solutions
export const POTENTIAL_OFFSET = SOLUTION_OFFSET + WORD // from a node to its potential record
export const DETAILS_OFFSET = POTENTIAL_OFFSET + WORD // from a link to each of its other records
export const GAUGE_OFFSET = DETAILS_OFFSET + WORD
export const CURRENT_OFFSET = GAUGE_OFFSET + WORD
export const HISTORY_OFFSET = CURRENT_OFFSET + WORD
export const LINK_SIZE = HISTORY_OFFSET + WORD
export const CURRENT_SUMS = LINK_SIZE + WORD // a vector for each link, or 0 where none are kept
export const VOLTAGE_LOG = CURRENT_SUMS + WORD // a vector for each step of a call, or 0
export const BRANCHES = VOLTAGE_LOG + WORD // a record for each link, or 0 where γ is D q − A

// ---- Header: floats
export const TURNS_PER_VELOCITY = BRANCHES + WORD // dt / 2π
export const SOURCE_SHARE = TURNS_PER_VELOCITY + WORD // one over the number of source nodes
export const DRAIN_SHARE = SOURCE_SHARE + WORD
export const EMF_PER_FLUX = DRAIN_SHARE + WORD // 2π / (a dt)
export const EMF_PER_MEAN_FLUX = EMF_PER_FLUX + WORD // 2π m / (a dt)
export const EMF_PER_FLUX_RATE = EMF_PER_MEAN_FLUX + WORD // −b / a
export const MEAN_FLUX_PER_EMF = EMF_PER_FLUX_RATE + WORD // a dt / (2π (1 + m))
export const GAP = MEAN_FLUX_PER_EMF + WORD
export const GAP_STEEPNESS = GAP + WORD // 2 / (gapWidth × gap × ln 2)
export const SUBGAP_SHARE = GAP_STEEPNESS + WORD // 1 / subgap
export const TWIST_RECORDS = SUBGAP_SHARE + WORD // x, then y
const HEADER_END = TWIST_RECORDS + 2 * TWIST_RECORD_SIZE

// ---- Vectors in which the native kernel keeps what WebAssembly has as global variables
export const CACHE_LINE = 64
export const GLOBALS = (HEADER_END + CACHE_LINE - 1) & -CACHE_LINE

// ---- The noise for one run of nodes or links. All else is allocated from HEAP on.
export const RUN_LENGTH = 128
export const NOISE = GLOBALS + 32 * VECTOR
export const HEAP = NOISE + RUN_LENGTH * VECTOR

// ---- The bits of FLAGS
export const NOISY = 1 << 0
export const SHAPED_NOISE = 1 << 1 // Langevin: the nodes' noise gains are not all 1
export const SMALL_STEPS = 1 << 2 // Langevin: steps are noisy and under two turns
export const WITH_HEAT = 1 << 3 // RCSJ
export const HAS_TWIST = 1 << 4
export const HAS_GAP = 1 << 5
export const SCREENED = 1 << 6 // the solve gives the links' currents too
export const EXTRAPOLATES = 1 << 7 // RSJ: the supercurrent follows the rule of Adams and Bashforth

// ---- Node. Checkpoints hold these records as they are.
export const PHASE = 0 // θ + Δ·r, so that only links that wrap see the twist
export const VELOCITY = PHASE + VECTOR // Langevin: the last step of θ, in turns. RCSJ: d PHASE/dt
export const NODE_SIZE = VELOCITY + VECTOR

// ---- Langevin node plan. It ends in two or more pairs of addresses: a current in, a current out.
export const PLAN_MOBILITY = 0
export const PLAN_NOISE_GAIN = PLAN_MOBILITY + WORD
export const PLAN_X = PLAN_NOISE_GAIN + WORD
export const PLAN_Y = PLAN_X + WORD
export const PLAN_NEXT = PLAN_Y + WORD
export const PLAN_PAIRS = PLAN_NEXT + WORD
export const PAIR_IN = 0
export const PAIR_OUT = PAIR_IN + WORD
export const PAIR_SIZE = PAIR_OUT + WORD

// ---- RCSJ potential record: dθ/dt centred on the step, and the node's position
export const POTENTIAL = 0
export const POTENTIAL_X = POTENTIAL + VECTOR
export const POTENTIAL_Y = POTENTIAL_X + WORD

// ---- Link. It has up to five records, each in an array of its own with the stride LINK_SIZE. So a pass
// loads only what it uses, and writes back only what it changes. The first holds these words.
export const FROM = 0
export const TO = FROM + WORD
export const CRITICAL_CURRENT = TO + WORD // ic, or with a transparency ic N
export const MOMENT_ARM = CRITICAL_CURRENT + WORD // x_e r_y, with x_e measured from the centre
export const LANGEVIN_LINK_SIZE = MOMENT_ARM + WORD
export const CONDUCTANCE = LANGEVIN_LINK_SIZE
export const SOLVE_WEIGHT = CONDUCTANCE + WORD // C/dt + G/2
export const PROJECTION_WEIGHT = SOLVE_WEIGHT + WORD // the link's weight in the second solve
export const NOISE_GAIN = PROJECTION_WEIGHT + WORD
export const RCSJ_LINK_SIZE = NOISE_GAIN + WORD

// ---- At DETAILS_OFFSET: words that a plain link along x or y does without. Four fit.
export const RX = 0
export const RY = RX + WORD
export const SHAPE = RY + WORD // by the link's kind: its harmonic, or 1 − its transparency
export const HALF_WIDTH = SHAPE + WORD // of a wide junction: x, as a phase

// ---- At GAUGE_OFFSET: a vector
export const GAUGE = 0 // A_e plus the junction's offset, less the quarter turn that `sine` wants

// ---- At CURRENT_OFFSET: one vector, or two under RCSJ dynamics
export const CURRENT = 0 // Langevin: Is. RCSJ: Is + In + G D u
export const NOISE_CURRENT = CURRENT + VECTOR // In. With CURRENT it feeds a pair of solves

// ---- At HISTORY_OFFSET: two vectors from earlier steps, if any are needed. Checkpoints hold them.
export const LAST_SUPERCURRENT = 0
export const EARLIER_SUPERCURRENT = LAST_SUPERCURRENT + VECTOR
export const LAST_DRAW = LAST_SUPERCURRENT // with a gap, which only RCSJ dynamics has
export const LAST_AMPLITUDE = EARLIER_SUPERCURRENT

// ---- The inductive step has no heat current, and uses some of those places for something else
export const UNFED_RATE = NOISE_CURRENT // w − k (Is + In + G g w): the next w, if I were 0
export const COMPLIANCE = PROJECTION_WEIGHT // k
export const FLUX_PER_NOISE = MOMENT_ARM // see `measureEnergy`
export const STEP_NOISE = GAUGE + VECTOR // the latest step's draw of noise, over √g

// ---- Branch: a link's own state in the inductive step. Checkpoints hold these records as they are.
export const JUNCTION_PHASE = PHASE // γ less the junction's offset, plus a quarter turn
export const JUNCTION_RATE = JUNCTION_PHASE + VECTOR
export const FLUX = JUNCTION_RATE + VECTOR // Φ, in turns
export const MEAN_FLUX = FLUX + VECTOR // Ψ, in turns. During a call, see `fluxEmf`
export const BRANCH_CURRENT = MEAN_FLUX + VECTOR
export const BRANCH_SIZE = BRANCH_CURRENT + VECTOR

// ---- Run: up to RUN_LENGTH links of one kind and wrap. Summing run by run also limits rounding.
export const RUN_KIND = 0
export const RUN_START = RUN_KIND + WORD
export const RUN_END = RUN_START + WORD
export const RUN_WRAP_X = RUN_END + WORD
export const RUN_WRAP_Y = RUN_WRAP_X + WORD
export const RUN_SIZE = RUN_WRAP_Y + WORD

// ---- Langevin visit: a run's turn within a step. The list is in order, and ends with a run of 0.
export const VISIT_RUN = 0
export const VISIT_AFTER = VISIT_RUN + WORD // the nodes below this one must have moved
export const VISIT_SUMS = VISIT_AFTER + WORD
export const VISIT_SIZE = VISIT_SUMS + WORD

// ---- Langevin sums over one run
export const SUM_FORCE_X = 0
export const SUM_FORCE_Y = SUM_FORCE_X + VECTOR
export const SUM_MOMENT = SUM_FORCE_Y + VECTOR
export const SUM_HEAT = SUM_MOMENT + VECTOR
export const SUMS_SIZE = SUM_HEAT + VECTOR

// ---- The kinds of link, from the simplest on
export const ALONG_X = 0 // r = (1, 0), standard parameters, no wrap
export const ALONG_Y = ALONG_X + 1
export const GENERAL = ALONG_Y + 1
export const WITH_HARMONIC = GENERAL + 1
export const WITH_TRANSPARENCY = WITH_HARMONIC + 1
export const WIDE_WITH_TRANSPARENCY = WITH_TRANSPARENCY + 1

// ---- Sparse row: target = Σ coefficient × the vector at an address, over an even number of
// entries. A list of rows ends with a target of 0.
export const ROW_TARGET = 0
export const ROW_END = ROW_TARGET + WORD
export const ROW_ENTRIES = ROW_END + WORD
export const ENTRY_ADDRESS = 0
export const ENTRY_COEFFICIENT = ENTRY_ADDRESS + WORD
export const ENTRY_SIZE = ENTRY_COEFFICIENT + WORD

// ---- Panel: some rows of a dense matrix, column by column. A list of them ends with a target of 0.
export const PANEL_ROWS = 8
export const PANEL_TARGET = 0
export const PANEL_SOURCE = PANEL_TARGET + WORD
export const PANEL_SOURCE_END = PANEL_SOURCE + WORD
export const PANEL_COEFFICIENTS = PANEL_SOURCE_END + WORD

/** Variance of the kernel's noise before NOISE_SCALE. */
export const NOISE_VARIANCE = 1888.125
