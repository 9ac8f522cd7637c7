// Chains in bulk. They work in float64, whatever the arrays hold.
import * as E from 'fp-ts/lib/Either.js'
import { check, checkStorable, errorAt, isStepMoving } from '../../chain/check.js'
import type { Chain } from '../../chain/types.js'
import { spanOf } from '../deskew.js'
import { type Items, type Job, operand, run, runnerOf } from '../runtime/index.js'
import type { Operand } from '../runtime/items.js'
import { jobOf, joined, type Leg } from './legs.js'

const legFor = (name: string, chain: Chain, times?: Operand): Leg => {
  const [checked, moving] = [check(chain), chain.steps.findIndex(isStepMoving)]
  if (E.isLeft(checked)) throw new RangeError(`Fast.${name}: ${checked.left.message}`)
  if (moving < 0 || times) return joined(chain.steps, times && spanOf(times))
  const { message } = errorAt(chain, moving, 'needs-time', 'needs a time: use Fast.applyAt, or Chain.at')
  throw new RangeError(`Fast.${name}: ${message}`)
}

export const applyJob = (chain: Chain, points: Items, out: Items): Job => ({
  ...jobOf('apply', legFor('apply', chain), points, out),
  holdsFunctions: E.isLeft(checkStorable(chain)),
})

export const applyAtJob = (chain: Chain, times: Items, points: Items, out: Items): Job => {
  const when = operand('times', times, 1)
  return {
    ...jobOf('applyAt', legFor('applyAt', chain, when), points, out, when),
    holdsFunctions: E.isLeft(checkStorable(chain)),
  }
}

/** `apply` for many batches. The chain is made ready once, on the first. */
export const applier = (chain: Chain): ((points: Items, out: Items) => void) => {
  let leg: Leg | undefined
  return (points, out) => {
    run(jobOf('apply', (leg ??= legFor('apply', chain)), points, out))
  }
}

/**
 * `Chain.apply` of each point, with NaN where that gives none. A pixel is two numbers, and anything else three. Each step
 * is as accurate as its own batch function. A chain that fails `Chain.check`, or that moves, is a `RangeError`.
 */
export const apply = /* @__PURE__ */ runnerOf(applyJob)

/** `apply` for a chain that moves: every moving step is taken at each point's own time, as for a sweep of a lidar. */
export const applyAt = /* @__PURE__ */ runnerOf(applyAtJob)
