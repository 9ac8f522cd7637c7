import type * as PlayCanvas from 'playcanvas'
import { fromMat3 } from '../../src/algebra/Mat4.js'
import { toDegrees, toRadians } from '../../src/algebra/Scalar.js'
import type { Vec3 as Point } from '../../src/algebra/Vec3.js'
import type { Implementation } from '../agreement.js'
import { type Library, xyz, xyzw } from './library.js'

type Names = 'BoundingBox' | 'BoundingSphere' | 'Frustum' | 'Mat3' | 'Mat4' | 'Plane' | 'Quat' | 'Ray' | 'Tri' | 'Vec3'

/** PlayCanvas, whose matrices store float32. */
export const playCanvas = (library: Library<Names>): Implementation => {
  const { BoundingBox, BoundingSphere, Frustum, Mat3, Mat4, Plane, Quat, Ray, Tri, Vec3 } = library as typeof PlayCanvas
  const vector = (v: Point) => new Vec3(...v)
  const quat = (q: readonly number[]) => new Quat([...q])
  const matrix = (m: readonly number[]) => new Mat4().set([...m])
  const sphere = (centre: Point, radius: number) => new BoundingSphere(vector(centre), radius)
  const box = (min: Point, max: Point) => {
    const made = new BoundingBox()
    made.setMinMax(vector(min), vector(max))
    return made
  }
  const frustum = (m: readonly number[]) => {
    const made = new Frustum()
    made.setFromMat4(matrix(m))
    return made
  }
  const hit = (origin: Point, direction: Point, shape: Pick<PlayCanvas.Tri, 'intersectsRay'>) => {
    const point = new Vec3()
    return shape.intersectsRay(new Ray(vector(origin), vector(direction)), point)
      ? point.distance(vector(origin))
      : undefined
  }
  return {
    length: (v) => vector(v).length(),
    normalize: (v) => xyz(vector(v).normalize()),
    fromAxisAngle: (axis, angle) => xyzw(new Quat().setFromAxisAngle(vector(axis), toDegrees(angle))),
    fromTwoVectors: (a, b) => xyzw(new Quat().setFromDirections(vector(a), vector(b))),
    multiplyQuats: (a, b) => xyzw(quat(a).mul(quat(b))),
    rotate: (q, v) => xyz(quat(q).transformVector(vector(v))),
    slerp: (a, b, t) => xyzw(new Quat().slerp(quat(a), quat(b), t)),
    quatToMat3: (q) => new Mat3().setFromQuat(quat(q)).data,
    quatFromMat3: (m) => xyzw(new Quat().setFromMat4(matrix(fromMat3(m)))),
    eulerOrders: ['xyz'],
    eulerToQuat: (angles) => xyzw(new Quat().setFromEulerAngles(new Vec3(angles.map(toDegrees)))),
    eulerFromQuat: (q) => xyz(quat(q).getEulerAngles()).map(toRadians),
    multiplyMatrices: (a, b) => matrix(a).mul(matrix(b)).data,
    invert: (m) => matrix(m).invert().data,
    compose: (translation, rotation, scale) =>
      new Mat4().setTRS(vector(translation), quat(rotation), vector(scale)).data,
    perspective: (angle, ...view) => new Mat4().setPerspective(toDegrees(angle), ...view).data,
    frustum: (...volume) => new Mat4().setFrustum(...volume).data,
    orthographic: (...volume) => new Mat4().setOrtho(...volume).data,
    lookAt: (eye, target, up) => new Mat4().setLookAt(vector(eye), vector(target), vector(up)).data,
    transformPoint: (m, p) => xyz(matrix(m).transformPoint(vector(p))),
    transformVector: (m, v) => xyz(matrix(m).transformVector(vector(v))),
    hitBox: (origin, direction, min, max) => hit(origin, direction, box(min, max)),
    hitSphere: (origin, direction, centre, radius) => hit(origin, direction, sphere(centre, radius)),
    hitPlane: (origin, direction, normal, constant) => hit(origin, direction, new Plane(vector(normal), constant)),
    hitTriangle: (origin, direction, a, b, c) => hit(origin, direction, new Tri(vector(a), vector(b), vector(c))),
    closestOnBox: (p, min, max) => xyz(box(min, max).closestPoint(vector(p))),
    boxesIntersect: (min, max, otherMin, otherMax) => box(min, max).intersectsBoundingBox(box(otherMin, otherMax)),
    spheresIntersect: (centre, radius, other, otherRadius) =>
      sphere(centre, radius).intersectsBoundingSphere(sphere(other, otherRadius)),
    sphereIntersectsBox: (centre, radius, min, max) => box(min, max).intersectsBoundingSphere(sphere(centre, radius)),
    frustumContainsPoint: (m, p) => frustum(m).containsPoint(vector(p)),
    frustumMayIntersectSphere: (m, centre, radius) => frustum(m).containsSphere(sphere(centre, radius)) > 0,
    frustumMayIntersectBox: (m, min, max) => frustum(m).containsAabb(box(min, max)),
  }
}
