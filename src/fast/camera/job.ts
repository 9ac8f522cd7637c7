import base64 from 'assembly:./kernels/index.ts'
import { type Job, kernelModule } from '../runtime/index.js'
import type { Operand } from '../runtime/items.js'
import { loopOf, type Step } from './plain/steps.js'

const module = /* @__PURE__ */ kernelModule(base64)

interface Parts {
  readonly name: string
  readonly input: Operand
  readonly output: Operand
  /** The kernel's name and parameters. */
  readonly kernel?: readonly [string, readonly number[]]
  readonly steps: () => readonly Step[]
}

export const jobOf = ({ name, input, output, kernel, steps }: Parts): Job => ({
  name,
  inputs: [input],
  outputs: [output],
  kernel: kernel && { module, name: kernel[0], parameters: kernel[1], block: 64, isHeavy: true, inPlace: true },
  plain: loopOf(input.width, output.width, steps),
})
