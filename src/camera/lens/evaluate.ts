// Takes a point through the stages of a lens, and its derivatives with it by the chain rule.
import { type Depth, width } from 'lens:pure'
import type { Stage } from './stages.js'

/** Where the derivatives start in `io`. After `(u, v)`, each pair is those of u and v by one coordinate or parameter. */
export const BY_POINT = 2
export const BY_PARAMETERS = 8

/** What one formula reads and writes. Nothing is left in it from one call to the next. */
const own = /* @__PURE__ */ new Float64Array(width)

/** For each stage, where in `io` the derivatives by each of its parameters go, or -1 if the lens has no such parameter. */
export type Places = readonly (readonly number[])[]

const nearOne = (size: number): number => 2 ** -Math.min(Math.max(Math.round(Math.log2(size)), -1000), 1000)

/** Only the direction of a point counts, and a formula may hold several powers of its length. This power of 2 tames them. */
export const scaleFor = (x: number, y: number, z: number): number => {
  const size = Math.abs(x) + Math.abs(y) + Math.abs(z)
  return size > 1e-30 && size < 1e30 ? 1 : nearOne(size)
}

/**
 * Replaces the point at the start of `io` by its image, and by as many derivatives as `depth` asks for, which end at
 * `end`. Returns whether the point is in the field. It allocates nothing.
 */
export const evaluate = (
  stages: readonly Stage[],
  io: Float64Array,
  depth: Depth,
  end: number,
  places?: Places,
): boolean => {
  const scale = scaleFor(io[0]!, io[1]!, io[2]!)
  own[0] = io[0]! * scale
  own[1] = io[1]! * scale
  own[2] = io[2]! * scale
  for (let at = BY_PARAMETERS; at < end; at++) io[at] = 0
  let isSeen = true
  // The derivatives past this are still 0.
  let reached = BY_PARAMETERS
  for (let i = 0; i < stages.length; i++) {
    const { code, numbers } = stages[i]!
    if (!code.forward(numbers, own, depth)) isSeen = false
    if (depth === 0) continue
    if (i === 0) for (let at = BY_POINT; at < BY_PARAMETERS; at++) io[at] = own[at]! * scale
    else carry(io, reached)
    if (places) reached = Math.max(reached, addParameters(io, places[i]!))
  }
  io[0] = own[0]
  io[1] = own[1]
  return isSeen
}

/** Takes the derivatives so far through the distortion that has just been evaluated. */
const carry = (io: Float64Array, end: number): void => {
  const uByA = own[2]!
  const vByA = own[3]!
  const uByB = own[4]!
  const vByB = own[5]!
  for (let at = BY_POINT; at < end; at += 2) {
    const a = io[at]!
    const b = io[at + 1]!
    io[at] = uByA * a + uByB * b
    io[at + 1] = vByA * a + vByB * b
  }
}

/** Adds the derivatives by the parameters of the stage that has just been evaluated, and returns where they end. */
const addParameters = (io: Float64Array, places: readonly number[]): number => {
  let end = 0
  for (let i = 0; i < places.length; i++) {
    const at = places[i]!
    if (at < 0) continue
    io[at]! += own[BY_PARAMETERS + 2 * i]!
    io[at + 1]! += own[BY_PARAMETERS + 2 * i + 1]!
    end = Math.max(end, at + 2)
  }
  return end
}
