import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { Matrix3, Vector3 } from 'three'
import { OBB } from 'three/examples/jsm/math/OBB.js'
import { expect, test } from 'vitest'
import { Arbitrary, closeness, eqLaws, invarianceLaws, symmetryLaws } from '../../laws/index.js'
import { Box, Frustum, Mat4, OrientedBox, Plane, Quat, Rigid, Similarity, Vec3 } from '../../src/index.js'
import { expectNear, some, testLaws } from '../support.js'

const [boxes, points] = [Arbitrary.orientedBox({ reach: 10 }), Arbitrary.vec3({ reach: 10 })]
const { scalar, tuple } = closeness({ reach: 20, epsilons: 16 })
const moved =
  (by) =>
  ([box, point]) => [OrientedBox.transform(by)(box), Similarity.transformPoint(by)(point)]

testLaws(
  'its closest point',
  invarianceLaws(
    ([box, point]) => OrientedBox.closestPoint(box)(point),
    fc.tuple(boxes, points),
    { input: moved, result: Similarity.transformPoint },
    tuple,
  ),
)
testLaws('overlap', symmetryLaws(OrientedBox.intersects, fc.tuple(boxes, boxes), Object.is))
testLaws('equality', eqLaws(OrientedBox.Eq, boxes))

test('its distance is that of its closest point, and its bounds those of its corners', () =>
  fc.assert(
    fc.property(boxes, points, (box, point) => {
      const [ours, around] = [OrientedBox.bounds(box), some(Box.fromPoints(OrientedBox.corners(box)))]
      const distance = Vec3.distance(OrientedBox.closestPoint(box)(point), point)
      return (
        scalar(OrientedBox.distanceToPoint(box)(point), distance) &&
        tuple(ours.min, around.min) &&
        tuple(ours.max, around.max)
      )
    }),
  ))

test('it overlaps another where three.js says so, also where only crossed edges part them', () => {
  const turned = (i) => ({
    centre: [Math.sin(i), Math.sin(3 * i), Math.sin(7 * i)],
    halfSize: [2, 0.3, 0.2],
    rotation: Quat.fromRotationVector([i, 2 * Math.sin(5 * i), 1]),
  })
  const obbOf = ({ centre, halfSize, rotation }) =>
    new OBB(new Vector3(...centre), new Vector3(...halfSize), new Matrix3().fromArray(Quat.toMat3(rotation)))
  const pairs = Array.from({ length: 500 }, (_, i) => [turned(i), turned(i + 500.5)])
  const answers = pairs.map(([a, b]) => OrientedBox.intersects(a, b))
  expect(answers).toEqual(pairs.map(([a, b]) => obbOf(a).intersectsOBB(obbOf(b))))
  expect(new Set(answers).size).toBe(2)
})

test('a fitted box holds its points, and finds a turned brick', () => {
  fc.assert(
    fc.property(fc.array(points, { minLength: 1 }), (cloud) =>
      cloud.every(OrientedBox.containsPoint(some(OrientedBox.fromPoints(cloud)))),
    ),
    { numRuns: 40 },
  )
  fc.assert(
    fc.property(Arbitrary.rigid(), (pose) => {
      const brick = OrientedBox.transform(pose)(OrientedBox.fromBox({ min: [0, 0, 0], max: [4, 2, 1] }))
      expectNear(OrientedBox.volume(some(OrientedBox.fromPoints(OrientedBox.corners(brick)))), 8, 1e-9)
    }),
    { numRuns: 40 },
  )
  expect(OrientedBox.fromPoints([])).toEqual(O.none)
})

test('the image of one under any matrix is held', () =>
  fc.assert(
    fc.property(boxes, Arbitrary.mat4Parts({ reach: 10, zoom: 2 }).map(Mat4.compose), (box, m) =>
      OrientedBox.corners(box)
        .map(Mat4.transformPoint(m))
        .map(OrientedBox.distanceToPoint(OrientedBox.transformByMatrix(m)(box)))
        .every((gap) => scalar(gap, 0)),
    ),
  ))

test('a diamond reaches as far as its corner', () => {
  const diamond = OrientedBox.transform(Rigid.fromRotation(Quat.fromAxisAngle([0, 0, 1], Math.PI / 4)))(
    OrientedBox.fromBox({ min: [-1, -1, -1], max: [1, 1, 1] }),
  )
  const view = some(
    Frustum.fromProjection(some(Mat4.orthographic({ left: 0, right: 9, bottom: -9, top: 9, near: -9, far: 9 }))),
  )
  const meets = (x) => [
    OrientedBox.intersectsSphere(diamond)({ centre: [x + 1, 0, 0], radius: 1 }),
    OrientedBox.intersectsPlane(diamond)(Plane.fromNormalAndPoint([1, 0, 0], [x, 0, 0])),
    OrientedBox.mayIntersectFrustum(OrientedBox.translate([-x, 0, 0])(diamond))(view),
    OrientedBox.containsPoint(OrientedBox.expand(0.1)(diamond))([x + 0.1 * Math.SQRT2, 0, 0]),
  ]
  expect([meets(1.41), meets(1.42)]).toEqual([
    [true, true, true, true],
    [false, false, false, false],
  ])
  expectNear(some(OrientedBox.hitByRay(diamond)({ origin: [-5, 0, 0], direction: Vec3.unitX })), 5 - Math.SQRT2, 1e-14)
  expect([OrientedBox.area(diamond), Mat4.transformPoint(OrientedBox.toMat4(diamond))([0, 0, 1])]).toEqual([
    24,
    [0, 0, 1],
  ])
})
