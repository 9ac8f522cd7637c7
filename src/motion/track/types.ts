import type { Quat, UnitQuat } from '../../algebra/Quat.js'
import type { Vec3 } from '../../algebra/Vec3.js'

/** What a track animates, by glTF's names. `'weights'` is any list of numbers, such as morph weights or a colour. */
export type TargetPath = 'translation' | 'rotation' | 'scale' | 'weights'

/** How a track fills the time between its keys: glTF's `STEP`, `LINEAR` and `CUBICSPLINE`. */
export type Interpolation = 'step' | 'linear' | 'cubic'

/** The numbers of a value or a tangent, for each path. */
export interface Numbers {
  readonly translation: Vec3
  readonly rotation: Quat
  readonly scale: Vec3
  readonly weights: readonly number[]
}

/** What a track gives, for each path. */
export interface Values extends Numbers {
  readonly rotation: UnitQuat
}

/** A value at a time. Only a cubic track uses the tangents. They are per unit of time, and zero unless given. */
export interface Key<Value, Tangent = Value> {
  readonly time: number
  readonly value: Value
  /** The rate of change on arriving. */
  readonly inTangent?: Tangent
  /** The rate of change on leaving. */
  readonly outTangent?: Tangent
}

/** At least one key, in order of time. Two keys at one time make a jump. It comes from `make` or `fromGltf`. */
export interface Track<P extends TargetPath = TargetPath> {
  readonly path: P
  readonly interpolation: Interpolation
  readonly keys: readonly Key<Values[P], Numbers[P]>[]
}

/** What a track is made from. */
export interface Parts<P extends TargetPath = TargetPath> {
  readonly path: P
  /** `'linear'` unless given. */
  readonly interpolation?: Interpolation
  /** A rotation may have any length but zero. */
  readonly keys: readonly Key<Numbers[NoInfer<P>]>[]
}

/** Why some keys are no track. */
export interface TrackError {
  /**
   * - `unknown-name`: the path or the interpolation is none of those listed.
   * - `empty`: there are no keys.
   * - `wrong-length`: a value, a tangent or a sampler's output has too many numbers or too few.
   * - `not-finite`: a time or a number is NaN or infinite.
   * - `out-of-order`: a key is earlier than the one before.
   * - `zero-rotation`: a quaternion is zero.
   */
  readonly code: 'unknown-name' | 'empty' | 'wrong-length' | 'not-finite' | 'out-of-order' | 'zero-rotation'
  readonly message: string
  /** Which key, counted from 0, if one is at fault. */
  readonly index?: number
}
