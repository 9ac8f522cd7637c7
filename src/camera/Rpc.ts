/**
 * Satellites' cameras, given by rational polynomial coefficients. `Camera` has what they do alike with others.
 * @module
 */
import * as O from 'fp-ts/lib/Option.js'
import type { Point, Vec3 } from '../algebra/Vec3.js'
import { ifFinite } from './finite.js'
import { reorder, type TermOrder } from './rpc/cubic.js'
import { normalized } from './rpc/model.js'
import type { Cubic, Rpc } from './types.js'

export type { TermOrder } from './rpc/cubic.js'
export { heightRange, isGeodetic } from './rpc/model.js'
export * from './rpc/terrain.js'
export type { Cubic, Rpc } from './types.js'

/** What `make` takes: the camera's own parts, with the terms of the cubics in any order. */
export interface Parts extends Omit<Rpc, 'kind' | '__frames'> {
  /** `'RPC00B'` unless given. */
  readonly order?: TermOrder
}

/** The four cubics as the rows of a 4×20 matrix. */
export type Matrix = readonly [xNumerator: Cubic, xDenominator: Cubic, yNumerator: Cubic, yDenominator: Cubic]

/** How one coordinate is normalized: `(value − offset) / scale`. */
export interface ScaleOffset {
  readonly scale: number
  readonly offset: number
}

/** What `fromMatrix` takes. A coordinate with no scale and offset is used as it is. */
export interface MatrixParts extends Pick<Parts, 'order' | 'size' | 'biasError' | 'randomError'> {
  readonly matrix: Matrix
  readonly longitude?: ScaleOffset
  readonly latitude?: ScaleOffset
  readonly height?: ScaleOffset
  readonly x?: ScaleOffset
  readonly y?: ScaleOffset
}

const rowsOf = (parts: Parts): Matrix => [parts.xNumerator, parts.xDenominator, parts.yNumerator, parts.yDenominator]

const isKnown = (error: number | undefined): error is number => Number.isFinite(error) && error! >= 0

/**
 * A camera from its lists of coefficients. A negative error figure, which files write for "unknown", is left out.
 * None if a list is not 20 long or is all zeros, a scale is 0, or a number is not finite.
 */
export const make = (parts: Parts): O.Option<Rpc> => {
  const { groundOffset, groundScale, pixelOffset, pixelScale, size, biasError, randomError, order = 'RPC00B' } = parts
  const isSound =
    rowsOf(parts).every((cubic) => cubic.length === 20 && cubic.some((c) => c !== 0)) &&
    ![...groundScale, ...pixelScale].includes(0) &&
    [groundOffset, groundScale, pixelOffset, pixelScale, ...rowsOf(parts)].every((list) => list.every(Number.isFinite))
  if (!isSound) return O.none
  return O.some({
    kind: 'rpc',
    groundOffset,
    groundScale,
    pixelOffset,
    pixelScale,
    xNumerator: reorder(order, 'RPC00B', parts.xNumerator),
    xDenominator: reorder(order, 'RPC00B', parts.xDenominator),
    yNumerator: reorder(order, 'RPC00B', parts.yNumerator),
    yDenominator: reorder(order, 'RPC00B', parts.yDenominator),
    ...(size && { size }),
    ...(isKnown(biasError) && { biasError }),
    ...(isKnown(randomError) && { randomError }),
  })
}

/** A camera from a matrix of coefficients and a scale and offset for each coordinate. None where `make` gives none. */
export const fromMatrix = (parts: MatrixParts): O.Option<Rpc> => {
  const unchanged: ScaleOffset = { scale: 1, offset: 0 }
  const { longitude = unchanged, latitude = unchanged, height = unchanged, x = unchanged, y = unchanged } = parts
  const [xNumerator, xDenominator, yNumerator, yDenominator] = parts.matrix
  return make({
    ...parts,
    groundOffset: [longitude.offset, latitude.offset, height.offset],
    groundScale: [longitude.scale, latitude.scale, height.scale],
    pixelOffset: [x.offset, y.offset],
    pixelScale: [x.scale, y.scale],
    xNumerator,
    xDenominator,
    yNumerator,
    yDenominator,
  })
}

/** The coefficients as a matrix, with its columns in the given order. */
export const toMatrix =
  (order: TermOrder) =>
  (rpc: Rpc): Matrix =>
    rowsOf(rpc).map((cubic) => reorder('RPC00B', order, cubic)) as readonly Cubic[] as Matrix

/**
 * A point as the cubics take it. The camera was fitted where each coordinate is from −1 to 1, and is the less to be
 * trusted the farther outside that a point lies. None if it overflows.
 */
export const normalizePoint =
  <World extends string = string>(rpc: Rpc<World>) =>
  (point: Point<World>): O.Option<Vec3> =>
    ifFinite(normalized(rpc, point))
