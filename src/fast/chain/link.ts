// Several kernels as one. A block of items goes through all of them before the next is read, so it stays in the cache.
import { itemBytes, type LinkedCall } from '../runtime/call.js'
import type { Operand } from '../runtime/items.js'
import { type Kernel, kernelIn, STAGING_BYTES, type Workspace } from '../runtime/workspace.js'
import { ownPass, type Pass } from './passes.js'

/** A multiple of every kernel's own block. */
const BLOCK = 256

/** A block between two passes. Two of them lie at the end of the staging memory, which only a heavy call reaches. */
const RELAY_BYTES = 24 * BLOCK

type Bound = (count: number, times: number, from: number, to: number) => unknown

const bind = ({ isTimed, anyStride }: Pass, kernel: Kernel, parameters: number, scratch: number): Bound => {
  if (isTimed) return (count, times, from, to) => kernel(count, parameters, scratch, times, 8, from, 24, to, 24)
  if (anyStride) return (count, _, from, to) => kernel(count, parameters, scratch, from, 24, to, 24)
  return (count, _, from, to) => kernel(count, parameters, scratch, from, to)
}

const conversion = (name: string, { type, width }: Operand): readonly Pass[] =>
  type === Float32Array ? [ownPass(name, [width])] : []

/** The call for a job with these operands. Any times come first among its inputs. */
export const linked = (inFloat64: readonly Pass[], input: Operand, output: Operand): LinkedCall => {
  const passes = [...conversion('widen', input), ...inFloat64, ...conversion('narrow', output)]
  const [inBytes, outBytes] = [itemBytes(input), itemBytes(output)]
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
      const [times, items, out] = [addresses[0]!, addresses.at(-2)!, addresses.at(-1)!]
      for (let start = 0; start < count; start += BLOCK)
        for (let i = 0, from = items + inBytes * start; i < bound.length; i++) {
          const to = i === bound.length - 1 ? out + outBytes * start : relays + (i % 2) * RELAY_BYTES
          bound[i]!(Math.min(BLOCK, count - start), times + 8 * start, from, to)
          from = to
        }
      return undefined
    }
  }
  return { link, parameters, block: Math.max(...passes.map(({ block }) => block)), inPlace: true }
}
