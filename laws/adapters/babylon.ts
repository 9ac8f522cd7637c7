import type { BoundingBox } from '@babylonjs/core/Culling/boundingBox.js'
import type { Ray } from '@babylonjs/core/Culling/ray.js'
import type * as Maths from '@babylonjs/core/Maths/math.js'
import * as Mat4 from '../../src/algebra/Mat4.js'
import type { Vec3 } from '../../src/algebra/Vec3.js'
import type { Implementation } from '../agreement.js'
import { type Library, xyz, xyzw } from './library.js'

type Babylon = typeof Maths & { BoundingBox: typeof BoundingBox; Ray: typeof Ray }

type Names = 'BoundingBox' | 'Frustum' | 'Matrix' | 'Plane' | 'Quaternion' | 'Ray' | 'Vector3'

/** Babylon.js, by its right-handed functions. Its matrices store float32 unless its engine was told otherwise. */
export const babylon = (library: Library<Names>): Implementation => {
  const { BoundingBox, Frustum, Matrix, Plane, Quaternion, Ray, Vector3 } = library as Babylon
  const vector = (v: Vec3 = [0, 0, 0]) => new Vector3(...v)
  const quat = (q: readonly number[]) => Quaternion.FromArray(q)
  const matrix = (m: readonly number[]) => Matrix.FromArray(m)
  const box = (min: Vec3, max: Vec3) => new BoundingBox(vector(min), vector(max))
  const ray = (origin: Vec3, direction: Vec3) => new Ray(vector(origin), vector(direction))
  return {
    length: (v) => vector(v).length(),
    normalize: (v) => xyz(vector(v).normalize()),
    fromAxisAngle: (axis, angle) => xyzw(Quaternion.RotationAxis(vector(axis), angle)),
    fromTwoVectors: (a, b) => xyzw(Quaternion.FromUnitVectorsToRef(vector(a), vector(b), new Quaternion())),
    multiplyQuats: (a, b) => xyzw(quat(a).multiply(quat(b))),
    rotate: (q, v) => xyz(vector(v).applyRotationQuaternion(quat(q))),
    slerp: (a, b, t) => xyzw(Quaternion.Slerp(quat(a), quat(b), t)),
    quatToMat3: (q) => Mat4.toMat3([...Matrix.FromQuaternionToRef(quat(q), new Matrix()).asArray()]),
    quatFromMat3: (m) => xyzw(Quaternion.FromRotationMatrix(matrix(Mat4.fromMat3(m)))),
    // It takes yaw, pitch and roll as y, x and z.
    eulerOrders: ['YXZ'],
    eulerToQuat: (angles) => xyzw(Quaternion.RotationYawPitchRoll(...angles)),
    eulerFromQuat: (q) => {
      const { x, y, z } = quat(q).toEulerAngles()
      return [y, x, z]
    },
    // Its vectors are rows, so the same numbers multiply in the other order.
    multiplyMatrices: (a, b) => matrix(b).multiply(matrix(a)).asArray(),
    determinant: (m) => matrix(m).determinant(),
    invert: (m) => Matrix.Invert(matrix(m)).asArray(),
    compose: (translation, rotation, scale) =>
      Matrix.Compose(vector(scale), quat(rotation), vector(translation)).asArray(),
    decompose: (m) => {
      const [scale, rotation, translation] = [vector(), new Quaternion(), vector()]
      matrix(m).decompose(scale, rotation, translation)
      return { translation: xyz(translation), rotation: xyzw(rotation), scale: xyz(scale) }
    },
    perspective: (...view) => Matrix.PerspectiveFovRH(...view).asArray(),
    orthographic: (...volume) => Matrix.OrthoOffCenterRH(...volume).asArray(),
    viewMatrix: (eye, target, up) => Matrix.LookAtRH(vector(eye), vector(target), vector(up)).asArray(),
    transformPoint: (m, p) => xyz(Vector3.TransformCoordinates(vector(p), matrix(m))),
    transformVector: (m, v) => xyz(Vector3.TransformNormal(vector(v), matrix(m))),
    hitPlane: (origin, direction, normal, constant) =>
      ray(origin, direction).intersectsPlane(new Plane(...normal, constant)),
    hitTriangle: (origin, direction, a, b, c) =>
      ray(origin, direction).intersectsTriangle(vector(a), vector(b), vector(c))?.distance,
    closestOnTriangle: (p, a, b, c) => {
      const closest = vector()
      Vector3.ProjectOnTriangleToRef(vector(p), vector(a), vector(b), vector(c), closest)
      return xyz(closest)
    },
    boxesIntersect: (min, max, otherMin, otherMax) =>
      box(min, max).intersectsMinMax(vector(otherMin), vector(otherMax)),
    sphereIntersectsBox: (centre, radius, min, max) =>
      BoundingBox.IntersectsSphere(vector(min), vector(max), vector(centre), radius),
    frustumContainsPoint: (m, p) => Frustum.IsPointInFrustum(vector(p), Frustum.GetPlanes(matrix(m))),
    frustumMayIntersectBox: (m, min, max) => box(min, max).isInFrustum(Frustum.GetPlanes(matrix(m))),
  }
}
