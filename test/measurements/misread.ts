// One file for each rule that came with the second edition of the rules of reading.
import { jitter, lines, qcodesDatabase, range, tabulate } from './samples.ts'

const sweep = range(-3, 3, 13)
const cooldown = range(8, 2, 13).map((kelvin) => [kelvin, 0, kelvin * 3])
const fieldSweep = range(0, 900, 10).map((oersted, i) => [2 + 0.002 * jitter(i), oersted, 6 + i])

export const MISREAD = {
  buffered: qcodesDatabase([
    {
      name: 'there and back',
      units: { bias: 'A', x: 'V', stage: 'K' },
      rows: [
        ...[1, 2, 2, 1].map((bias, i) => [bias, 10 * i, null]),
        ...[1, 2, 2, 1].map((bias, i) => [bias, null, 4 + i / 1000]),
      ],
    },
  ]),
  capitals: tabulate(
    'BIAS_UA\tSIGNAL (MV)',
    sweep.map((i) => [i, i ** 3]),
  ),
  capitalUnitRow: tabulate(
    'CURRENT\tVOLTAGE\nNA\tUV',
    sweep.map((i) => [i, i ** 3]),
  ),
  rowIndex: tabulate(
    '"I (uA)"\t"V (mV)"',
    sweep.map((i, row) => [`"${row + 1}"`, i, i ** 3]),
  ),
  noReading: tabulate(
    'I (A)\tV (V)',
    sweep.map((i) => [i, { 1: '-1.0E+99', 2: '9.99999E+9' }[i] ?? i ** 3]),
  ),
  comments: tabulate(
    'Bias\tSignal\tSignal\nuA\tmV\tmV\n\t1.5\t3',
    sweep.map((i) => [i, i ** 3, 2 * i ** 3]),
  ),
  rows: lines(sweep.join(','), sweep.map((i) => i ** 3).join(',')),
  spice: tabulate(
    'time\ti(v1)\tV(A)',
    sweep.map((i, row) => [row, i, i ** 3]),
  ),
  mixed: tabulate('T (K)\tB (Oe)\tR (Ohm)', [...cooldown, ...fieldSweep]),
  stray: tabulate(
    'I (uA)\tV (uV)',
    sweep.map((i, row) => [row === 9 ? -3 : i, i ** 3]),
  ),
  wandering: tabulate(
    'T (K)\tR (Ohm)',
    [...range(9, 6, 9), ...range(6.3, 7.5, 5), ...range(7, 1, 13)].map((t) => [t, t * t]),
  ),
  compound: tabulate(
    'T (K)\tkappa (W/mK)\tother (W/m/K)\tL (pH)\tgap (meV)\twait (msec)',
    range(1, 4, 7).map((t) => [t, t ** 3, t, t, t, t]),
  ),
  header: tabulate(
    'Temperature: 4.2 K\nI (uA)\tV (uV)',
    sweep.map((i) => [i, i ** 3]),
  ),
}
