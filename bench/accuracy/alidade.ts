// alidade's own operations, in the form that the other libraries' adapters have.
import type * as Alidade from 'alidade'
import type { Implementation } from 'alidade/laws'
import * as O from 'fp-ts/lib/Option.js'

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
