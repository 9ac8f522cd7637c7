// How far rounding may move a chain's answer. It grows with the largest numbers on the way, which the answer may not
// show: metres east and north of an origin have been through Earth-centred metres.
import * as O from 'fp-ts/lib/Option.js'
import * as Chain from '../src/chain/Chain.js'
import { EQUATORIAL_RADIUS } from '../src/earth/ellipsoid.js'
import { wrapLongitude } from '../src/earth/Geodetic.js'
import { dot, type Vector } from '../src/numeric/dense.js'

/** What a pixel near (0, 0) has been rounded to, since it is a sum with the middle of the image. */
const IMAGE_SIZE = 1e4

const sizesIn = (value: Vector, space: Chain.Space, other: Chain.Space): Vector => {
  if (space === 'place') return [180, 180, EQUATORIAL_RADIUS + Math.abs(value[2]!)]
  const least = space === 'point' ? (other === 'place' ? EQUATORIAL_RADIUS : 1) : IMAGE_SIZE
  return value.map(() => Math.max(least, ...value.map(Math.abs)))
}

/** The size of the numbers that each coordinate of a chain's point stands for. */
export const inputSizes = (chain: Chain.Chain, point: Vector): Vector =>
  sizesIn(point, ...Chain.spaces({ steps: chain.steps.slice(0, 1) }))

/**
 * The same for its answer, carried through each step. Undefined if a step has no answer or no derivative.
 * `leastSize` raises the sizes of what a step takes, and of the height that it gives.
 */
export const outputSizes = (
  chain: Chain.Chain,
  point: Vector,
  time: number,
  leastSize?: (step: Chain.Step) => number,
): Vector | undefined => {
  let [value, sizes]: readonly [Vector, Vector] = [point, inputSizes(chain, point)]
  for (const step of chain.steps) {
    const one: Chain.Chain = { steps: [step] }
    const [takes, gives] = Chain.spaces(one)
    const result = O.toUndefined(Chain.apply(one)(value as never, time))
    const rows = O.toUndefined(Chain.jacobian(one)(value as never, time))
    if (!result || !rows) return undefined
    const least = leastSize?.(step) ?? 0
    const before = sizesIn(value, takes, gives).map((size, j) => Math.max(size, sizes[j]!, least))
    sizes = sizesIn(result, gives, takes).map(
      (size, i) => Math.max(size, i === 2 ? least : 0) + dot(rows[i]!.map(Math.abs), before),
    )
    value = result
  }
  return sizes
}

/** `a − b` for two answers of a chain, with longitudes the short way round. */
export const gapOf = (chain: Chain.Chain, a: Vector, b: Vector): Vector =>
  a.map((x, i) => (i === 0 && Chain.spaces(chain)[1] === 'place' ? wrapLongitude(x - b[0]!) : x - b[i]!))
