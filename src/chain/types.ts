import type { PointIn } from '../algebra/names.js'
import type { Vec2 } from '../algebra/Vec2.js'
import type { Point, Vec3 } from '../algebra/Vec3.js'
import type { Rpc } from '../camera/types.js'
import type * as Geodetic from '../earth/Geodetic.js'
import type { Step } from './steps/index.js'

// These ends are no strings, since a pose without names fits every string.

/** The end of a chain that is longitude, latitude and height. */
export interface Place {
  readonly space: 'place'
}

/** The end of a chain that is a pixel. */
export interface Pixel {
  readonly space: 'pixel'
}

/** The end of a chain that is a pixel's x and y, and the height at which to localize it. */
export interface PixelAndHeight {
  readonly space: 'pixel-and-height'
}

/** What a chain takes or gives: points in a frame of that name, places or pixels. */
export type End = string | Place | Pixel | PixelAndHeight

/** Steps that are taken in order, from the end `From` to the end `To`. */
export interface Chain<From extends End = End, To extends End = End> {
  readonly steps: readonly Step[]
  /** Never present. It carries the ends for the compiler. */
  __ends?(from: From, to: To): void
}

/** The numbers that a chain takes at an end. */
export type Input<At extends End> = At extends string
  ? Point<At>
  : At extends Place
    ? Geodetic.Place
    : At extends Pixel
      ? Vec2
      : Vec3

/** The numbers that a chain gives at an end. */
export type Output<At extends End> = At extends string ? PointIn<At> : Input<At>

/** The end at which a camera has its points. An RPC has places, unless an annotation names another frame. */
export type WorldOf<C> =
  C extends Rpc<infer World>
    ? 'geodetic' extends World
      ? Place
      : World
    : C extends { readonly cameraToWorld: { __frames?(own: never, world: infer World extends string): void } }
      ? World
      : never

/** Why a chain has no answer, no inverse or no stored form. */
export interface ChainError {
  /**
   * - `ends-differ`: a step does not take what the one before it gives.
   * - `bad-step`: a step's own data cannot be used, such as a matrix that is not affine.
   * - `bad-point`: the point has the wrong count of numbers, or one that is not finite.
   * - `needs-time`: a step moves, and no time was given.
   * - `no-pose`: a moving step has no pose at that time.
   * - `no-answer`: a step has no answer for the point.
   * - `needs-surface`: a projection is to be inverted, and has no surface that it can use.
   * - `no-inverse`: a step cannot be undone.
   * - `custom-step`: a step is made of functions, and so cannot be stored or printed.
   * - `no-shader`: float32 cannot serve a step.
   */
  readonly code:
    | 'ends-differ'
    | 'bad-step'
    | 'bad-point'
    | 'needs-time'
    | 'no-pose'
    | 'no-answer'
    | 'needs-surface'
    | 'no-inverse'
    | 'custom-step'
    | 'no-shader'
  /** The index of the step in `steps`. The message counts from 1. */
  readonly step: number
  readonly message: string
}
