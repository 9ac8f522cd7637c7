import * as Vec3 from '../algebra/Vec3.js'
import { type Mesh, meshOfPoints } from './mesh.js'

/** The open shapes that dots may have, in the order that the shader counts them from 1. */
export const SYMBOLS = ['ring', 'cross', 'triangle', 'square'] as const

/** A mesh, and how to paint it. */
export interface Part {
  readonly kind: 'grid' | 'points' | 'path' | 'cameras' | 'footprints' | 'control' | 'observations' | 'lens'
  readonly mesh: Mesh
  /** A custom property of the style sheet, without its dashes. */
  readonly colour: string
  /** Multiplies the widths of lines and dots. */
  readonly weight: number
  /** Whether dots have their own colours, and not the part's. */
  readonly isColoured?: boolean
  /** Whether it is dashed and faintly tinted, so that an equal part shows from under it. */
  readonly isOverlay?: boolean
  /** What its dots are drawn as. A symbol has one size on the screen, and nothing hides it. */
  readonly symbol?: (typeof SYMBOLS)[number]
}

/** A symbol at each of some places. Those in an image need the origin of `Vec3.zero`. */
export const symbolsAt = (
  places: readonly Vec3.Vec3[],
  style: Required<Pick<Part, 'kind' | 'colour' | 'symbol'>>,
  origin = places[0] ?? Vec3.zero,
): Part => {
  const points = { positions: Float64Array.from(places.flat()), colours: new Uint8Array(3 * places.length) }
  return { ...style, weight: 1, mesh: meshOfPoints(origin, points, 0) }
}
