/**
 * Making cameras whose rays are parallel. `Camera` has what they do.
 * @module
 */
import type { Vec2 } from '../algebra/Vec2.js'
import * as Rigid from '../motion/Rigid.js'
import { middleOf, perAxis } from './image.js'
import type { Orthographic, PosePart, Size } from './types.js'

export type { Orthographic } from './types.js'

/** What `make` takes. */
export interface Parts {
  readonly size: Size
  /** Pixels to one unit of length: one number for square pixels. */
  readonly pixelsPerUnit: number | Vec2
  /** The middle of the image unless given. */
  readonly principalPoint?: Vec2
  readonly cameraToWorld?: Rigid.Rigid
}

/** An orthographic camera. Unless said, it is centred and looks down +z from the origin. */
export const make = <Own extends string = string, World extends string = string>(
  parts: Omit<Parts, 'cameraToWorld'> & PosePart<Own, World>,
): Orthographic<Own, World> => ({
  kind: 'orthographic',
  size: parts.size,
  pixelsPerUnit: perAxis(parts.pixelsPerUnit),
  principalPoint: parts.principalPoint ?? middleOf(parts.size),
  cameraToWorld: (parts.cameraToWorld ?? Rigid.identity) as Rigid.Rigid,
})
