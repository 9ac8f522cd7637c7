import type * as WgpuMatrix from 'wgpu-matrix'
import type { Implementation } from '../agreement.js'
import type { Library } from './library.js'

/** wgpu-matrix, in float32. For float64, pass `{ mat3: mat3d, mat4: mat4d, quat: quatd, vec3: vec3d }`. */
export const wgpuMatrix = (library: Library<'mat3' | 'mat4' | 'quat' | 'vec3'>): Implementation => {
  const { mat3, mat4, quat, vec3 } = library as typeof WgpuMatrix
  return {
    depthConvention: { depth: 'webgpu' },
    length: (v) => vec3.length([...v]),
    normalize: (v) => vec3.normalize([...v]),
    angleBetweenVectors: (a, b) => vec3.angle([...a], [...b]),
    fromAxisAngle: (axis, angle) => quat.fromAxisAngle([...axis], angle),
    fromTwoVectors: (a, b) => quat.rotationTo([...a], [...b]),
    multiplyQuats: (a, b) => quat.multiply([...a], [...b]),
    rotate: (q, v) => vec3.transformQuat([...v], [...q]),
    angleBetweenQuats: (a, b) => quat.angle([...a], [...b]),
    slerp: (a, b, t) => quat.slerp([...a], [...b], t),
    // Each column of its 3×3 is padded to four numbers.
    quatToMat3: (q) => mat3.fromQuat([...q]).filter((_, i) => i % 4 < 3),
    quatFromMat3: (m) => quat.fromMat(mat3.create(...m)),
    eulerOrders: ['XYZ'],
    eulerToQuat: (angles) => quat.fromEuler(...angles, 'xyz'),
    multiplyMatrices: (a, b) => mat4.multiply([...a], [...b]),
    determinant: (m) => mat4.determinant([...m]),
    invert: (m) => mat4.inverse([...m]),
    perspective: (...view) => mat4.perspective(...view),
    frustum: (...volume) => mat4.frustum(...volume),
    orthographic: (...volume) => mat4.ortho(...volume),
    lookAt: (eye, target, up) => mat4.cameraAim([...eye], [...target], [...up]),
    viewMatrix: (eye, target, up) => mat4.lookAt([...eye], [...target], [...up]),
    transformPoint: (m, p) => vec3.transformMat4([...p], [...m]),
    transformVector: (m, v) => vec3.transformMat4Upper3x3([...v], [...m]),
  }
}
