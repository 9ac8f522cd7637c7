import * as fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import type { Vec2 } from '../../src/algebra/Vec2.js'
import * as Arcball from '../../src/scene/Arcball.js'
import * as Constraint from '../../src/scene/Constraint.js'
import * as Frame from '../../src/scene/Frame.js'
import * as Manipulator from '../../src/scene/Manipulator.js'
import * as Orbit from '../../src/scene/Orbit.js'
import * as Path from '../../src/scene/Path.js'
import type { Texture } from '../../src/scene/Texture.js'
import * as View from '../../src/scene/View.js'
import { factor, type Reach, scalar, unitQuat, unitVec3, vec3 } from './algebra.js'
import { fresh, mixture, somes } from './combinators.js'
import { rigid, trajectory } from './motion.js'
import { box, sphere } from './shape.js'

const plain = { noNullPrototype: true }
const optional = { noNullPrototype: true, requiredKeys: [] }

const hundredths = (min: number, max: number): fc.Arbitrary<number> =>
  fc.integer({ min: 100 * min, max: 100 * max }).map((count) => count / 100)

const freedom = (): fc.Arbitrary<Constraint.Freedom> =>
  fc.oneof(
    fc.constantFrom(Constraint.free, Constraint.forbidden),
    fc.record({ kind: fc.constantFrom('axis', 'plane'), direction: unitVec3() }, plain),
  )

/** Up to three axis and plane filters, in local, world and camera axes. None holds a function. */
export const constraint = (): fc.Arbitrary<Constraint.Constraint> => {
  const axes = fc.oneof(fc.constantFrom('local', 'world'), unitQuat())
  const filter = fc.record({ kind: fc.constant('axisPlane'), axes, translation: freedom(), rotation: freedom() }, plain)
  return fresh(fc.array(filter, { maxLength: 3 }).map((filters) => ({ filters })))
}

/** Frames under any parent and any constraint. */
export const frame = (options: Reach = {}): fc.Arbitrary<Frame.Frame> =>
  fc.record({ pose: rigid(options), parentToWorld: rigid(options), constraint: constraint() }, plain)

/** Trees of up to six frames, named `frame 0` and on, under `world`. Some links follow a trajectory. */
export const frameHierarchy = (options: Reach = {}): fc.Arbitrary<Frame.Hierarchy> => {
  const pose = mixture<Frame.Link['pose']>([4, rigid(options)], [1, trajectory(options)])
  const links = fc.array(fc.record({ pose, constraint: constraint(), above: fc.nat(5) }), { maxLength: 6 })
  const nameOf = (index: number): string => (index < 0 ? 'world' : `frame ${index}`)
  return somes(
    links.map((parts) =>
      O.fromEither(
        Frame.fromLinks(
          parts.map(({ above, ...link }, i) => ({ ...link, name: nameOf(i), parent: nameOf(i - 1 - above) })),
        ),
      ),
    ),
  )
}

/** Paths of up to six key frames, some at the same time. */
export const path = (options: Reach = {}): fc.Arbitrary<Path.Path> =>
  somes(
    fc
      .array(fc.record({ time: hundredths(-5, 5), pose: rigid(options) }), { minLength: 1, maxLength: 6 })
      .map((keyFrames) => Path.fromKeyFrames(keyFrames.toSorted((a, b) => a.time - b.time))),
  )

/** Small RGB and RGBA images. */
export const texture = (): fc.Arbitrary<Texture> =>
  fc
    .tuple(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 3 }), fc.constantFrom(3, 4))
    .chain(([width, height, channels]) => {
      const length = width * height * channels
      return fc.uint8Array({ minLength: length, maxLength: length }).map((data) => ({ width, height, channels, data }))
    })

const viewport = (): fc.Arbitrary<Vec2> =>
  mixture<Vec2>(
    [4, fc.constant([800, 600])],
    [4, fc.tuple(fc.integer({ min: 1, max: 4000 }), fc.integer({ min: 1, max: 4000 }))],
    [1, fc.constantFrom([0, 0], [800, 0], [0, 600])],
  )

/** Views that face their centre, with any up. Some are on their centre or above it, and some have an empty viewport. */
export const view = (options: Reach = {}): fc.Arbitrary<View.View> => {
  const projection = fc.oneof(
    hundredths(0.25, 2.75).map((fieldOfView): View.Projection => ({ kind: 'perspective', fieldOfView })),
    fc.tuple(factor(), factor({ zoom: 2 })).map(([top, aspect]): View.Projection => ({
      kind: 'orthographic',
      left: -top * aspect,
      right: top * aspect,
      bottom: -top,
      top,
    })),
  )
  const zoom = mixture([2, fc.constant(1)], [1, factor({ zoom: 10 })])
  return fc
    .record({ position: vec3(options), centre: vec3(options), up: unitVec3(), projection, zoom, size: viewport() })
    .map(View.make)
}

/** Inputs for `Arcball`, `Orbit` and `Manipulator`: mostly a mouse and a few fingers, in no sensible order. */
export const controlInput = (options: Reach = {}): fc.Arbitrary<Arcball.Input> => {
  const coordinate = mixture([2, fc.constant(300)], [6, fc.integer({ min: -100, max: 900 })], [1, scalar(options)])
  const time = mixture([6, fc.nat(400)], [1, scalar(options)])
  const sometimes = mixture([4, fc.constant(false)], [1, fc.constant(true)])
  const device = { time, ctrlKey: sometimes, shiftKey: sometimes }
  const pointing = { ...device, x: coordinate, y: coordinate }
  const type = mixture<'pointerdown' | 'pointermove' | 'pointerup' | 'pointercancel'>(
    [5, fc.constant('pointerdown')],
    [9, fc.constant('pointermove')],
    [4, fc.constant('pointerup')],
    [1, fc.constant('pointercancel')],
  )
  const delta = mixture([4, fc.integer({ min: -500, max: 500 })], [1, scalar(options)])
  const key = fc.constantFrom('ArrowLeft', 'ArrowUp', '+', '-', 'r')
  const shape = fc.oneof(box(options), sphere(options))
  return mixture<Arcball.Input>(
    [10, fc.record({ type, ...pointing, button: fc.nat(2) }, plain)],
    [10, fc.record({ type, ...pointing, pointerType: fc.constant('touch'), pointerId: fc.nat(2) }, plain)],
    [3, fc.record({ type: fc.constant('wheel'), ...pointing, deltaY: delta }, plain)],
    [3, fc.record({ type: fc.constant('tick'), time }, plain)],
    [2, fc.record({ type: fc.constantFrom('keydown', 'keyup'), ...device, key }, plain)],
    [1, fc.constantFrom({ type: 'save' }, { type: 'reset' })],
    [1, fc.record({ type: fc.constant('resize'), size: viewport() }, plain)],
    [1, fc.record({ type: fc.constant('view'), view: view(options) }, plain)],
    [1, fc.record({ type: fc.constant('fit'), shape, recentre: fc.boolean() }, plain)],
  )
}

/** New states, and those that some inputs lead to: in mid-drag, say, or animating. */
const reached = <State>(
  starts: fc.Arbitrary<State>,
  step: (state: State, input: Arcball.Input) => Arcball.Step<State>,
  options: Reach,
): fc.Arbitrary<State> =>
  fc
    .tuple(starts, fc.array(controlInput(options)))
    .map(([start, inputs]) => inputs.reduce((state, input) => step(state, input)[0], start))

const sharedSettings = () => ({
  cursorZoom: fc.boolean(),
  enablePan: fc.boolean(),
  scaleFactor: hundredths(1, 2),
  minDistance: hundredths(0, 2),
  maxDistance: hundredths(2, 2000),
  minZoom: hundredths(0, 1),
  maxZoom: hundredths(1, 100),
})

/** Arcballs with varied options, at rest or in the middle of a gesture. */
export const arcball = (options: Reach = {}): fc.Arbitrary<Arcball.Arcball> => {
  const settings = fc.record(
    {
      ...sharedSettings(),
      radiusFactor: hundredths(0.25, 1),
      enableAnimations: fc.boolean(),
      adjustNearFar: fc.boolean(),
      enableGrid: fc.boolean(),
    },
    optional,
  )
  const starts = fc.tuple(view(options), settings).map(([first, given]) => Arcball.make({ view: first, ...given }))
  return fresh(reached(starts, Arcball.step, options))
}

/** Orbits with varied options and limits, at rest or in the middle of a gesture. */
export const orbit = (options: Reach = {}): fc.Arbitrary<Orbit.Orbit> => {
  const settings = fc.record(
    {
      ...sharedSettings(),
      minPolarAngle: hundredths(0, 1),
      maxPolarAngle: hundredths(1, 3),
      minAzimuth: hundredths(-3, 3),
      maxAzimuth: hundredths(-3, 3),
      dampingTime: fc.constantFrom(0, 200),
    },
    optional,
  )
  const starts = fc.tuple(view(options), settings).map(([first, given]) => Orbit.make({ view: first, ...given }))
  return fresh(reached(starts, Orbit.step, options))
}

/** Manipulators with any action on the left button and the pivot anywhere, at rest or in the middle of a gesture. */
export const manipulator = (options: Reach = {}): fc.Arbitrary<Manipulator.Manipulator> => {
  const action = fc.constantFrom<Manipulator.Action>(
    ...(['rotate', 'translate', 'zoom', 'zoomOnRegion', 'screenRotate', 'screenTranslate'] as const),
    ...(['roll', 'lookAround', 'moveForward', 'moveBackward', 'drive'] as const),
  )
  const settings = fc.record(
    {
      constraint: constraint(),
      sceneRadius: factor(),
      rotatesAroundUp: fc.boolean(),
      zoomsOnCentre: fc.boolean(),
      enableSpin: fc.boolean(),
    },
    optional,
  )
  const starts = fc
    .tuple(view(options), vec3(options), settings, action)
    .map(([first, centre, given, left]) =>
      Manipulator.withBinding({ button: 'left', action: left })(
        Manipulator.make({ view: { ...first, centre }, ...given }),
      ),
    )
  return fresh(reached(somes(starts), Manipulator.step, options))
}
