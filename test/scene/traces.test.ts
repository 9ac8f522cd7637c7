// Gestures recorded from libQGLViewer and from three.js's ArcballControls. TRACES_DIR names a folder with other recordings.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import { Arcball, Constraint, Frame, Manipulator, Path, Quat, Ray, Scalar, Vec3, View } from '../../src/index.js'
import { expectNear, some } from '../support.js'
import { play, right } from './support.js'

const folder = process.env.TRACES_DIR || join(import.meta.dirname, 'fixtures')
const read = (name: string) => JSON.parse(readFileSync(join(folder, name), 'utf8'))
const { frames, drags, paths } = read('frames.json')
const { traces } = read('arcball.json')

const tolerance = 1e-9

const expectRotation = (actual, expected) =>
  expectNear(Quat.dot(actual, expected) < 0 ? Quat.negate(actual) : actual, expected, tolerance)

const expectPose = (pose, position, orientation) => {
  expectNear(pose.translation, position, tolerance)
  expectRotation(pose.rotation, orientation)
}

const camelCase = (name: string) => name.toLowerCase().replace(/_(.)/g, (_, letter) => letter.toUpperCase())

describe('frames', () => {
  const freedom = (type, direction) =>
    ({
      FREE: () => Constraint.free,
      FORBIDDEN: () => Constraint.forbidden,
      AXIS: () => Constraint.axis(direction),
      PLANE: () => Constraint.plane(direction),
    })[type]()

  const constraintOf = (given) => {
    if (!given) return Constraint.empty
    const freedoms = {
      translation: freedom(given.translationType, given.translationDirection),
      rotation: freedom(given.rotationType, given.rotationDirection),
    }
    return given.kind === 'camera'
      ? Constraint.camera(given.cameraOrientation, freedoms)
      : Constraint[given.kind](freedoms)
  }

  const operationOf = ({ type, translation, rotation, point, position, orientation }) =>
    ({
      translate: Frame.translate(translation),
      rotate: Frame.rotate(rotation),
      rotateAroundPoint: Frame.rotateAround(point, rotation),
      setTranslationWithConstraint: Frame.moveTo({ translation }),
      setRotationWithConstraint: Frame.moveTo({ rotation }),
      setTranslationAndRotationWithConstraint: Frame.moveTo({ translation, rotation }),
      setPositionWithConstraint: Frame.moveToInWorld({ translation: position }),
      setOrientationWithConstraint: Frame.moveToInWorld({ rotation: orientation }),
      setPositionAndOrientationWithConstraint: Frame.moveToInWorld({ translation: position, rotation: orientation }),
    })[type]

  test.for(frames)('$id: $operation.type', ({ frame, parents, constraint, operation, result }) => {
    const nameAt = (level: number) => (level > parents.length ? 'world' : `level ${level}`)
    const links = [frame, ...parents].map((pose, level) => ({
      name: nameAt(level),
      parent: nameAt(level + 1),
      pose,
      constraint: constraintOf(level === 0 ? constraint : null),
    }))
    const moved = right(E.flatMap(Frame.fromLinks(links), Frame.modify(nameAt(0), operationOf(operation))))
    expectPose(right(Frame.between(moved)(nameAt(0), 'world')), result.position, result.orientation)
    expectPose(right(Frame.at(moved)(nameAt(0))).pose, result.translation, result.rotation)
  })
})

describe('drags', () => {
  const viewOf = ({ type, position, orientation, fieldOfView, size, pivot, orthoCoef }, up) => {
    const parts = { position, rotation: orientation, centre: pivot, size, up }
    if (type === 'PERSPECTIVE') return View.make({ ...parts, projection: { kind: 'perspective', fieldOfView } })
    const depth = Math.abs(Vec3.dot(Vec3.subtract(pivot, position), Quat.rotate(orientation)(Vec3.unitZ)))
    const [x, y] = size.map((side) => ((orthoCoef ?? Math.tan(fieldOfView / 2)) * depth * side) / Math.min(...size))
    return View.make({ ...parts, projection: { kind: 'orthographic', left: -x, right: x, bottom: -y, top: y } })
  }

  const inputsOf = (events) => {
    let time = 0
    return events.map(({ type, x = 0, y = 0, delta }) => {
      if (type === 'tick') return { type, time: (time += 10) }
      if (type === 'wheel') return { type, x, y, deltaY: -delta, time }
      return { type: { press: 'pointerdown', move: 'pointermove', release: 'pointerup' }[type], x, y, time }
    })
  }

  test.for(drags)('$id: $action', ({ camera, settings, action, events, result }) => {
    const { sceneUpVector, rotatesAroundUpVector, zoomsOnPivotPoint, ...speeds } = settings
    const start = Manipulator.make({
      view: viewOf(camera, sceneUpVector),
      sceneRadius: camera.sceneRadius,
      rotatesAroundUp: rotatesAroundUpVector,
      zoomsOnCentre: zoomsOnPivotPoint,
      bindings: ['left', 'wheel'].map((button) => ({ button, action: camelCase(action) })),
      ...speeds,
    })
    const [{ view }] = play(Manipulator, start, inputsOf(events))
    expectPose(view.pose, result.position, result.orientation)
    expectNear(view.up, result.sceneUpVector, tolerance)
  })
})

describe('paths', () => {
  test.for(paths)('$id', ({ keyFrames, samples }) => {
    const parts = keyFrames.map(({ time, position, orientation }) => ({
      time,
      pose: { translation: position, rotation: orientation },
    }))
    const at = Path.at(some(Path.fromKeyFrames(parts)))
    expect(samples).not.toHaveLength(0)
    for (const { time, position, orientation } of samples) expectPose(at(time), position, orientation)
  })
})

describe('arcball', () => {
  const viewOf = ({ camera, viewport, target }) => {
    const { type, fov, left, right, top, bottom, near, far, zoom, position, quaternion } = camera
    const projection =
      type === 'perspective'
        ? { kind: type, fieldOfView: Scalar.toRadians(fov) }
        : { kind: type, left, right, top, bottom }
    const up = some(Vec3.normalize(camera.up))
    return View.make({
      position,
      rotation: quaternion,
      up,
      centre: target,
      projection,
      near,
      far,
      zoom,
      size: viewport,
    })
  }

  const optionsOf = ({ minFov, maxFov, wMax, ...others }) => ({
    enableAnimations: false,
    minFieldOfView: minFov && Scalar.toRadians(minFov),
    maxFieldOfView: maxFov && Scalar.toRadians(maxFov),
    maxAngularSpeed: wMax,
    ...others,
  })

  const bind = (state, { operation, mouse, key }) => {
    const action = operation === 'FOV' ? 'fieldOfView' : operation.toLowerCase()
    const binding = { action, button: ['left', 'middle', 'right'][mouse] ?? 'wheel', modifier: key?.toLowerCase() }
    return O.getOrElse(() => state)(Arcball.withBinding(binding)(state))
  }

  const sceneOf = (triangles) => (ray) => {
    const corners = triangles.flat(2)
    const hits = []
    for (let i = 0; i < corners.length; i += 9) {
      const [a, b, c] = [0, 3, 6].map((offset) => some(Vec3.fromArray(corners, i + offset)))
      hits.push(O.getOrElse(() => Infinity)(Ray.hitTriangle(ray)({ a, b, c })))
    }
    return O.fromPredicate(Number.isFinite)(Math.min(...hits))
  }

  /** The original's events are not paired under several fingers, and it announces operations that it then refuses. */
  const hasSoundEvents = ({ events, options, camera, mouseActions = [] }) => {
    const fingers = events.map(({ type }) => ({ pointerdown: 1, pointerup: -1 })[type] ?? 0)
    const hasSeveral = fingers.some((_, i) => fingers.slice(0, i + 1).reduce((a, b) => a + b) > 1)
    const mayWiden =
      events.some(({ shiftKey }) => shiftKey) || mouseActions.some(({ operation }) => operation === 'FOV')
    const isRefused = ['enablePan', 'enableRotate', 'enableZoom', 'enableFocus'].some((name) => options[name] === false)
    return !hasSeveral && !isRefused && !(camera.type === 'orthographic' && mayWiden)
  }

  test.for(traces)('$id: $name', (trace) => {
    const { options, mouseActions = [], triangles, events, result, emitted } = trace
    const start = mouseActions.reduce(bind, Arcball.make({ view: viewOf(trace), ...optionsOf(options) }))
    const inputs = events.map((event) => (event.type === 'saveState' ? { type: 'save' } : event))
    const [{ view }, heard] = play(Arcball, start, inputs, triangles && sceneOf(triangles))
    expectPose(view.pose, result.position, result.quaternion)
    expectNear(view.centre, result.center, tolerance)
    expectNear(view.zoom, result.zoom, tolerance)
    if (result.fov !== undefined) expectNear(Scalar.toDegrees(view.projection.fieldOfView), result.fov, tolerance)
    expect(heard.filter((event) => event !== 'change').join(' ')).toMatch(/^(start end ?)*(start)?$/)
    if (hasSoundEvents(trace)) expect(heard).toEqual(emitted)
  })
})
