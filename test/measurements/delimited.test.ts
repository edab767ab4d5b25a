import { describe, expect, test } from 'vitest'
import { lines, namesOf, read, unitsOf, valuesOf } from './samples.ts'

const CLEAN = lines('T (K),I (µA)', '1.5,-0.25', '2.5,0.5', '3.5,1250')
const VALUES = [
  [1.5, 2.5, 3.5],
  [-0.25, 0.5, 1250],
]
const ROWS = ['1.5\t-0.25', '2.5\t0.5', '3.5\t1250']
const withCommas = (delimiter) => CLEAN.replaceAll(',', delimiter).replaceAll('.', ',')

describe('the same numbers and units come from', () => {
  test.each(
    Object.entries({
      'a byte-order mark': `\ufeff${CLEAN}`,
      'UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
      'big-endian UTF-16 without a mark': Buffer.from(CLEAN, 'utf16le').swap16(),
      'Windows-1252': Buffer.from(CLEAN, 'latin1'),
      'old Mac line ends': CLEAN.replaceAll('\n', '\r'),
      'no last line end': CLEAN.trimEnd(),
      'zeros after a power cut': `${CLEAN}\0\0\0\0\0\0\0\0`,
      spaces: CLEAN.replaceAll(',', ' '),
      'a comma and a space': CLEAN.replaceAll(',', ', '),
      'semicolons and decimal commas': withCommas(';'),
      'tabs and decimal commas': withCommas('\t'),
      'spaces and decimal commas': withCommas('  '),
      'quoted decimal commas': lines(
        '"T (K)","I (µA)"',
        '"1,5","-0,25"',
        '"2,5","0,5"',
        '"3,5","1250"',
      ),
      'thousands separators': CLEAN.replace('1250', '"1,250.0"'),
      'Fortran exponents': lines(
        'T (K)  I (µA)',
        '0.15D+01 -2.5d-1',
        '.25E1 0.5+000',
        '3.5 0.125+004',
      ),
      'typographic minus signs': CLEAN.replace('-', '−'),
      'a delimiter after each line': CLEAN.replaceAll('\n', ',\n'),
      'titles and settings': `Array 7, second cooldown\nGain,100\n\n${CLEAN}`,
      'more settings than rows': `${'Setting,12\n'.repeat(40)}${CLEAN}`,
      'a commented header': `# measured on Monday\n# ${CLEAN}`,
      'a header with other delimiters': lines('# T (K), I (µA)', ...ROWS).replaceAll('\t', ' '),
      'names with spaces between spaces': lines(
        'Sample temperature (K) Bias current (µA)',
        ...ROWS,
      ).replaceAll('\t', ' '),
      'square brackets': lines('T [K]\tI [µA]', ...ROWS),
      slashes: lines('T / K\tI/µA', ...ROWS),
      'a row of units': lines('T\tI', 'K\tµA', ...ROWS),
      'a row of bracketed units': lines('T I', '(K) [µA]', ...ROWS).replaceAll('\t', ' '),
      "Origin's three header rows": lines(
        'Temperature\tCurrent',
        'K\tµA',
        'stage\tsample A',
        ...ROWS,
      ),
      'a rule below the header': lines('T (K)\tI (µA)', '-----\t-----', ...ROWS),
      'blank lines': CLEAN.replaceAll('\n', '\n\n,\n'),
      'tabs that only align': lines(
        'T (K)\tI (µA)',
        ...ROWS.map((row) => row.replace('\t', '\t\t')),
      ),
      'remarks after the rows': lines('T (K) I (µA)', '1.5 -0.25 # first', '2.5 0.5', '3.5 1250'),
    }),
  )('%s', async (_, content) => {
    const table = await read(content)
    expect([valuesOf(table), unitsOf(table), table.omitted]).toEqual([VALUES, ['K', 'µA'], []])
  })
})

describe('the header', () => {
  test.each([
    ['Operator,Kim\nT,V\n1.5,2\n2.5,3\n', ['T', 'V']],
    ['Angle\t0\n1.5\t2\n2.5\t3\n', [null, null]],
    ['Field\t0.1\t0.2\n1.5\t2\t3\n2.5\t3\t4\n', ['Field', '0.1', '0.2']],
    [',10,20\n0.5,1.5,2\n1,2.5,3\n', [null, '10', '20']],
    ['Chip,A\nGain,100\nWhen,R\n10:00:00,2.5\n10:00:01,3.5\n', ['When', 'R']],
    ['25 mK cooldown\nT R\n1.5 2\n2.5 3\n', ['T', 'R']],
    ['2\n1.5 2\n2.5 3\n', [null, null]],
    [',a,b\n0,1.5,2\n1,2.5,3\n', [null, 'a', 'b']],
    ['"R, cold","two\nlines"\n1.5,2\n2.5,3\n', ['R, cold', 'two\nlines']],
    ['Resistance (Ohm)\n1.5\n2.5\n', ['Resistance (Ohm)']],
    ['A sweep of the gate\n1.5 2\n2.5 3\n', [null, null]],
    ['Date,R\n2024-01-02 10:00:00,2.5\n2024-01-02 10:00:01,3.5\n', ['Date', 'R']],
    ['Sample\tR\nchip 1\t2.5\nchip 2\t3.5\n', ['Sample', 'R']],
  ])('of %j', async (text, names) => {
    const table = await read(text)
    expect([namesOf(table), table.rowCount]).toEqual([names, 2])
  })

  test('can be named by its line', async () => {
    const table = await read('0.1\t0.2\n5\t6\n7\t8\n', { headerLine: 1 })
    expect([namesOf(table), valuesOf(table)]).toEqual([
      ['0.1', '0.2'],
      [
        [5, 7],
        [6, 8],
      ],
    ])
  })
})

describe('irregular rows', () => {
  test('are kept and reported when they are short or long, or hold a bad cell', async () => {
    const table = await read(lines('a,b,c', '1.5,2,3', '4,5', '6,7,8,9', '10,OVER,12', '13,,15'))
    expect(valuesOf(table)).toEqual([
      [1.5, 4, 6, 10, 13],
      [2, 5, 7, null, null],
      [3, null, 8, 12, 15],
    ])
    expect(table.warnings.join('\n')).toMatch(
      /few cells on line 3.*\n.*More cells.*line 4.*\n.*"b" on line 5, such as "OVER"/,
    )
  })

  test.each([
    [lines('    a     b     c', '  1.5   2.5   3.5', '  4.5         6.5')],
    [lines('a b c', '1.5 2.5 3.5', '4.5  6.5')],
  ])('keep a gap between spaces in its column', async (text) => {
    expect(valuesOf(await read(text))).toEqual([
      [1.5, 4.5],
      [2.5, null],
      [3.5, 6.5],
    ])
  })

  test('are reported by line when they are left out', async () => {
    const table = await read(
      lines('T (K),R', '1.5,2', '# 2,9', 'T (K),R', '2.5,3', 'lost lock', '3.5,4', 'Mean,3'),
    )
    expect(valuesOf(table)).toEqual([
      [1.5, 2.5, 3.5],
      [2, 3, 4],
    ])
    expect(table.omitted.map(({ from, reason }) => [from, reason])).toEqual([
      [3, 'a comment'],
      [4, 'the header again'],
      [6, 'not a row of numbers'],
      [8, 'not a row of numbers'],
    ])
  })

  test('of another table are not mixed in', async () => {
    const text = lines(
      'T (K),R (Ohm)',
      '1.5,2',
      '2.5,3',
      '3.5,4',
      '',
      'T (mK),R (Ohm)',
      '100.5,7',
      '200.5,8',
    )
    const table = await read(text)
    expect([table.rowCount, table.omitted]).toMatchObject([
      3,
      [{ from: 7, to: 8, reason: 'another table' }],
    ])
    expect(valuesOf(await read(text, { part: '2' }))).toEqual([
      [100.5, 200.5],
      [7, 8],
    ])
  })
})

describe('a last line that was cut off', () => {
  const fixed = ['1.0,1.25e-06', '2.0,1.50e-06', '3.0,1.75e-06', '4.0,2.25e-06']

  test.each(Array.from({ length: fixed[3].length - 1 }, (_, i) => fixed[3].slice(0, i + 1)))(
    'at %j gives no wrong number',
    async (last) => {
      const table = await read(lines('t,I', ...fixed.slice(0, 3)) + last)
      expect(valuesOf(table)[1].filter((value) => value !== null)).toEqual([
        1.25e-6, 1.5e-6, 1.75e-6,
      ])
      expect(table.omitted.length + table.warnings.length).toBe(1)
    },
  )

  test('is told by its lost exponent where the format varies', async () => {
    const table = await read('t,I\n1,2e-06\n2,2.25e-06\n3,2.5e-0')
    expect(table.omitted).toMatchObject([{ from: 4, reason: 'cut off mid-write' }])
  })

  test('is kept with a warning where nothing tells', async () => {
    const table = await read('t,I\n1,2.5\n2,2.125\n3,2.7')
    expect([table.rowCount, table.warnings]).toEqual([
      3,
      [expect.stringMatching(/Line 4 has no line end/)],
    ])
  })
})

describe('an ambiguous file', () => {
  test('is refused until the decimal mark is chosen', async () => {
    const text = lines('a\tb', '1,234\t5', '2,345\t6')
    await expect(read(text)).rejects.toThrow(
      /"1,234" on line 2.*--decimal comma.*1\.234.*--decimal point.*1234/,
    )
    expect(valuesOf(await read(text, { decimal: 'comma' }))[0]).toEqual([1.234, 2.345])
    expect(valuesOf(await read(text, { decimal: 'point' }))[0]).toEqual([1234, 2345])
  })

  test('is settled by one telling cell, however late', async () => {
    const table = await read(`a\tb\n${'1,234\t5\n'.repeat(2000)}0,5\t6\n`)
    expect(table.columns[0].values[0]).toBe(1.234)
  })

  test('may hold one column with decimal commas', async () => {
    const text = lines('R (Ohm)', '1,5', '2,05')
    await expect(read(text)).rejects.toThrow(/two whole numbers, or one with a decimal comma/)
    expect(valuesOf(await read(text, { delimiter: 'tab' }))).toEqual([[1.5, 2.05]])
  })

  test('is refused where commas mark both decimals and columns', async () => {
    await expect(read(lines('T,R', '1,5,2,25', '2,5,3,75'))).rejects.toThrow(
      /both decimals and columns/,
    )
  })
})
