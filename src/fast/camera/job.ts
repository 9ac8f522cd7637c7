import { fused, plain } from 'assembly:./kernels/index.ts'
import type { Vec3 } from '../../algebra/Vec3.js'
import { type Job, kernelModule } from '../runtime/index.js'
import type { Operand } from '../runtime/items.js'
import { BLOCK } from './kernels/layout.js'

export const module = /* @__PURE__ */ kernelModule(fused, plain)

/** A pure function of one item. A pair comes with a 0 after it. */
export type Pure = (item: Vec3) => readonly number[] | undefined

interface Parts {
  readonly name: string
  readonly input: Operand
  readonly output: Operand
  readonly kernel: string
  /** Without them there is only the plain loop. */
  readonly parameters: readonly number[] | undefined
  /** Called on first use, since the kernel usually runs instead. */
  readonly makePure: () => Pure
}

/** An item with no answer, or one that is not finite, is NaN throughout. */
export const loopOf = (inWidth: number, outWidth: number, makePure: () => Pure): Job['plain'] => {
  let pure: Pure | undefined
  return (count, from, to) => {
    pure ??= makePure()
    for (let i = 0; i < count; i++) {
      const answer = pure([from[inWidth * i]!, from[inWidth * i + 1]!, inWidth > 2 ? from[inWidth * i + 2]! : 0])
      let isFinite = answer !== undefined
      for (let k = 0; isFinite && k < outWidth; k++) isFinite = Number.isFinite((to[outWidth * i + k] = answer![k]!))
      if (!isFinite) to.fill(NaN, outWidth * i, outWidth * (i + 1))
    }
  }
}

export const jobOf = ({ name, input, output, kernel, parameters, makePure }: Parts): Job => ({
  name,
  inputs: [input],
  outputs: [output],
  kernel: parameters && { module, name: kernel, parameters, block: BLOCK, isHeavy: true, inPlace: true },
  plain: loopOf(input.width, output.width, makePure),
})
