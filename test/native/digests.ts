// Prints a digest of each study's bits on the fastest kernel, or the one that JJLAB_KERNEL names.
import { createHash } from 'node:crypto'
import { KERNELS } from '../../core/kernel/backend.ts'
import { chooseKernel } from '../../core/native/choice.ts'
import { backendOf } from '../../core/native/load.ts'
import { bitsOf, STUDIES } from './studies.ts'

const { name } = chooseKernel()
for (const [title, { alike: _, ...study }] of STUDIES) {
  const bits = bitsOf(study, backendOf(name), KERNELS[name].width)
  console.log(name, createHash('sha256').update(bits.join()).digest('hex'), title)
}
