import type { Option } from 'fp-ts/lib/Option.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Box } from '../../shape/Box.js'
import type { Ray } from '../../shape/Ray.js'
import type { Sphere } from '../../shape/Sphere.js'
import type { FitOptions } from '../view/fit.js'
import type { View } from '../view/types.js'

/** What every input from a device has. */
export interface DeviceInput {
  /** In milliseconds, on any clock that ticks share. */
  readonly time: number
  readonly ctrlKey?: boolean
  /** Counts as `ctrlKey`. */
  readonly metaKey?: boolean
  readonly shiftKey?: boolean
}

/** A mouse, pen or finger. `x` and `y` are CSS pixels from the viewport's top-left corner. */
export interface PointerInput extends DeviceInput {
  readonly type: 'pointerdown' | 'pointermove' | 'pointerup' | 'pointercancel'
  readonly x: number
  readonly y: number
  /** Tells fingers apart; 0 unless given. */
  readonly pointerId?: number
  /** `'mouse'` unless given. A pen acts as a mouse. */
  readonly pointerType?: 'mouse' | 'pen' | 'touch'
  /** 0, the default, is left, 1 middle and 2 right. */
  readonly button?: number
}

/** A turn of the wheel, in pixels: positive toward the user, and about 120 for a notch. */
export interface WheelInput extends DeviceInput {
  readonly type: 'wheel'
  readonly x: number
  readonly y: number
  readonly deltaX?: number
  readonly deltaY: number
}

/** A key, named as in `KeyboardEvent.key`. */
export interface KeyInput extends DeviceInput {
  readonly type: 'keydown' | 'keyup'
  readonly key: string
}

/** What a program asks of a control. Each but `save` stops whatever is moving. */
export type Command =
  /** The viewport's new size, and the device pixels in one CSS pixel. */
  | { readonly type: 'resize'; readonly size: Vec2; readonly pixelRatio?: number }
  /** Remembers the view for `reset`. */
  | { readonly type: 'save' }
  /** Returns to the saved view, or the first. */
  | { readonly type: 'reset' }
  /** Shows another view, such as a pasted one or another camera's, in the present viewport. */
  | { readonly type: 'view'; readonly view: View }
  /** Shows the whole of a shape, as `View.fit` does. */
  | ({ readonly type: 'fit'; readonly shape: Box | Sphere } & FitOptions)

/** All that a control hears. Names and units are the DOM's; a `tick` brings animations up to its time. */
export type Input = PointerInput | WheelInput | KeyInput | Command | { readonly type: 'tick'; readonly time: number }

/** `change` asks for a new picture. `start` and `end` enclose an interaction, and always come in pairs. */
export type Event = 'start' | 'change' | 'end'

/** What a reducer returns: the next state, and what happened on the way, in order. */
export type Step<State> = readonly [state: State, events: readonly Event[]]

/** How far along a ray the nearest surface is, as `Ray.hitSphere` and its like say. A double click focuses there. */
export type Scene = (ray: Ray) => Option<number>

/** A part of a mouse. */
export type Button = 'left' | 'middle' | 'right' | 'wheel'

/** A button, alone or with a key held. */
export interface Trigger {
  readonly button: Button
  /** `'ctrl'`, `'shift'`, or any other key in lower case, such as `'r'`. */
  readonly modifier?: string
}

/** What a trigger does. A modifier with no binding falls back to the button's plain one. */
export interface Binding<Action extends string> extends Trigger {
  readonly action: Action
}

/** How pointers are read. */
export interface GestureOptions<Action extends string> {
  /** When false, devices are ignored and commands still work. */
  readonly enabled: boolean
  readonly bindings: readonly Binding<Action>[]
  /** The longest press that is a tap: 250 ms. */
  readonly tapTime: number
  /** The longest time between the releases of a double tap: 300 ms. */
  readonly doubleTapTime: number
  /** How far a tap may slip, and the two of a double tap lie apart: 24 device pixels. */
  readonly tapDistance: number
  /** How far the finger that is left after a pinch travels before it drags: 32 device pixels. */
  readonly restartDistance: number
  /** The least that the gap of a pinch counts as: 12, times the pixel ratio. */
  readonly minFingerGap: number
}

/** A pointer that is down. */
export interface Contact {
  readonly id: number
  readonly position: Vec2
}

/** A place in the viewport at a time. */
export interface Mark {
  readonly time: number
  readonly position: Vec2
}

/** What a control remembers of the user's hand between inputs. */
export interface Hand<Action extends string> {
  /** The mouse button that is down, or how the fingers count. `resting` is the finger that a pinch left. */
  readonly grip: 'none' | 'left' | 'middle' | 'right' | 'finger' | 'resting' | 'pinch' | 'fingers'
  readonly contacts: readonly Contact[]
  /** The action under way, whose `end` is still to come. */
  readonly action: Option<Action | 'pinch'>
  /** Where the resting finger was left. */
  readonly rest: Vec2
  /** The press that may yet be a tap. */
  readonly press: Option<Mark>
  /** The place of the last tap's press and the time of its release. */
  readonly tap: Option<Mark>
  /** The key that is held, in lower case, or `''`. */
  readonly key: string
  readonly pixelRatio: number
}

/** What the states of all controls have. */
export interface Control<Action extends string, Options extends GestureOptions<Action>> {
  readonly view: View
  /** The view that `reset` returns to. */
  readonly saved: View
  readonly options: Options
  readonly hand: Hand<Action>
}

/** How near, how far and how fast a control zooms. */
export interface ZoomOptions {
  /** The magnification for one notch of the wheel: 1.1. */
  readonly scaleFactor: number
  /** Whether the wheel zooms on what is under the pointer, if panning is on, and not on the centre: false. */
  readonly cursorZoom: boolean
  /** In perspective: 0. */
  readonly minDistance: number
  /** In perspective: `Infinity`. */
  readonly maxDistance: number
  /** For an orthographic view: 0. */
  readonly minZoom: number
  /** For an orthographic view: `Infinity`. */
  readonly maxZoom: number
}

/** Which gestures a control answers; all unless switched off. */
export interface Switches {
  readonly enableRotate: boolean
  readonly enablePan: boolean
  /** Covers the field of view too. */
  readonly enableZoom: boolean
  /** A double click moves the centre to the surface under it. It needs `enablePan` and a `Scene`. */
  readonly enableFocus: boolean
}
