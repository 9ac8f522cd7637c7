// The whole states of the controls, so that one stored in the middle of a gesture goes on as if it had not been.
import type { Arcball } from '../../../scene/Arcball.js'
import type { Constraint } from '../../../scene/Constraint.js'
import type { Manipulator } from '../../../scene/Manipulator.js'
import type { Orbit } from '../../../scene/Orbit.js'
import { option } from '../../description/adapters.js'
import type { Description } from '../../description/description.js'
import { array } from '../../description/lists.js'
import { namedStruct } from '../../description/names.js'
import { type Fields, optional, struct, union } from '../../description/records.js'
import { boolean, limit, literal, number, string } from '../../description/scalars.js'
import { unitQuat, unitVec3, vec2, vec3 } from '../algebra.js'
import { constraint } from './frames.js'
import { fieldOfView, view } from './view.js'

const mark = /* @__PURE__ */ option(struct({ time: number, position: vec2 }))

/** The fields that every control has, given its actions and its own options. */
const control = <const Action extends string, Options extends Fields>(
  actions: readonly Action[],
  options: Options,
) => ({
  view,
  saved: view,
  options: struct({
    enabled: boolean,
    bindings: array(
      struct({
        button: literal('left', 'middle', 'right', 'wheel'),
        modifier: optional(string),
        action: literal(...actions),
      }),
    ),
    tapTime: limit,
    doubleTapTime: limit,
    tapDistance: limit,
    restartDistance: limit,
    minFingerGap: number,
    ...options,
  }),
  hand: struct({
    grip: literal('none', 'left', 'middle', 'right', 'finger', 'resting', 'pinch', 'fingers'),
    contacts: array(struct({ id: number, position: vec2 })),
    action: option(literal(...actions, 'pinch')),
    rest: vec2,
    press: mark,
    tap: mark,
    key: string,
    pixelRatio: number,
  }),
})

const zooming = {
  scaleFactor: number,
  cursorZoom: boolean,
  minDistance: limit,
  maxDistance: limit,
  minZoom: limit,
  maxZoom: limit,
  enableRotate: boolean,
  enablePan: boolean,
  enableZoom: boolean,
  enableFocus: boolean,
}

/** An arcball with its saved view, its options and any gesture under way. */
export const arcball: Description<Arcball> = /* @__PURE__ */ namedStruct('Arcball', {
  ...control(['rotate', 'pan', 'zoom', 'fieldOfView'], {
    ...zooming,
    radiusFactor: number,
    rotateSpeed: number,
    minFieldOfView: limit,
    maxFieldOfView: limit,
    enableAnimations: boolean,
    dampingFactor: limit,
    maxAngularSpeed: limit,
    maxReleaseDelay: limit,
    focusAnimationTime: number,
    adjustNearFar: boolean,
    enableGrid: boolean,
    gizmo: literal('hidden', 'visible', 'active'),
  }),
  motion: union('kind', [
    struct({ kind: literal('still') }),
    struct({
      kind: literal('drag'),
      from: view,
      press: vec2,
      samples: array(struct({ time: number, point: vec3, angle: number, speed: limit })),
    }),
    struct({ kind: literal('coast'), from: view, time: number, axis: unitVec3, speed: number }),
    struct({ kind: literal('focus'), from: view, time: number, point: vec3 }),
  ]),
  slab: struct({ near: number, far: limit, distance: number }),
})

/** An orbit with its saved view, its options and any gesture under way. */
export const orbit: Description<Orbit> = /* @__PURE__ */ namedStruct('Orbit', {
  ...control(['rotate', 'pan', 'zoom'], {
    ...zooming,
    rotateSpeed: number,
    minPolarAngle: limit,
    maxPolarAngle: limit,
    minAzimuth: limit,
    maxAzimuth: limit,
    dampingTime: number,
    enableKeys: boolean,
    keyStep: number,
  }),
  glide: option(
    struct({
      lag: struct({ azimuth: number, polar: number, centre: vec3, distance: number, extent: number }),
      time: number,
      until: number,
    }),
  ),
})

const spin = /* @__PURE__ */ option(struct({ rotation: unitQuat, interval: number, time: number }))

// prettier-ignore
const manipulations = [
  'rotate', 'translate', 'zoom', 'zoomOnRegion', 'screenRotate', 'screenTranslate', 'roll', 'lookAround', 'moveForward',
  'moveBackward', 'drive',
] as const

/** A manipulator with its saved view, its options and any gesture under way. `custom` is as for `constraint`. */
export const manipulator = (custom: readonly Constraint[] = []): Description<Manipulator> =>
  struct({
    ...control(manipulations, {
      constraint: constraint(custom),
      sceneCentre: vec3,
      sceneRadius: number,
      rotationSensitivity: number,
      translationSensitivity: number,
      zoomSensitivity: number,
      wheelSensitivity: number,
      flySpeed: number,
      rotatesAroundUp: boolean,
      zoomsOnCentre: boolean,
      minZoomDepth: number,
      minZoomDistance: number,
      enableSpin: boolean,
      spinningSensitivity: limit,
      maxReleaseDelay: limit,
    }),
    fieldOfView,
    orthographicSlope: number,
    drag: option(
      struct({
        press: vec2,
        pointer: vec2,
        time: number,
        flown: number,
        axis: literal('none', 'horizontal', 'vertical', 'orthogonal'),
        isInverted: boolean,
        fling: spin,
      }),
    ),
    spin,
  })
