import type * as Three from 'three'
import type { Vec3 } from '../../src/algebra/Vec3.js'
import type { Implementation } from '../agreement.js'
import type { Library } from './library.js'

type Names =
  | 'Box3'
  | 'Euler'
  | 'Frustum'
  | 'Line3'
  | 'Matrix3'
  | 'Matrix4'
  | 'Plane'
  | 'Quaternion'
  | 'Ray'
  | 'Sphere'
  | 'Triangle'
  | 'Vector3'

/** three.js. */
export const three = (library: Library<Names>): Implementation => {
  const { Box3, Euler, Frustum, Line3, Matrix3, Matrix4, Plane, Quaternion, Ray, Sphere, Triangle, Vector3 } =
    library as typeof Three
  const vector = (v: Vec3 = [0, 0, 0]) => new Vector3(...v)
  const quat = (q: readonly number[]) => new Quaternion(...q)
  const matrix = (m: readonly number[]) => new Matrix4().fromArray(m)
  const box = (min: Vec3, max: Vec3) => new Box3(vector(min), vector(max))
  const sphere = (centre: Vec3, radius: number) => new Sphere(vector(centre), radius)
  const plane = (normal: Vec3, constant: number) => new Plane(vector(normal), constant)
  const ray = (origin: Vec3, direction: Vec3) => new Ray(vector(origin), vector(direction))
  const line = (start: Vec3, end: Vec3) => new Line3(vector(start), vector(end))
  const triangle = (a: Vec3, b: Vec3, c: Vec3) => new Triangle(vector(a), vector(b), vector(c))
  const frustum = (m: readonly number[]) => new Frustum().setFromProjectionMatrix(matrix(m))
  return {
    length: (v) => vector(v).length(),
    normalize: (v) => vector(v).normalize(),
    angleBetweenVectors: (a, b) => vector(a).angleTo(vector(b)),
    fromAxisAngle: (axis, angle) => new Quaternion().setFromAxisAngle(vector(axis), angle),
    fromTwoVectors: (a, b) => new Quaternion().setFromUnitVectors(vector(a), vector(b)),
    multiplyQuats: (a, b) => quat(a).multiply(quat(b)),
    rotate: (q, v) => vector(v).applyQuaternion(quat(q)),
    angleBetweenQuats: (a, b) => quat(a).angleTo(quat(b)),
    slerp: (a, b, t) => quat(a).slerp(quat(b), t),
    quatToMat3: (q) => new Matrix3().setFromMatrix4(new Matrix4().makeRotationFromQuaternion(quat(q))).elements,
    quatFromMat3: (m) =>
      new Quaternion().setFromRotationMatrix(new Matrix4().setFromMatrix3(new Matrix3().fromArray(m))),
    // In its other orders the angles are still listed as x, y and z.
    eulerOrders: ['XYZ'],
    eulerToQuat: (angles) => new Quaternion().setFromEuler(new Euler(...angles, 'XYZ')),
    eulerFromQuat: (q) => vector().setFromEuler(new Euler().setFromQuaternion(quat(q), 'XYZ')),
    multiplyMatrices: (a, b) => matrix(a).multiply(matrix(b)).elements,
    determinant: (m) => matrix(m).determinant(),
    invert: (m) => matrix(m).invert().elements,
    compose: (translation, rotation, scale) =>
      new Matrix4().compose(vector(translation), quat(rotation), vector(scale)).elements,
    decompose: (m) => {
      const parts = { translation: vector(), rotation: new Quaternion(), scale: vector() }
      matrix(m).decompose(parts.translation, parts.rotation, parts.scale)
      return parts
    },
    frustum: (left, right, bottom, top, near, far) =>
      new Matrix4().makePerspective(left, right, top, bottom, near, far).elements,
    orthographic: (left, right, bottom, top, near, far) =>
      new Matrix4().makeOrthographic(left, right, top, bottom, near, far).elements,
    lookAt: (eye, target, up) =>
      new Matrix4().lookAt(vector(eye), vector(target), vector(up)).setPosition(...eye).elements,
    transformPoint: (m, p) => vector(p).applyMatrix4(matrix(m)),
    transformVector: (m, v) => vector(v).applyMatrix3(new Matrix3().setFromMatrix4(matrix(m))),
    transformNormal: (m, n) => vector(n).applyNormalMatrix(new Matrix3().getNormalMatrix(matrix(m))),
    hitBox: (origin, direction, min, max) =>
      ray(origin, direction).intersectBox(box(min, max), vector())?.distanceTo(vector(origin)),
    hitSphere: (origin, direction, centre, radius) =>
      ray(origin, direction).intersectSphere(sphere(centre, radius), vector())?.distanceTo(vector(origin)),
    hitPlane: (origin, direction, normal, constant) => ray(origin, direction).distanceToPlane(plane(normal, constant)),
    hitTriangle: (origin, direction, a, b, c) =>
      ray(origin, direction)
        .intersectTriangle(vector(a), vector(b), vector(c), false, vector())
        ?.distanceTo(vector(origin)),
    closestOnBox: (p, min, max) => box(min, max).clampPoint(vector(p), vector()),
    closestOnSphere: (p, centre, radius) => sphere(centre, radius).clampPoint(vector(p), vector()),
    closestOnPlane: (p, normal, constant) => plane(normal, constant).projectPoint(vector(p), vector()),
    closestOnRay: (p, origin, direction) => ray(origin, direction).closestPointToPoint(vector(p), vector()),
    closestOnSegment: (p, start, end) => line(start, end).closestPointToPoint(vector(p), true, vector()),
    closestOnTriangle: (p, a, b, c) => triangle(a, b, c).closestPointToPoint(vector(p), vector()),
    distanceBetweenSegments: (a, b, c, d) => Math.sqrt(line(a, b).distanceSqToLine3(line(c, d))),
    boxesIntersect: (min, max, otherMin, otherMax) => box(min, max).intersectsBox(box(otherMin, otherMax)),
    spheresIntersect: (centre, radius, other, otherRadius) =>
      sphere(centre, radius).intersectsSphere(sphere(other, otherRadius)),
    sphereIntersectsBox: (centre, radius, min, max) => sphere(centre, radius).intersectsBox(box(min, max)),
    triangleIntersectsBox: (a, b, c, min, max) => triangle(a, b, c).intersectsBox(box(min, max)),
    planeIntersectsBox: (normal, constant, min, max) => plane(normal, constant).intersectsBox(box(min, max)),
    frustumContainsPoint: (m, p) => frustum(m).containsPoint(vector(p)),
    frustumMayIntersectSphere: (m, centre, radius) => frustum(m).intersectsSphere(sphere(centre, radius)),
    frustumMayIntersectBox: (m, min, max) => frustum(m).intersectsBox(box(min, max)),
  }
}
