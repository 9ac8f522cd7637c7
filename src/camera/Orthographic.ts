/**
 * Making cameras whose rays are parallel. `Camera` has what they do.
 * @module
 */
import type { Vec2 } from '../algebra/Vec2.js'
import * as Rigid from '../motion/Rigid.js'
import { middleOf, perAxis } from './image.js'
import type { Orthographic, Size } from './types.js'

export type { Orthographic } from './types.js'

/** What `make` takes. Only the size and the scale are needed. */
export interface Parts<Own extends string = string, World extends string = string> {
  readonly size: Size
  /** Pixels to one unit of length: one number for square pixels. */
  readonly pixelsPerUnit: number | Vec2
  /** The middle of the image unless given. */
  readonly principalPoint?: Vec2
  /** The camera takes the names of its two frames. */
  readonly cameraToWorld?: Rigid.PoseLike<Own, World>
}

/** An orthographic camera. Unless said, it is centred and looks down +z from the origin. */
export const make = <Own extends string = string, World extends string = string>(
  parts: Parts<Own, World>,
): Orthographic<Own, World> => ({
  kind: 'orthographic',
  size: parts.size,
  pixelsPerUnit: perAxis(parts.pixelsPerUnit),
  principalPoint: parts.principalPoint ?? middleOf(parts.size),
  cameraToWorld: (parts.cameraToWorld ?? Rigid.identity) as Rigid.Rigid,
})
