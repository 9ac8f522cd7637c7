import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import * as Arbitrary from '../../laws/Arbitrary.js'
import { Box, Camera, Mat4, Quat, Ray, Rigid, Vec3, View } from '../../src/index.js'
import { expectNear, some } from '../support.js'
import { expectSameView, flat, front, rounding } from './support.js'

const offCentre = { kind: 'orthographic', left: -2, right: 6, bottom: -1, top: 5 }
const askew = { position: [3, -4, 5], centre: [1, 2, -1], up: Vec3.unitZ, zoom: 1.5 }
const views = { perspective: front(askew), orthographic: flat({ ...askew, projection: offCentre }) }
const point = [1.5, 2.5, -0.25]

test('make faces the centre, upright, and scales near and far to the distance', () => {
  const view = View.make({ position: [0, -20, 0], up: Vec3.unitZ, size: [4, 3] })
  expectNear(Quat.toBasis(view.pose.rotation), [Vec3.unitX, Vec3.unitZ, [0, -1, 0]])
  expect(view).toMatchObject({ near: 0.02, far: 20000, zoom: 1, centre: [0, 0, 0] })
})

test('make has a rotation for a camera straight above its centre, or on it', () => {
  expectNear(Quat.toBasis(front({ position: [0, 0, 5], up: Vec3.unitZ }).pose.rotation), [
    Vec3.unitX,
    Vec3.unitY,
    Vec3.unitZ,
  ])
  expect(front({ position: Vec3.zero })).toMatchObject({ pose: { rotation: Quat.identity }, near: 0.001 })
})

test('project has y down and the origin at the corner', () => {
  for (const view of [front(), flat()]) expectNear(some(View.project(view)([2, 1, 0])), [460, 270], rounding)
  expect(View.project(front())([0, 0, 11])).toEqual(O.none)
})

describe.for(Object.entries(views))('%s', ([, view]) => {
  const pointer = some(View.project(view)(point))

  test('the matrices agree with project', () => {
    const clip = Mat4.multiply(some(View.projectionMatrix(view)), View.viewMatrix(view))
    const [x, y] = some(Mat4.projectPoint(clip)(point))
    expectNear([400 * (1 + x), 300 * (1 - y)], pointer, rounding)
  })

  test('a ray starts on the near plane and meets what is under the pointer', () => {
    const ray = some(View.ray(view)(pointer))
    expectNear(Ray.distanceToPoint(ray)(point), 0, rounding)
    expectNear(Mat4.transformPoint(View.viewMatrix(view))(ray.origin)[2], -view.near, rounding)
  })

  test('toCamera sees the same, half a pixel over, and fromCamera comes back', () => {
    const camera = some(View.toCamera(view))
    expectNear(some(Camera.project(camera)(point)), [pointer[0] - 0.5, pointer[1] - 0.5], rounding)
    const back = View.fromCamera(camera, { distance: Vec3.distance(askew.position, askew.centre), up: view.up })
    expectSameView({ ...back, zoom: view.zoom }, view)
    expectNear(some(View.project(back)(point)), pointer, rounding)
    expectNear(View.fromCamera(camera).up, Quat.rotate(view.pose.rotation)(Vec3.unitY))
  })

  test('an empty viewport has no picture, and the view comes back from it', () => {
    const hidden = View.withSize([0, 600])(view)
    const answers = [
      View.toCamera(hidden),
      View.projectionMatrix(hidden),
      View.project(hidden)(point),
      View.ray(hidden)(pointer),
    ]
    expect(answers).toEqual(Array(4).fill(O.none))
    expectNear(some(View.project(View.withSize(view.size)(hidden))(point)), pointer, rounding)
  })

  test('a wider viewport shows more at the sides', () => {
    expectNear(some(View.project(View.withSize([1000, 600])(view))(point)), [pointer[0] + 100, pointer[1]], rounding)
  })

  test('fit brings every corner of a box inside, one to the edge, and between near and far', () => {
    fc.assert(
      fc.property(Arbitrary.vec3({ reach: 100 }), fc.boolean(), (corner, recentre) => {
        const box = Box.fromCorners(corner, Vec3.add(corner, [3, 2, 1]))
        const fitted = View.fit(box, { recentre, margin: 0 })({ ...view, near: 5, far: 6 })
        const clip = Mat4.multiply(some(View.projectionMatrix(fitted)), View.viewMatrix(fitted))
        const corners = Box.corners(box).map((p) => Vec3.abs(some(Mat4.projectPoint(clip)(p))))
        expect(Math.max(...corners.flat())).toBeLessThan(1 + rounding)
        if (recentre) expectNear(Math.max(...corners.flatMap(([x, y]) => [x, y])), 1, rounding)
        expect([fitted.centre, fitted.pose.rotation]).toEqual([
          recentre ? Box.centre(box) : view.centre,
          view.pose.rotation,
        ])
      }),
    )
  })
})

test('a fitted sphere touches the top and bottom, less the margin', () => {
  const ball = { centre: Vec3.zero, radius: 2 }
  expectNear(View.fit(ball, { margin: 0 })(front()).pose.translation, [0, 0, 2 * Math.SQRT2], rounding)
  expectNear(View.fit(ball)(flat()).zoom, 5 / 1.1, rounding)
})

test('fitting a point keeps the distance and the zoom', () => {
  for (const view of [front(), flat()]) {
    const fitted = View.fit({ centre: [1, 2, 3], radius: 0 }, { recentre: true })(view)
    expect(fitted).toMatchObject({ pose: Rigid.fromTranslation([1, 2, 13]), zoom: 1 })
  }
})

test('Eq and Show see every part', () => {
  expect([front(), front({ zoom: 2 }), flat()].map((view) => View.Eq.equals(view, front()))).toEqual([
    true,
    false,
    false,
  ])
  expect(View.Show.show(front({ far: Infinity }))).toContain('zoom: 1, near: 0.01, far: Infinity, size: [800, 600] }')
})

test.each([60, 45])('a view whose field of %d is in degrees shows nothing', (fieldOfView) => {
  const view = View.make({ position: [0, 0, 5], size: [800, 600], projection: { kind: 'perspective', fieldOfView } })
  const answers = [
    View.projectionMatrix(view),
    View.toCamera(view),
    View.project(view)([1, 0, 0]),
    View.unproject(view, 1)([0, 0]),
    View.ray(view)([0, 0]),
  ]
  expect(answers.filter(({ _tag }) => _tag !== 'None')).toEqual([])
})
