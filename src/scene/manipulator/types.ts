import type { Option } from 'fp-ts/lib/Option.js'
import type { UnitQuat } from '../../algebra/Quat.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import type { Constraint } from '../Constraint.js'
import type { Control, GestureOptions } from '../control/types.js'

/** What a drag does. The wheel can `zoom`, `moveForward` or `moveBackward`. */
export type Action =
  | 'rotate'
  | 'translate'
  | 'zoom'
  | 'zoomOnRegion'
  | 'screenRotate'
  | 'screenTranslate'
  | 'roll'
  | 'lookAround'
  | 'moveForward'
  | 'moveBackward'
  | 'drive'

/** The axis of the screen that a motion is held to: across, up, or at right angles to the screen. */
export type ScreenAxis = 'none' | 'horizontal' | 'vertical' | 'orthogonal'

/** How a manipulator behaves. Each comment ends with the default. */
export interface Options extends GestureOptions<Action> {
  /** Filters every move of the camera, whose parent is the world: none. */
  readonly constraint: Constraint
  /** The middle of the scene: the origin. */
  readonly sceneCentre: Vec3
  /** The size of the scene: 1. */
  readonly sceneRadius: number
  /** Multiplies turns: 1. */
  readonly rotationSensitivity: number
  /** Multiplies translations: 1. */
  readonly translationSensitivity: number
  /** Multiplies a zoom by dragging: 1. */
  readonly zoomSensitivity: number
  /** Multiplies a zoom by the wheel: 1. */
  readonly wheelSensitivity: number
  /** The distance flown in 10 ms: a hundredth of the `sceneRadius` given to `make`. */
  readonly flySpeed: number
  /** Whether `rotate` circles the view's `up`, and not a ball: false. */
  readonly rotatesAroundUp: boolean
  /** Whether `zoom` follows the line to the centre, which then keeps its pixel, and goes the other way: false. */
  readonly zoomsOnCentre: boolean
  /** A zoom along the line of sight takes the centre to be at least this many scene radii away: 0.2. */
  readonly minZoomDepth: number
  /** A zoom on the centre comes no nearer once within this many scene radii: 0.02. */
  readonly minZoomDistance: number
  /** Whether a rotation that is released on the move goes on, undamped, until the next begins: false. */
  readonly enableSpin: boolean
  /** The least speed that spins, in pixels a millisecond: 0.3. */
  readonly spinningSensitivity: number
  /** A release this long after the last move does not spin: 120 ms. */
  readonly maxReleaseDelay: number
}

/** A rotation about the centre, in the camera's axes, that takes `interval` milliseconds and is made up to `time`. */
export interface Spin {
  readonly rotation: UnitQuat
  readonly interval: number
  readonly time: number
}

/** A drag under way. */
export interface Drag {
  readonly press: Vec2
  readonly pointer: Vec2
  /** The time of the last move. */
  readonly time: number
  /** The time that a flight is up to. */
  readonly flown: number
  /** The axis that `screenTranslate` has chosen. */
  readonly axis: ScreenAxis
  /** Whether the camera was upside down at the press. */
  readonly isInverted: boolean
  /** The last move, if it was a rotation fast enough to spin. */
  readonly fling: Option<Spin>
}

/** The state of a manipulator. Draw its `view`, whose centre is the pivot and need not lie on the line of sight. */
export interface Manipulator extends Control<Action, Options> {
  /** That of the perspective, kept while the view is orthographic. */
  readonly fieldOfView: number
  /** Half of what an orthographic view shows along its shorter side, over the centre's depth; so moving forward zooms. */
  readonly orthographicSlope: number
  readonly drag: Option<Drag>
  readonly spin: Option<Spin>
}
