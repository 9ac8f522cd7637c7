import type { Vec2 } from '../../algebra/Vec2.js'
import type { UnitVec3, Vec3 } from '../../algebra/Vec3.js'
import type { Control, GestureOptions, Switches, ZoomOptions } from '../control/types.js'
import type { View } from '../view/types.js'

/** What a drag does. `fieldOfView` is the vertigo effect: what lies at the centre keeps its size. */
export type Action = 'rotate' | 'pan' | 'zoom' | 'fieldOfView'

/** How an arcball behaves. Each comment ends with the default. */
export interface Options extends GestureOptions<Action>, ZoomOptions, Switches {
  /** The ball's diameter as a share of the viewport's shorter side: 0.67. */
  readonly radiusFactor: number
  /** Multiplies the angle of a drag: 1. */
  readonly rotateSpeed: number
  /** In radians: 5°. */
  readonly minFieldOfView: number
  /** In radians: 90°. */
  readonly maxFieldOfView: number
  /** Whether a released rotation coasts and a focus glides: true. */
  readonly enableAnimations: boolean
  /** How fast coasting slows, in radians per second squared: 25. */
  readonly dampingFactor: number
  /** The fastest that coasting starts, in radians per second; 0 switches it off: 20. */
  readonly maxAngularSpeed: number
  /** A release this long after the last move does not coast: 120 ms. */
  readonly maxReleaseDelay: number
  /** How long a focus glides: 500 ms. */
  readonly focusAnimationTime: number
  /** Whether zooming in perspective moves `near` and `far`, so that what lay between them stays there: false. */
  readonly adjustNearFar: boolean
  /** Whether `grid` has lines while the mouse pans: false. */
  readonly enableGrid: boolean
  /** A `'visible'` gizmo is active only while the ball turns, an `'active'` one always: `'visible'`. */
  readonly gizmo: 'hidden' | 'visible' | 'active'
}

/** A moment of a rotation. */
export interface Sample {
  readonly time: number
  /** The pointer's place on the ball, in the camera's axes at the press. */
  readonly point: Vec3
  /** Radians since the press. */
  readonly angle: number
  /** Radians per second since the sample before. */
  readonly speed: number
}

/** What is moving an arcball's view. Each is measured from the view `from`, so no error builds up. */
export type Motion =
  | { readonly kind: 'still' }
  /** `samples` are the last two, if it rotates. */
  | { readonly kind: 'drag'; readonly from: View; readonly press: Vec2; readonly samples: readonly Sample[] }
  | {
      readonly kind: 'coast'
      readonly from: View
      readonly time: number
      readonly axis: UnitVec3
      readonly speed: number
    }
  | { readonly kind: 'focus'; readonly from: View; readonly time: number; readonly point: Vec3 }

/** The clipping distances of a view as it was given, and how far its centre then was. */
export interface Slab {
  readonly near: number
  readonly far: number
  readonly distance: number
}

/** The state of an arcball. Draw its `view`. */
export interface Arcball extends Control<Action, Options> {
  readonly motion: Motion
  /** What `adjustNearFar` keeps visible. */
  readonly slab: Slab
}
