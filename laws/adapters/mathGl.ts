import type * as MathGl from '@math.gl/core'
import type { Implementation } from '../agreement.js'
import type { Library } from './library.js'

/** math.gl, as `@math.gl/core`. */
export const mathGl = (library: Library<'Matrix3' | 'Matrix4' | 'Quaternion' | 'Vector3'>): Implementation => {
  const { Matrix3, Matrix4, Quaternion, Vector3 } = library as typeof MathGl
  return {
    length: (v) => new Vector3(v).len(),
    normalize: (v) => new Vector3(v).normalize(),
    angleBetweenVectors: (a, b) => new Vector3(a).angle(b),
    fromAxisAngle: (axis, angle) => new Quaternion().fromAxisRotation(axis, angle),
    fromTwoVectors: (a, b) => new Quaternion().rotationTo([...a], [...b]),
    multiplyQuats: (a, b) => new Quaternion(a).multiplyRight(b),
    rotate: (q, v) => new Vector3(v).transformByQuaternion(q),
    slerp: (a, b, t) => new Quaternion().slerp(a, b, t),
    quatToMat3: (q) => new Matrix3().fromQuaternion(q),
    quatFromMat3: (m) => new Quaternion().fromMatrix3(m),
    multiplyMatrices: (a, b) => new Matrix4(a).multiplyRight(b),
    determinant: (m) => new Matrix4(m).determinant(),
    invert: (m) => new Matrix4(m).invert(),
    perspective: (fovy, aspect, near, far) => new Matrix4().perspective({ fovy, aspect, near, far }),
    frustum: (left, right, bottom, top, near, far) => new Matrix4().frustum({ left, right, bottom, top, near, far }),
    orthographic: (left, right, bottom, top, near, far) => new Matrix4().ortho({ left, right, bottom, top, near, far }),
    viewMatrix: (eye, center, up) => new Matrix4().lookAt({ eye, center, up }),
    transformPoint: (m, p) => new Matrix4(m).transformAsPoint(p),
    transformVector: (m, v) => new Matrix4(m).transformAsVector(v),
  }
}
