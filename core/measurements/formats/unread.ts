// Files that jjlab recognises and does not read, each with what to do about it.
import { viewOf } from '../arrays/binary-numbers.ts'

const PICKLE = 'a Python pickle, which jjlab never opens. Save the arrays with numpy.savez'
const [PACKED, EXPORT] = ['. Unpack it first', '. Export the data as text']
const BINARY: [signature: string, description: string][] = [
  ['\xd0\xcf\x11\xe0', 'an old .xls workbook, or one with a password. Save it as .xlsx or CSV'],
  ['\x89HDF', 'an HDF5 file whose first bytes were changed, as a transfer in text mode does'],
  ['\x0e\x03\x13\x01', 'an HDF4 file. Convert it with h4toh5'],
  ['MATLAB 5.0 MAT', 'a MATLAB file that was cut off'],
  ['MATLAB 7.3 MAT', 'a MATLAB file that was cut off'],
  ['Octave-1-', 'in Octave’s own format. Save it with -v7'],
  ['CDF\x05', 'in netCDF’s format CDF-5. Save it as netCDF-4'],
  ['TDSh', 'the index of a LabVIEW TDMS file. Open the .tdms file beside it'],
  ['\x80\x02', PICKLE],
  ['\x80\x03', PICKLE],
  ['\x80\x04\x95', PICKLE],
  ['\x80\x05\x95', PICKLE],
  ['CPYA ', `an Origin project${EXPORT}`],
  ['CPYUA ', `an Origin project${EXPORT}`],
  ['PAR1\x15', `a Parquet file${EXPORT}`],
  ['ARROW1\0', `an Arrow or Feather file${EXPORT}`],
  ['\x1f\x8b', `compressed with gzip${PACKED}`],
  ['BZh91AY', `compressed with bzip2${PACKED}`],
  ['\xfd7zXZ', `compressed with xz${PACKED}`],
  ['7z\xbc\xaf', `a 7-Zip archive${PACKED}`],
  ['%PDF-', 'a PDF document, not a table'],
  ['\x89PNG', 'a picture, not a table'],
  ['\xff\xd8\xff', 'a picture, not a table'],
]
const TEXTS: [start: RegExp, description: string][] = [
  [
    /^version https:\/\/git-lfs\.github\.com\/spec\//,
    'a Git LFS pointer, which holds no data. Fetch the file with "git lfs pull"',
  ],
  [
    /^(?:(?:\.\.\/)*\.git)?\/annex\/objects\//,
    'a git-annex pointer, which holds no data. Fetch the file with "git annex get"',
  ],
  [/^Title:.*\r?\n(?:.*\r?\n){0,3}Plotname:/, `a SPICE rawfile${EXPORT}`],
]
const INSPECTED_BYTES = 2048

/** Why the file is not read. Undefined unless it is of a known kind. */
export function unreadKind(bytes: Uint8Array, edition: number): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, INSPECTED_BYTES))
  const binary = BINARY.find(([signature]) => start.startsWith(signature))?.[1]
  if (binary) return `The file is binary: it is ${binary}.`
  if (edition < 3) return undefined
  if (isMatlab4(bytes)) return 'The file is binary: it is in the MATLAB 4 format. Save it with -v7.'
  // LTspice writes UTF-16.
  const words = start.replace(/^(?:\xff\xfe|\xef\xbb\xbf)/, '').replaceAll('\0', '')
  const text = TEXTS.find(([pattern]) => pattern.test(words))?.[1]
  return text && `The file is ${text}.`
}

/** It has no signature, but five numbers: type, rows, columns, a flag, and the length of the name. */
function isMatlab4(bytes: Uint8Array): boolean {
  if (bytes.length < 22) return false
  return [true, false].some((littleEndian) => {
    const [type, , , isComplex, length] = [0, 4, 8, 12, 16].map((at) =>
      viewOf(bytes).getUint32(at, littleEndian),
    )
    const name = String.fromCharCode(...bytes.subarray(20, 20 + Math.min(length, 100)))
    return (
      /^[0-4]0[0-5][0-2]$/.test(String(type).padStart(4, '0')) &&
      isComplex < 2 &&
      /^[A-Za-z]\w*\0$/.test(name)
    )
  })
}
