import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import * as Algebra from '../../laws/arbitrary/algebra.js'
import * as Collisions from '../../laws/arbitrary/collision.js'
import * as Motion from '../../laws/arbitrary/motion.js'
import * as Codec from '../../src/codec/index.js'
import { Arcball, Collision, Constraint, Frame, Manipulator, Orbit, Path, Quat, Rigid } from '../../src/index.js'
import { Trajectory, Vec3, View } from '../../src/index.js'
import { EPSILON, expectNear, right, some } from '../support.js'
import { decoded, expectGolden, golden, refusal, testRoundTrips } from './support.js'

const shortSteps = Constraint.custom({ name: 'short steps', translation: Vec3.clamp([-1, -1, -1], [1, 1, 1]) })
const custom = [shortSteps]

const chained = [
  Constraint.local({ translation: Constraint.plane(Vec3.unitZ) }),
  Constraint.world({ rotation: Constraint.forbidden }),
  Constraint.camera(Quat.identity, { rotation: Constraint.axis(Vec3.unitX) }),
  shortSteps,
].reduce(Constraint.Monoid.concat)
const constraints = fc.constantFrom(Constraint.empty, chained)

const perspective = View.make({ position: [0, 0, 8], size: [800, 600], far: Infinity })
const window = { kind: 'orthographic', left: -4, right: 4, bottom: -3, top: 3 } as const
const orthographic = View.make({
  position: [3, -4, 5],
  centre: [1, 1, 0],
  up: Vec3.unitZ,
  size: [800, 600],
  projection: window,
  zoom: 2,
})

const pointer = (type: string, time: number, x: number, more = {}) => ({ type, time, x, y: 200 + x / 4, ...more })
const finger = (pointerId: number) => ({ pointerType: 'touch', pointerId })
const tap = (time: number) => [pointer('pointerdown', time, 400), pointer('pointerup', time + 10, 400)]

/** A fling, a pinch, a double click, a wheel, a key and a save: between them, every kind of motion. */
const gestures = [
  pointer('pointerdown', 0, 300),
  ...[1, 2, 3].map((i) => pointer('pointermove', 16 * i, 300 + 30 * i)),
  pointer('pointerup', 50, 390),
  { type: 'tick', time: 66 },
  pointer('pointerdown', 1000, 300, finger(1)),
  pointer('pointerdown', 1001, 500, finger(2)),
  pointer('pointermove', 1020, 560, finger(2)),
  pointer('pointerup', 1030, 560, finger(2)),
  pointer('pointerup', 1040, 300, finger(1)),
  ...tap(2000),
  ...tap(2100),
  { type: 'tick', time: 2200 },
  { type: 'wheel', time: 3000, x: 10, y: 10, deltaY: 120 },
  { type: 'keydown', time: 3100, key: 'ArrowLeft' },
  { type: 'save' },
]

/** Every state on the way through the gestures, from either kind of view. */
const statesOf = (control, options = {}) =>
  [perspective, orthographic].flatMap((view) =>
    gestures.reduce(
      (states, input) => [...states, control.step(states.at(-1), input, () => O.some(7))[0]],
      [control.make({ view, ...options })],
    ),
  )

const arcballs = statesOf(Arcball)
const orbits = statesOf(Orbit)
const manipulators = statesOf(Manipulator, { enableSpin: true, constraint: shortSteps })

test('the gestures reach every kind of motion', () => {
  expect(new Set(arcballs.map(({ motion }) => motion.kind))).toEqual(new Set(['still', 'drag', 'coast', 'focus']))
  expect(orbits.some(Orbit.isAnimating)).toBe(true)
  expect(manipulators.some(({ spin }) => spin._tag === 'Some')).toBe(true)
})

testRoundTrips('arcball', Codec.arcball, fc.constant(arcballs[0]), {
  examples: arcballs.map((state) => [state]),
  numRuns: arcballs.length,
})
testRoundTrips('orbit', Codec.orbit, fc.constant(orbits[0]), {
  examples: orbits.map((state) => [state]),
  numRuns: orbits.length,
})
testRoundTrips('manipulator', Codec.manipulator(custom), fc.constant(manipulators[0]), {
  examples: manipulators.map((state) => [state]),
  numRuns: manipulators.length,
})
testRoundTrips('collision', Codec.collision, Collisions.collision())

testRoundTrips(
  'frame',
  Codec.frame(custom),
  fc.record({ pose: Motion.rigid(), parentToWorld: Motion.rigid(), constraint: constraints }),
)

const links = fc.array(fc.record({ pose: fc.oneof(Motion.rigid(), Motion.trajectory()), constraint: constraints }), {
  maxLength: 2,
})
testRoundTrips(
  'frameHierarchy',
  Codec.frameHierarchy(custom),
  links.map((parts) =>
    decoded(Frame.fromLinks(parts.map((link, i) => ({ ...link, name: `${i + 1}`, parent: `${i}` })))),
  ),
)

const keyFrames = fc.tuple(Algebra.scalar(), fc.array(Motion.rigid(), { minLength: 1, maxLength: 3 }))
testRoundTrips(
  'path',
  Codec.path,
  keyFrames.map(([time, poses]) => some(Path.fromKeyFrames(poses.map((pose) => ({ time, pose }))))),
)

test('the stored forms are those of the golden files', () => {
  const triangles = [{ a: Vec3.zero, b: Vec3.unitX, c: Vec3.unitY }]
  const moving = right(Trajectory.fromSamples([{ time: 1, pose: Rigid.identity }]))
  const hierarchy = [
    { name: 'body', pose: moving },
    { name: 'arm', parent: 'body', pose: Rigid.identity, constraint: chained },
  ]
  const all = Codec.struct({
    arcball: Codec.arcball,
    orbit: Codec.orbit,
    manipulator: Codec.manipulator(),
    frame: Codec.frame(),
    frameHierarchy: Codec.frameHierarchy(custom),
    path: Codec.path,
    collision: Codec.collision,
    texture: Codec.texture,
  })
  const made = {
    arcball: arcballs[2],
    orbit: orbits[2],
    manipulator: statesOf(Manipulator, { enableSpin: true })[2],
    frame: Frame.make(),
    frameHierarchy: decoded(Frame.fromLinks(hierarchy)),
    path: some(Path.fromKeyFrames([{ pose: Rigid.identity }])),
    collision: Collision.make({
      target: Collision.surface([{ id: 'floor', triangles }]),
      body: { kind: 'mesh', triangles },
    }),
    texture: { width: 1, height: 2, channels: 3, data: Uint8Array.of(1, 2, 3, 4, 5, 6) },
  }
  // The value comes from the golden file, so that a new default in the core is not taken for a new stored form.
  const kept = golden(new URL('golden/scene.bin', import.meta.url), Codec.binary(all).encode(made))
  expectGolden('scene', all, decoded(Codec.binary(all).decode(kept)))
})

const link = (name: string, parent: string) => ({ name, parent, pose: { kind: 'fixed', pose: Rigid.identity } })

test.each([
  [Codec.constraint(), { filters: [{ kind: 'custom', name: 'x' }] }, 'filters[0]: the custom filter "x" is not among'],
  [Codec.frameHierarchy(), { links: [link('a', 'b'), link('b', 'a')] }, 'loop'],
  [Codec.path, { keyFrames: [] }, 'expected at least one key frame'],
  [Codec.texture, { width: 1, height: 1, channels: 4, data: [1] }, 'found 1, but expected 4 bytes of data'],
  [Codec.view, { ...perspective, projection: { kind: 'perspective', fieldOfView: 50 } }, 'expected radians below π'],
])('refuses a state that breaks an invariant: %#', (description, stored, message) => {
  expect(refusal(Codec.json(description).decode(stored))).toContain(message)
})

describe("ArcballControls' text", () => {
  const copy = (view) => Codec.arcballStateText(view).encode(view)
  const paste = (text: string, current) => decoded(Codec.arcballStateText(current).decode(text))

  test('gives back a view, whose far plane may be at infinity', () => {
    const elsewhere = { ...orthographic, up: perspective.up }
    const { projection, ...rest } = paste(copy(perspective), elsewhere)
    expect({ ...perspective, ...rest }).toEqual(perspective)
    expect(projection.kind).toBe('perspective')
    expectNear(projection.fieldOfView, perspective.projection.fieldOfView)
  })

  test('takes an orthographic frustum from the current view, or else a unit to each pixel', () => {
    const pasted = paste(copy(orthographic), { ...orthographic, pose: Rigid.identity, centre: Vec3.zero, zoom: 1 })
    expect({ ...pasted, pose: orthographic.pose }).toEqual(orthographic)
    expect(Rigid.isClose({ angle: 16 * EPSILON, distance: 0 })(pasted.pose, orthographic.pose)).toBe(true)
    expect(paste(copy(orthographic), perspective).projection).toEqual({
      ...window,
      left: -400,
      right: 400,
      bottom: -300,
      top: 300,
    })
  })

  test('keeps what the text lacks, and refuses other text', () => {
    const bare = JSON.stringify({ arcballState: { cameraMatrix: { elements: Rigid.toMat4(Rigid.identity) } } })
    expect(paste(bare, orthographic)).toEqual({ ...orthographic, pose: Rigid.identity, zoom: 1 })
    expect(refusal(Codec.arcballStateText(perspective).decode('7'))).toBe('found 7, but expected an object')
  })
})
