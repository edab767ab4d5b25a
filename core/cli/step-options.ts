// The steps from a file's curves to those that are wanted, as flags. They apply in the order given.
import { Option, type Command } from 'commander'
import { InputError } from '../errors.ts'
import { USUAL_EXTRACTION, type Step } from '../measurements/steps/step.ts'

type StepFlag = [flags: string, help: string, read: (text: string) => Step]

const STEP_FLAGS: StepFlag[] = [
  ['--keep <from:to>', 'keep a range of x, such as "-2 uA:2 uA"; an end may be left out', keep],
  [
    '--mask <box>',
    'leave out the points in ranges of x, y and the family, as "1 uA:2 uA,5 uV:"',
    mask,
  ],
  ['--bin <width>', 'average the points in bins of x', (width) => ({ kind: 'bin', width })],
  ['--differentiate <points>', 'take the slope through this many points, such as 3', differentiate],
  ['--integrate', 'take the integral from x = 0', () => ({ kind: 'integrate' })],
  [
    '--extract-ic <threshold>',
    'Ic of each curve of a family, as "2 uV" or "0.3 Ohm,positive,retrapping"',
    extraction,
  ],
]

export function addStepOptions(command: Command): Command {
  for (const [flags, help, read] of STEP_FLAGS) {
    const option = new Option(flags, help)
    command.addOption(option).on(`option:${option.name()}`, (text: string) => {
      command.setOptionValue('steps', [...(command.getOptionValue('steps') ?? []), read(text)])
    })
  }
  return command
}

function ends(text: string, flag: string): [from?: string, to?: string] {
  const parts = text.split(':').map((end) => end.trim() || undefined)
  if (parts.length === 2) return [parts[0], parts[1]]
  throw new InputError(`"${text}" is no range. Write FROM:TO, with decimal points.`, flag)
}

function keep(text: string): Step {
  const [from, to] = ends(text, '--keep')
  return { kind: 'keep', from, to }
}

function mask(text: string): Step {
  const ranges = text.split(',').map((range) => ends(range, '--mask'))
  if (ranges.length > 3)
    throw new InputError(`"${text}" has more ranges than x, y and the family.`, '--mask')
  const [[from, to], [yFrom, yTo] = [], [familyFrom, familyTo] = []] = ranges
  return { kind: 'mask', from, to, yFrom, yTo, familyFrom, familyTo }
}

function differentiate(text: string): Step {
  if (/^\d+$/.test(text) && Number(text) >= 2)
    return { kind: 'differentiate', points: Number(text) }
  throw new InputError(
    `"${text}" is no count of points. Give a whole number from 2.`,
    '--differentiate',
  )
}

function extraction(text: string): Step {
  const [threshold, ...words] = text.split(',').map((word) => word.trim())
  return words.reduce<Step & { kind: 'criticalCurrent' }>(
    (step, word) => {
      if (word === 'both' || word === 'positive' || word === 'negative')
        return { ...step, sign: word }
      if (word === 'switching' || word === 'retrapping') return { ...step, branch: word }
      const points = /^(\d+) points?$/.exec(word)?.[1]
      if (points) return { ...step, points: Number(points) }
      throw new InputError(
        `"${word}" is none of both, positive, negative, switching, retrapping, or a count such as "3 points".`,
        '--extract-ic',
      )
    },
    { ...USUAL_EXTRACTION, threshold },
  )
}
