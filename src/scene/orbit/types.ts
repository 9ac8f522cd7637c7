import type { Option } from 'fp-ts/lib/Option.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import type { Control, GestureOptions, Switches, ZoomOptions } from '../control/types.js'

/** What a drag does. */
export type Action = 'rotate' | 'pan' | 'zoom'

/** How an orbit behaves. Each comment ends with the default. */
export interface Options extends GestureOptions<Action>, ZoomOptions, Switches {
  /** Whole turns for a drag as long as the viewport is high: 1. */
  readonly rotateSpeed: number
  /** The least `Angles.polar`: 0. */
  readonly minPolarAngle: number
  /** The greatest `Angles.polar`; π/2 keeps the camera above its centre: π. */
  readonly maxPolarAngle: number
  /** The azimuth stays on the arc that runs counterclockwise from here to `maxAzimuth`: `-Infinity`. */
  readonly minAzimuth: number
  /** An arc of 2π or more is no limit: `Infinity`. */
  readonly maxAzimuth: number
  /** The time in which the view covers 63% of the way that it has left; 0 switches damping off: 60 ms. */
  readonly dampingTime: number
  /** Whether arrows pan, shift or ctrl with arrows rotate, and `+` and `-` zoom: true. */
  readonly enableKeys: boolean
  /** The drag that one press of an arrow stands for: 20 pixels. */
  readonly keyStep: number
}

/** Where a camera is, as seen from its centre, in radians. */
export interface Angles {
  /** Counterclockwise about up, −π to π. It is 0 on the +z side when y is up, and on the −y side when z is. */
  readonly azimuth: number
  /** Down from up, 0 to π. */
  readonly polar: number
}

/** The way that a damped view has left to go. Each part is a difference. */
export interface Lag extends Angles {
  readonly centre: Vec3
  readonly distance: number
  /** Of 1 / zoom, so that a point that a zoom holds still is held all the way. */
  readonly extent: number
}

/** A damped move under way. */
export interface Glide {
  readonly lag: Lag
  /** The time that the view is up to. */
  readonly time: number
  /** The time of arrival. */
  readonly until: number
}

/** The state of an orbit. Draw its `view`, whose `up` is the axis. */
export interface Orbit extends Control<Action, Options> {
  readonly glide: Option<Glide>
}
