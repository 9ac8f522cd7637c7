import * as fc from 'fast-check'
import * as Vec3 from '../../src/algebra/Vec3.js'
import type { Box } from '../../src/shape/Box.js'
import type { Triangle } from '../../src/shape/Triangle.js'
import { mixture } from './combinators.js'

/** No number of the grid's shapes is larger. */
export const REACH = 16

/** Eighths, which float32 holds too, so that shapes can touch exactly. */
export const eighths = (least: number, most: number): fc.Arbitrary<number> =>
  fc.noBias(fc.integer({ min: 8 * least, max: 8 * most })).map((count) => count / 8)

export const three = (each: fc.Arbitrary<number>): fc.Arbitrary<Vec3.Vec3> => fc.tuple(each, each, each)

/** A place along a side: within it, at an end, or outside. */
export const share = (): fc.Arbitrary<number> =>
  mixture([4, eighths(0, 1)], [3, fc.constantFrom(0, 1)], [1, eighths(-1, 2)])

export const gridPoint = (): fc.Arbitrary<Vec3.Vec3> => three(eighths(-4, 4))

export const gridBox = (): fc.Arbitrary<Box> =>
  fc.tuple(gridPoint(), three(eighths(0.125, 4))).map(([min, size]) => ({ min, max: Vec3.add(min, size) }))

/** Nothing, a hair either way, or a plain gap or overlap. */
export const gap = (): fc.Arbitrary<number> =>
  mixture([2, fc.constant(0)], [2, fc.constantFrom(2 ** -10, -(2 ** -10))], [3, eighths(-2, 1)])

/** Other units of length. They are powers of two, which round nothing. */
export const zooms = (): fc.Arbitrary<number> => fc.noBias(fc.constantFrom(1, 1, 2 ** -16, 2 ** 12))

/** It has an area. */
export const gridTriangle = (): fc.Arbitrary<Triangle> =>
  fc
    .tuple(gridPoint(), gridPoint(), gridPoint())
    .filter(([a, b, c]) => Vec3.length(Vec3.cross(Vec3.subtract(b, a), Vec3.subtract(c, a))) > 0)
    .map(([a, b, c]) => ({ a, b, c }))

/** The place at these shares of a box's sides. */
export const placeIn = ({ min, max }: Box, at: Vec3.Vec3): Vec3.Vec3 =>
  Vec3.add(min, Vec3.multiply(Vec3.subtract(max, min), at))
