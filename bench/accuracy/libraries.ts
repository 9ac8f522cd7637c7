// The same operations in each library. gl-matrix writes into plain arrays here, so that it too works in float64.
import type * as Alidade from 'alidade'
import type { Implementation } from 'alidade/laws'
import * as O from 'fp-ts/lib/Option.js'
import { mat3, mat4, quat, vec3 } from 'gl-matrix'
import { Euler, Matrix3, Matrix4, Quaternion, Vector3 } from 'three'

const orNaN = <A>(option: O.Option<A>): A | number[] => O.toNullable(option) ?? [NaN, NaN, NaN, NaN]

export const alidadeOf = ({ Euler, Mat4, Quat, Vec3 }: typeof Alidade): Implementation => {
  const unit = (q: Alidade.Quat.Quat): Alidade.Quat.UnitQuat => q as Alidade.Quat.UnitQuat
  return {
    length: Vec3.length,
    normalize: (v) => orNaN(Vec3.normalize(v)),
    angleBetweenVectors: (a, b) => O.toNullable(Vec3.angleBetween(a, b)) ?? NaN,
    fromAxisAngle: (axis, angle) => Quat.fromAxisAngle(axis as Alidade.Vec3.UnitVec3, angle),
    fromTwoVectors: (a, b) => orNaN(Quat.fromTwoVectors(a, b)),
    multiplyQuats: Quat.multiply,
    rotate: (q, v) => Quat.rotate(unit(q))(v),
    angleBetweenQuats: (a, b) => Quat.angleBetween(unit(a), unit(b)),
    slerp: (a, b, t) => Quat.slerp(unit(a), unit(b), t),
    quatToMat3: (q) => Quat.toMat3(unit(q)),
    quatFromMat3: (m) => orNaN(Quat.fromMat3(m)),
    eulerToQuat: (angles, order) => Euler.toQuat({ angles, order }),
    eulerFromQuat: (q, order) => Euler.fromQuat(order)(unit(q)).angles,
    multiplyMatrices: Mat4.multiply,
    determinant: Mat4.determinant,
    invert: (m) => O.toNullable(Mat4.invert(m)),
    compose: (translation, rotation, scale) => Mat4.compose({ translation, rotation: unit(rotation), scale }),
    decompose: (m) => O.toNullable(Mat4.decompose(m)) ?? { translation: [NaN], rotation: orNaN(O.none), scale: [NaN] },
  }
}

export const three: Implementation = {
  length: (v) => new Vector3(...v).length(),
  normalize: (v) => new Vector3(...v).normalize(),
  angleBetweenVectors: (a, b) => new Vector3(...a).angleTo(new Vector3(...b)),
  fromAxisAngle: (axis, angle) => new Quaternion().setFromAxisAngle(new Vector3(...axis), angle),
  fromTwoVectors: (a, b) => new Quaternion().setFromUnitVectors(new Vector3(...a), new Vector3(...b)),
  multiplyQuats: (a, b) => new Quaternion(...a).multiply(new Quaternion(...b)),
  rotate: (q, v) => new Vector3(...v).applyQuaternion(new Quaternion(...q)),
  angleBetweenQuats: (a, b) => new Quaternion(...a).angleTo(new Quaternion(...b)),
  slerp: (a, b, t) => new Quaternion(...a).slerp(new Quaternion(...b), t),
  quatToMat3: (q) =>
    new Matrix3().setFromMatrix4(new Matrix4().makeRotationFromQuaternion(new Quaternion(...q))).elements,
  quatFromMat3: (m) => new Quaternion().setFromRotationMatrix(new Matrix4().setFromMatrix3(new Matrix3().fromArray(m))),
  eulerToQuat: (angles) => new Quaternion().setFromEuler(new Euler(...angles, 'XYZ')),
  eulerFromQuat: (q) => new Vector3().setFromEuler(new Euler().setFromQuaternion(new Quaternion(...q), 'XYZ')),
  determinant: (m) => new Matrix4().fromArray(m).determinant(),
  invert: (m) => new Matrix4().fromArray(m).invert().elements,
  decompose: (m) => {
    const parts = { translation: new Vector3(), rotation: new Quaternion(), scale: new Vector3() }
    new Matrix4().fromArray(m).decompose(parts.translation, parts.rotation, parts.scale)
    return parts
  },
}

export const glMatrix: Implementation = {
  length: vec3.length,
  normalize: (v) => vec3.normalize([], v),
  angleBetweenVectors: vec3.angle,
  fromAxisAngle: (axis, angle) => quat.setAxisAngle([], axis, angle),
  fromTwoVectors: (a, b) => quat.rotationTo([], a, b),
  multiplyQuats: (a, b) => quat.multiply([], a, b),
  rotate: (q, v) => vec3.transformQuat([], v, q),
  angleBetweenQuats: quat.getAngle,
  slerp: (a, b, t) => quat.slerp([], a, b, t),
  quatToMat3: (q) => mat3.fromQuat([], q),
  quatFromMat3: (m) => quat.fromMat3([], m),
  determinant: mat4.determinant,
  invert: (m) => mat4.invert([], m),
  decompose: (m) => {
    const parts = { translation: [], rotation: [], scale: [] }
    mat4.decompose(parts.rotation, parts.translation, parts.scale, m)
    return parts
  },
}
