// Several kernels as one. A block of items goes through all of them before the next is read, so it stays in the cache.
import type { LinkedCall } from '../runtime/call.js'
import { type Kernel, kernelIn, STAGING_BYTES, type Workspace } from '../runtime/workspace.js'
import type { Pass } from './passes.js'

/** A multiple of every kernel's own block. */
const BLOCK = 256

/** A block between two passes. Two of them lie at the end of the staging memory, which only a heavy call reaches. */
const RELAY_BYTES = 24 * BLOCK

/** The numbers in an item at each end, and whether the items' times come before them. */
export interface Ends {
  readonly takes: number
  readonly gives: number
  readonly isTimed: boolean
}

type Bound = (count: number, times: number, from: number, to: number) => unknown

const bind = ({ isTimed, anyStride }: Pass, kernel: Kernel, parameters: number, scratch: number): Bound => {
  if (isTimed) return (count, times, from, to) => kernel(count, parameters, scratch, times, 8, from, 24, to, 24)
  if (anyStride) return (count, _, from, to) => kernel(count, parameters, scratch, from, 24, to, 24)
  return (count, _, from, to) => kernel(count, parameters, scratch, from, to)
}

export const linked = (passes: readonly Pass[], { takes, gives, isTimed }: Ends): LinkedCall => {
  let length = 0
  const offsets = passes.map(({ parameters }) => (length += parameters.length) - parameters.length)
  const parameters = new Float64Array(length)
  passes.forEach((pass, i) => {
    parameters.set(pass.parameters, offsets[i])
  })

  const link = (workspace: Workspace): Kernel | undefined => {
    const kernels = passes.map(({ module, name }) => kernelIn(workspace, module, name))
    if (!kernels.every((kernel) => kernel !== undefined)) return undefined
    const bound = passes.map((pass, i) =>
      bind(pass, kernels[i]!, workspace.parameters + 8 * offsets[i]!, workspace.scratch),
    )
    const relays = workspace.staging + STAGING_BYTES - 2 * RELAY_BYTES
    return (count, _, __, ...addresses) => {
      const [times, items, out] = [addresses[0]!, addresses[Number(isTimed)]!, addresses.at(-1)!]
      for (let start = 0; start < count; start += BLOCK)
        for (let i = 0, from = items + 8 * takes * start; i < bound.length; i++) {
          const to = i === bound.length - 1 ? out + 8 * gives * start : relays + (i % 2) * RELAY_BYTES
          bound[i]!(Math.min(BLOCK, count - start), times + 8 * start, from, to)
          from = to
        }
      return undefined
    }
  }
  return { link, parameters, block: Math.max(...passes.map(({ block }) => block)), inPlace: true }
}
