import type * as GlMatrix from 'gl-matrix'
import type { Implementation } from '../agreement.js'
import type { Library } from './library.js'

/** gl-matrix, which stores float32 unless its `setMatrixArrayType` was called. */
export const glMatrix = (library: Library<'mat3' | 'mat4' | 'quat' | 'vec3'>): Implementation => {
  const { mat3, mat4, quat, vec3 } = library as typeof GlMatrix
  return {
    length: vec3.length,
    normalize: (v) => vec3.normalize(vec3.create(), v),
    angleBetweenVectors: vec3.angle,
    fromAxisAngle: (axis, angle) => quat.setAxisAngle(quat.create(), axis, angle),
    fromTwoVectors: (a, b) => quat.rotationTo(quat.create(), a, b) as GlMatrix.quat,
    multiplyQuats: (a, b) => quat.multiply(quat.create(), a, b),
    rotate: (q, v) => vec3.transformQuat(vec3.create(), v, q),
    angleBetweenQuats: quat.getAngle,
    slerp: (a, b, t) => quat.slerp(quat.create(), a, b, t),
    quatToMat3: (q) => mat3.fromQuat(mat3.create(), q),
    quatFromMat3: (m) => quat.fromMat3(quat.create(), m),
    multiplyMatrices: (a, b) => mat4.multiply(mat4.create(), a, b),
    determinant: mat4.determinant,
    invert: (m) => mat4.invert(mat4.create(), m),
    compose: (translation, rotation, scale) =>
      mat4.fromRotationTranslationScale(mat4.create(), rotation, translation, scale),
    decompose: (m) => {
      const parts = { translation: vec3.create(), rotation: quat.create(), scale: vec3.create() }
      mat4.decompose(parts.rotation, parts.translation, parts.scale, m)
      return parts
    },
    perspective: (...view) => mat4.perspective(mat4.create(), ...view),
    frustum: (...volume) => mat4.frustum(mat4.create(), ...volume),
    orthographic: (...volume) => mat4.ortho(mat4.create(), ...volume),
    lookAt: (...aim) => mat4.targetTo(mat4.create(), ...aim),
    viewMatrix: (...aim) => mat4.lookAt(mat4.create(), ...aim),
    transformPoint: (m, p) => vec3.transformMat4(vec3.create(), p, m),
    transformVector: (m, v) => vec3.transformMat3(vec3.create(), v, mat3.fromMat4(mat3.create(), m)),
    transformNormal: (m, n) => {
      const normals = mat3.create()
      mat3.normalFromMat4(normals, m)
      return vec3.normalize(vec3.create(), vec3.transformMat3(vec3.create(), n, normals))
    },
  }
}
