// Chains on the rows of a table.
import type { Chain } from '../../chain/types.js'
import { applier } from '../../fast/chain/apply.js'

/** One chain of those that are given. Their ends depend on the options, so only `Chain.check` can see that they meet. */
export const inTurn = (...chains: readonly (Chain | undefined)[]): Chain => ({
  steps: chains.flatMap((chain) => chain?.steps ?? []),
})

/** For a chain from three numbers to three. With no steps, it gives the very array that it is given. */
export const converter = (chain: Chain): ((triples: Float64Array) => Float64Array) => {
  const apply = applier(chain)
  return (triples) => {
    if (chain.steps.length === 0) return triples
    const converted = new Float64Array(triples.length)
    apply(triples, converted)
    return converted
  }
}
