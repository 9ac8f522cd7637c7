import { Eq as Eq$o } from "fp-ts/lib/Eq.js";
import { Group as Group$8 } from "fp-ts/lib/Group.js";
import { Monoid as Monoid$4 } from "fp-ts/lib/Monoid.js";
import * as O from "fp-ts/lib/Option.js";
import { Option } from "fp-ts/lib/Option.js";
import { Show as Show$n } from "fp-ts/lib/Show.js";
import { Semigroup as Semigroup$1 } from "fp-ts/lib/Semigroup.js";
import { State } from "fp-ts/lib/State.js";
import * as E from "fp-ts/lib/Either.js";
import { Either } from "fp-ts/lib/Either.js";
import * as t from "io-ts";
import { Json, JsonRecord } from "fp-ts/lib/Json.js";
import * as fc from "fast-check";
type Tolerance = number | {
    readonly absolute?: number;
    readonly relative?: number;
};
interface Limits$1 {
    readonly epsilon: number;
    readonly smallest: number;
    readonly largest: number;
}
declare const float64: Limits$1;
declare const float32: Limits$1;
declare const clamp$5: (low: number, high: number) => (x: number) => number;
declare const lerp$5: (a: number, b: number, t: number) => number;
declare const hermite$3: (a: number, tangentA: number, b: number, tangentB: number, t: number) => number;
declare const toRadians: (degrees: number) => number;
declare const toDegrees: (radians: number) => number;
declare const wrapAngle: (angle: number) => number;
declare const isClose$i: (tolerance: Tolerance) => (a: number, b: number) => boolean;
type Scalar_d_Tolerance = Tolerance;
declare const Scalar_d_float32: typeof float32;
declare const Scalar_d_float64: typeof float64;
declare const Scalar_d_toDegrees: typeof toDegrees;
declare const Scalar_d_toRadians: typeof toRadians;
declare const Scalar_d_wrapAngle: typeof wrapAngle;
declare namespace Scalar_d {
    export { clamp$5 as clamp, Scalar_d_float32 as float32, Scalar_d_float64 as float64, hermite$3 as hermite, isClose$i as isClose, lerp$5 as lerp, Scalar_d_toDegrees as toDegrees, Scalar_d_toRadians as toRadians, Scalar_d_wrapAngle as wrapAngle };
    export type { Limits$1 as Limits, Scalar_d_Tolerance as Tolerance };
}
type Vec3 = readonly [
    x: number,
    y: number,
    z: number
];
type UnitVec3 = Vec3 & {
    readonly __brand: "UnitVec3";
};
type Like$3<V> = [
    V
] extends [
    UnitVec3
] ? UnitVec3 : Vec3;
type Point<In extends string = string> = Vec3 & {
    __frame?(frame: In): void;
};
declare const zero$5: Vec3;
declare const one$2: Vec3;
declare const unitX$2: UnitVec3;
declare const unitY$2: UnitVec3;
declare const unitZ$1: UnitVec3;
declare const fromScalar$2: (x: number) => Vec3;
declare const fromArray$7: (array: ArrayLike<number>, offset?: number) => O.Option<Vec3>;
declare const withComponent$2: (index: 0 | 1 | 2, value: number) => (v: Vec3) => Vec3;
declare const map$2: (f: (x: number) => number) => (v: Vec3) => Vec3;
declare const add$4: (a: Vec3, b: Vec3) => Vec3;
declare const subtract$4: (a: Vec3, b: Vec3) => Vec3;
declare const multiply$7: (a: Vec3, b: Vec3) => Vec3;
declare const negate$4: <V extends Vec3>(v: V) => Like$3<V>;
declare const translate$b: (offset: Vec3) => (p: Vec3) => Vec3;
declare const scale$4: (factor: number) => (v: Vec3) => Vec3;
declare const divideBy$2: (divisor: number) => (v: Vec3) => O.Option<Vec3>;
declare const dot$2: (a: Vec3, b: Vec3) => number;
declare const cross$1: (a: Vec3, b: Vec3) => Vec3;
declare const orthogonalBasis: (axis: UnitVec3) => readonly [
    UnitVec3,
    UnitVec3
];
declare const orthogonal$1: (axis: UnitVec3) => UnitVec3;
declare const orthogonalAt: (angle: number) => (axis: UnitVec3) => UnitVec3;
declare const lengthSquared$2: (v: Vec3) => number;
declare const length$3: (v: Vec3) => number;
declare const distanceSquared$2: (a: Vec3, b: Vec3) => number;
declare const distance$5: (a: Vec3, b: Vec3) => number;
declare const normalize$3: (v: Vec3) => O.Option<UnitVec3>;
declare const withLength$2: (wanted: number) => (v: Vec3) => O.Option<Vec3>;
declare const clampLength$2: (low: number, high: number) => (v: Vec3) => O.Option<Vec3>;
declare const angleBetween$3: (a: Vec3, b: Vec3) => O.Option<number>;
declare const cosineBetween$2: (a: Vec3, b: Vec3) => O.Option<number>;
declare const isParallel$2: (angle: number) => (a: Vec3, b: Vec3) => boolean;
declare const isOrthogonal$2: (angle: number) => (a: Vec3, b: Vec3) => boolean;
declare const ratio$2: (a: Vec3, b: Vec3) => O.Option<number>;
declare const projectOnAxis$2: (axis: UnitVec3) => (v: Vec3) => Vec3;
declare const projectOnPlane$2: (normal: UnitVec3) => (v: Vec3) => Vec3;
declare const reflect$2: (normal: UnitVec3) => <V extends Vec3>(v: V) => Like$3<V>;
declare const lerp$4: (a: Vec3, b: Vec3, t: number) => Vec3;
declare const hermite$2: (a: Vec3, tangentA: Vec3, b: Vec3, tangentB: Vec3, t: number) => Vec3;
declare const min$2: (a: Vec3, b: Vec3) => Vec3;
declare const max$2: (a: Vec3, b: Vec3) => Vec3;
declare const clamp$4: (low: Vec3, high: Vec3) => (v: Vec3) => Vec3;
declare const abs$2: (v: Vec3) => Vec3;
declare const floor$2: (v: Vec3) => Vec3;
declare const ceil$2: (v: Vec3) => Vec3;
declare const round$2: (v: Vec3) => Vec3;
declare const truncate$2: (v: Vec3) => Vec3;
declare const isClose$h: (tolerance: Tolerance) => (a: Vec3, b: Vec3) => boolean;
declare const Eq$n: Eq$o<Vec3>;
declare const Show$m: Show$n<Vec3>;
declare const Group$7: Group$8<Vec3>;
type Vec3_d_Point<In extends string = string> = Point<In>;
type Vec3_d_UnitVec3 = UnitVec3;
type Vec3_d_Vec3 = Vec3;
declare const Vec3_d_orthogonalAt: typeof orthogonalAt;
declare const Vec3_d_orthogonalBasis: typeof orthogonalBasis;
declare namespace Vec3_d {
    export { Eq$n as Eq, Group$7 as Group, Show$m as Show, abs$2 as abs, add$4 as add, angleBetween$3 as angleBetween, ceil$2 as ceil, clamp$4 as clamp, clampLength$2 as clampLength, cosineBetween$2 as cosineBetween, cross$1 as cross, distance$5 as distance, distanceSquared$2 as distanceSquared, divideBy$2 as divideBy, dot$2 as dot, floor$2 as floor, fromArray$7 as fromArray, fromScalar$2 as fromScalar, hermite$2 as hermite, isClose$h as isClose, isOrthogonal$2 as isOrthogonal, isParallel$2 as isParallel, length$3 as length, lengthSquared$2 as lengthSquared, lerp$4 as lerp, map$2 as map, max$2 as max, min$2 as min, multiply$7 as multiply, negate$4 as negate, normalize$3 as normalize, one$2 as one, orthogonal$1 as orthogonal, Vec3_d_orthogonalAt as orthogonalAt, Vec3_d_orthogonalBasis as orthogonalBasis, projectOnAxis$2 as projectOnAxis, projectOnPlane$2 as projectOnPlane, ratio$2 as ratio, reflect$2 as reflect, round$2 as round, scale$4 as scale, subtract$4 as subtract, translate$b as translate, truncate$2 as truncate, unitX$2 as unitX, unitY$2 as unitY, unitZ$1 as unitZ, withComponent$2 as withComponent, withLength$2 as withLength, zero$5 as zero };
    export type { Like$3 as Like, Vec3_d_Point as Point, Vec3_d_UnitVec3 as UnitVec3, Vec3_d_Vec3 as Vec3 };
}
type Mat3 = readonly [
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number
];
type Invertible$1 = Mat3 & {
    readonly __brand: "Invertible";
};
declare const identity$5: Invertible$1;
declare const zero$4: Mat3;
declare const fromArray$6: (array: ArrayLike<number>, offset?: number) => O.Option<Mat3>;
declare const fromColumns$1: (x: Vec3, y: Vec3, z: Vec3) => Mat3;
declare const toColumns$1: (m: Mat3) => readonly [
    Vec3,
    Vec3,
    Vec3
];
declare const fromRows$1: (top: Vec3, middle: Vec3, bottom: Vec3) => Mat3;
declare const toRows$1: (m: Mat3) => readonly [
    Vec3,
    Vec3,
    Vec3
];
declare const fromScale$2: (factors: Vec3) => Mat3;
declare const fromCross: (v: Vec3) => Mat3;
declare const fromOuter: (a: Vec3, b: Vec3) => Mat3;
declare const add$3: (a: Mat3, b: Mat3) => Mat3;
declare const subtract$3: (a: Mat3, b: Mat3) => Mat3;
declare const scale$3: (factor: number) => (m: Mat3) => Mat3;
declare const scaleColumns$1: (factors: Vec3) => (m: Mat3) => Mat3;
declare const lerp$3: (a: Mat3, b: Mat3, t: number) => Mat3;
declare const multiply$6: (a: Mat3, b: Mat3) => Mat3;
declare const andThen$5: (next: Mat3) => (first: Mat3) => Mat3;
declare const transpose$1: (m: Mat3) => Mat3;
declare const trace$1: (m: Mat3) => number;
declare const transformVector$3: (m: Mat3) => (v: Vec3) => Vec3;
declare const determinant$1: (m: Mat3) => number;
declare const invert$5: (m: Mat3) => O.Option<Invertible$1>;
declare const solve: (m: Mat3) => (b: Vec3) => O.Option<Vec3>;
declare const normalMatrix$1: (m: Mat3) => O.Option<Mat3>;
declare const toInvertible$1: (m: Mat3) => O.Option<Invertible$1>;
declare const isClose$g: (tolerance: Tolerance) => (a: Mat3, b: Mat3) => boolean;
declare const Eq$m: Eq$o<Mat3>;
declare const Show$l: Show$n<Mat3>;
declare const Monoid$3: Monoid$4<Mat3>;
declare const Group$6: Group$8<Invertible$1>;
type Mat3_d_Mat3 = Mat3;
declare const Mat3_d_fromCross: typeof fromCross;
declare const Mat3_d_fromOuter: typeof fromOuter;
declare const Mat3_d_solve: typeof solve;
declare namespace Mat3_d {
    export { Eq$m as Eq, Group$6 as Group, Monoid$3 as Monoid, Show$l as Show, add$3 as add, andThen$5 as andThen, determinant$1 as determinant, fromArray$6 as fromArray, fromColumns$1 as fromColumns, Mat3_d_fromCross as fromCross, Mat3_d_fromOuter as fromOuter, fromRows$1 as fromRows, fromScale$2 as fromScale, identity$5 as identity, invert$5 as invert, isClose$g as isClose, lerp$3 as lerp, multiply$6 as multiply, normalMatrix$1 as normalMatrix, scale$3 as scale, scaleColumns$1 as scaleColumns, Mat3_d_solve as solve, subtract$3 as subtract, toColumns$1 as toColumns, toInvertible$1 as toInvertible, toRows$1 as toRows, trace$1 as trace, transformVector$3 as transformVector, transpose$1 as transpose, zero$4 as zero };
    export type { Invertible$1 as Invertible, Mat3_d_Mat3 as Mat3 };
}
type Vec4 = readonly [
    x: number,
    y: number,
    z: number,
    w: number
];
type UnitVec4 = Vec4 & {
    readonly __brand: "UnitVec4";
};
type Like$2<V> = [
    V
] extends [
    UnitVec4
] ? UnitVec4 : Vec4;
declare const zero$3: Vec4;
declare const one$1: Vec4;
declare const unitX$1: UnitVec4;
declare const unitY$1: UnitVec4;
declare const unitZ: UnitVec4;
declare const unitW: UnitVec4;
declare const fromScalar$1: (x: number) => Vec4;
declare const fromArray$5: (array: ArrayLike<number>, offset?: number) => O.Option<Vec4>;
declare const withComponent$1: (index: 0 | 1 | 2 | 3, value: number) => (v: Vec4) => Vec4;
declare const map$1: (f: (x: number) => number) => (v: Vec4) => Vec4;
declare const add$2: (a: Vec4, b: Vec4) => Vec4;
declare const subtract$2: (a: Vec4, b: Vec4) => Vec4;
declare const multiply$5: (a: Vec4, b: Vec4) => Vec4;
declare const negate$3: <V extends Vec4>(v: V) => Like$2<V>;
declare const translate$a: (offset: Vec4) => (p: Vec4) => Vec4;
declare const scale$2: (factor: number) => (v: Vec4) => Vec4;
declare const divideBy$1: (divisor: number) => (v: Vec4) => O.Option<Vec4>;
declare const dot$1: (a: Vec4, b: Vec4) => number;
declare const fromPoint: (p: Vec3) => Vec4;
declare const fromVector: (v: Vec3) => Vec4;
declare const toPoint: (v: Vec4) => O.Option<Vec3>;
declare const lengthSquared$1: (v: Vec4) => number;
declare const length$2: (v: Vec4) => number;
declare const distanceSquared$1: (a: Vec4, b: Vec4) => number;
declare const distance$4: (a: Vec4, b: Vec4) => number;
declare const normalize$2: (v: Vec4) => O.Option<UnitVec4>;
declare const withLength$1: (wanted: number) => (v: Vec4) => O.Option<Vec4>;
declare const clampLength$1: (low: number, high: number) => (v: Vec4) => O.Option<Vec4>;
declare const angleBetween$2: (a: Vec4, b: Vec4) => O.Option<number>;
declare const cosineBetween$1: (a: Vec4, b: Vec4) => O.Option<number>;
declare const isParallel$1: (angle: number) => (a: Vec4, b: Vec4) => boolean;
declare const isOrthogonal$1: (angle: number) => (a: Vec4, b: Vec4) => boolean;
declare const ratio$1: (a: Vec4, b: Vec4) => O.Option<number>;
declare const projectOnAxis$1: (axis: UnitVec4) => (v: Vec4) => Vec4;
declare const projectOnPlane$1: (normal: UnitVec4) => (v: Vec4) => Vec4;
declare const reflect$1: (normal: UnitVec4) => <V extends Vec4>(v: V) => Like$2<V>;
declare const lerp$2: (a: Vec4, b: Vec4, t: number) => Vec4;
declare const hermite$1: (a: Vec4, tangentA: Vec4, b: Vec4, tangentB: Vec4, t: number) => Vec4;
declare const min$1: (a: Vec4, b: Vec4) => Vec4;
declare const max$1: (a: Vec4, b: Vec4) => Vec4;
declare const clamp$3: (low: Vec4, high: Vec4) => (v: Vec4) => Vec4;
declare const abs$1: (v: Vec4) => Vec4;
declare const floor$1: (v: Vec4) => Vec4;
declare const ceil$1: (v: Vec4) => Vec4;
declare const round$1: (v: Vec4) => Vec4;
declare const truncate$1: (v: Vec4) => Vec4;
declare const isClose$f: (tolerance: Tolerance) => (a: Vec4, b: Vec4) => boolean;
declare const Eq$l: Eq$o<Vec4>;
declare const Show$k: Show$n<Vec4>;
declare const Group$5: Group$8<Vec4>;
type Vec4_d_UnitVec4 = UnitVec4;
type Vec4_d_Vec4 = Vec4;
declare const Vec4_d_fromPoint: typeof fromPoint;
declare const Vec4_d_fromVector: typeof fromVector;
declare const Vec4_d_toPoint: typeof toPoint;
declare const Vec4_d_unitW: typeof unitW;
declare const Vec4_d_unitZ: typeof unitZ;
declare namespace Vec4_d {
    export { Eq$l as Eq, Group$5 as Group, Show$k as Show, abs$1 as abs, add$2 as add, angleBetween$2 as angleBetween, ceil$1 as ceil, clamp$3 as clamp, clampLength$1 as clampLength, cosineBetween$1 as cosineBetween, distance$4 as distance, distanceSquared$1 as distanceSquared, divideBy$1 as divideBy, dot$1 as dot, floor$1 as floor, fromArray$5 as fromArray, Vec4_d_fromPoint as fromPoint, fromScalar$1 as fromScalar, Vec4_d_fromVector as fromVector, hermite$1 as hermite, isClose$f as isClose, isOrthogonal$1 as isOrthogonal, isParallel$1 as isParallel, length$2 as length, lengthSquared$1 as lengthSquared, lerp$2 as lerp, map$1 as map, max$1 as max, min$1 as min, multiply$5 as multiply, negate$3 as negate, normalize$2 as normalize, one$1 as one, projectOnAxis$1 as projectOnAxis, projectOnPlane$1 as projectOnPlane, ratio$1 as ratio, reflect$1 as reflect, round$1 as round, scale$2 as scale, subtract$2 as subtract, Vec4_d_toPoint as toPoint, translate$a as translate, truncate$1 as truncate, Vec4_d_unitW as unitW, unitX$1 as unitX, unitY$1 as unitY, Vec4_d_unitZ as unitZ, withComponent$1 as withComponent, withLength$1 as withLength, zero$3 as zero };
    export type { Like$2 as Like, Vec4_d_UnitVec4 as UnitVec4, Vec4_d_Vec4 as Vec4 };
}
type Mat4 = readonly [
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number,
    number
];
type Invertible = Mat4 & {
    readonly __brand: "Invertible";
};
declare const identity$4: Invertible;
declare const zero$2: Mat4;
declare const fromArray$4: (array: ArrayLike<number>, offset?: number) => O.Option<Mat4>;
declare const fromColumns: (x: Vec4, y: Vec4, z: Vec4, w: Vec4) => Mat4;
declare const toColumns: (m: Mat4) => readonly [
    Vec4,
    Vec4,
    Vec4,
    Vec4
];
declare const fromRows: (x: Vec4, y: Vec4, z: Vec4, w: Vec4) => Mat4;
declare const toRows: (m: Mat4) => readonly [
    Vec4,
    Vec4,
    Vec4,
    Vec4
];
declare const add$1: (a: Mat4, b: Mat4) => Mat4;
declare const subtract$1: (a: Mat4, b: Mat4) => Mat4;
declare const scale$1: (factor: number) => (m: Mat4) => Mat4;
declare const lerp$1: (a: Mat4, b: Mat4, t: number) => Mat4;
declare const multiply$4: (a: Mat4, b: Mat4) => Mat4;
declare const andThen$4: (next: Mat4) => (first: Mat4) => Mat4;
declare const transpose: (m: Mat4) => Mat4;
declare const trace: (m: Mat4) => number;
declare const determinant: (m: Mat4) => number;
declare const invert$4: (m: Mat4) => O.Option<Invertible>;
declare const toInvertible: (m: Mat4) => O.Option<Invertible>;
declare const isClose$e: (tolerance: Tolerance) => (a: Mat4, b: Mat4) => boolean;
declare const Eq$k: Eq$o<Mat4>;
declare const Show$j: Show$n<Mat4>;
declare const Monoid$2: Monoid$4<Mat4>;
declare const Group$4: Group$8<Invertible>;
interface DepthConvention {
    readonly depth?: "webgl" | "webgpu";
    readonly reversed?: boolean;
}
interface Clipping extends DepthConvention {
    readonly near: number;
    readonly far: number;
}
interface ViewVolume extends Clipping {
    readonly left: number;
    readonly right: number;
    readonly bottom: number;
    readonly top: number;
}
interface Perspective$1 extends Clipping {
    readonly fieldOfView: number;
    readonly aspect: number;
}
declare const frustum$2: (volume: ViewVolume) => O.Option<Mat4>;
declare const perspective: (view: Perspective$1) => O.Option<Mat4>;
declare const orthographic$2: (volume: ViewVolume) => O.Option<Mat4>;
type Quat = readonly [
    x: number,
    y: number,
    z: number,
    w: number
];
type UnitQuat = Quat & {
    readonly __brand: "UnitQuat";
};
type Like$1<Q> = [
    Q
] extends [
    UnitQuat
] ? UnitQuat : Quat;
declare const identity$3: UnitQuat;
declare const zero$1: Quat;
declare const fromArray$3: (array: ArrayLike<number>, offset?: number) => O.Option<Quat>;
declare const fromScalarFirst: (wxyz: Vec4) => Quat;
declare const toScalarFirst: (q: Quat) => readonly [
    w: number,
    x: number,
    y: number,
    z: number
];
declare const vectorPart: (q: Quat) => Vec3;
declare const normalize$1: (q: Quat) => O.Option<UnitQuat>;
declare const negate$2: <Q extends Quat>(q: Q) => Like$1<Q>;
declare const conjugate: <Q extends Quat>(q: Q) => Like$1<Q>;
declare const invert$3: (q: UnitQuat) => UnitQuat;
declare const reciprocal: (q: Quat) => O.Option<Quat>;
declare const multiply$3: <A extends Quat, B extends Quat>(a: A, b: B) => Like$1<A | B>;
declare const andThen$3: <A extends Quat>(next: A) => <B extends Quat>(first: B) => Like$1<A | B>;
declare const rotate$2: (q: UnitQuat) => <V extends Vec3>(v: V) => Like$3<V>;
declare const Eq$j: Eq$o<Quat>;
declare const Show$i: Show$n<Quat>;
declare const Monoid$1: Monoid$4<Quat>;
declare const Group$3: Group$8<UnitQuat>;
interface Parts$6 {
    readonly translation: Vec3;
    readonly rotation: UnitQuat;
    readonly scale: Vec3;
}
declare const fromMat3$1: (m: Mat3, offset?: Vec3) => Mat4;
declare const toMat3$1: (m: Mat4) => Mat3;
declare const fromBasis$1: (x: Vec3, y: Vec3, z: Vec3) => Mat4;
declare const toBasis$1: (m: Mat4) => readonly [
    Vec3,
    Vec3,
    Vec3
];
declare const fromTranslation$1: (offset: Vec3) => Mat4;
declare const fromRotation$1: (q: UnitQuat) => Mat4;
declare const fromScale$1: (factors: Vec3) => Mat4;
declare const translation: (m: Mat4) => Vec3;
declare const withTranslation: (offset: Vec3) => (m: Mat4) => Mat4;
declare const scaleColumns: (factors: Vec3) => (m: Mat4) => Mat4;
declare const rotation: (m: Mat4) => O.Option<UnitQuat>;
declare const maxScale: (m: Mat4) => number;
declare const compose: (parts: Parts$6) => Mat4;
declare const decompose: (m: Mat4) => O.Option<Parts$6>;
declare const lookAt$1: (eye: Vec3, target: Vec3, up: Vec3) => O.Option<Mat4>;
declare const transformPoint$2: (m: Mat4) => (p: Vec3) => Vec3;
declare const transformVector$2: (m: Mat4) => (v: Vec3) => Vec3;
declare const transformHomogeneous: (m: Mat4) => (v: Vec4) => Vec4;
declare const projectPoint: (m: Mat4) => (p: Vec3) => O.Option<Vec3>;
declare const normalMatrix: (m: Mat4) => O.Option<Mat3>;
declare const transformNormal: (m: Mat4) => ((normal: Vec3) => O.Option<UnitVec3>);
type Mat4_d_Clipping = Clipping;
type Mat4_d_DepthConvention = DepthConvention;
type Mat4_d_Invertible = Invertible;
type Mat4_d_Mat4 = Mat4;
type Mat4_d_ViewVolume = ViewVolume;
declare const Mat4_d_compose: typeof compose;
declare const Mat4_d_decompose: typeof decompose;
declare const Mat4_d_determinant: typeof determinant;
declare const Mat4_d_fromColumns: typeof fromColumns;
declare const Mat4_d_fromRows: typeof fromRows;
declare const Mat4_d_maxScale: typeof maxScale;
declare const Mat4_d_normalMatrix: typeof normalMatrix;
declare const Mat4_d_perspective: typeof perspective;
declare const Mat4_d_projectPoint: typeof projectPoint;
declare const Mat4_d_rotation: typeof rotation;
declare const Mat4_d_scaleColumns: typeof scaleColumns;
declare const Mat4_d_toColumns: typeof toColumns;
declare const Mat4_d_toInvertible: typeof toInvertible;
declare const Mat4_d_toRows: typeof toRows;
declare const Mat4_d_trace: typeof trace;
declare const Mat4_d_transformHomogeneous: typeof transformHomogeneous;
declare const Mat4_d_transformNormal: typeof transformNormal;
declare const Mat4_d_translation: typeof translation;
declare const Mat4_d_transpose: typeof transpose;
declare const Mat4_d_withTranslation: typeof withTranslation;
declare namespace Mat4_d {
    export { Eq$k as Eq, Group$4 as Group, Monoid$2 as Monoid, Show$j as Show, add$1 as add, andThen$4 as andThen, Mat4_d_compose as compose, Mat4_d_decompose as decompose, Mat4_d_determinant as determinant, fromArray$4 as fromArray, fromBasis$1 as fromBasis, Mat4_d_fromColumns as fromColumns, fromMat3$1 as fromMat3, fromRotation$1 as fromRotation, Mat4_d_fromRows as fromRows, fromScale$1 as fromScale, fromTranslation$1 as fromTranslation, frustum$2 as frustum, identity$4 as identity, invert$4 as invert, isClose$e as isClose, lerp$1 as lerp, lookAt$1 as lookAt, Mat4_d_maxScale as maxScale, multiply$4 as multiply, Mat4_d_normalMatrix as normalMatrix, orthographic$2 as orthographic, Mat4_d_perspective as perspective, Mat4_d_projectPoint as projectPoint, Mat4_d_rotation as rotation, scale$1 as scale, Mat4_d_scaleColumns as scaleColumns, subtract$1 as subtract, toBasis$1 as toBasis, Mat4_d_toColumns as toColumns, Mat4_d_toInvertible as toInvertible, toMat3$1 as toMat3, Mat4_d_toRows as toRows, Mat4_d_trace as trace, Mat4_d_transformHomogeneous as transformHomogeneous, Mat4_d_transformNormal as transformNormal, transformPoint$2 as transformPoint, transformVector$2 as transformVector, Mat4_d_translation as translation, Mat4_d_transpose as transpose, Mat4_d_withTranslation as withTranslation, zero$2 as zero };
    export type { Mat4_d_Clipping as Clipping, Mat4_d_DepthConvention as DepthConvention, Mat4_d_Invertible as Invertible, Mat4_d_Mat4 as Mat4, Parts$6 as Parts, Perspective$1 as Perspective, Mat4_d_ViewVolume as ViewVolume };
}
declare const fromAxisAngle: (axis: UnitVec3, angle: number) => UnitQuat;
declare const angle$1: (q: UnitQuat) => number;
declare const axis$1: (q: UnitQuat) => O.Option<UnitVec3>;
declare const toAxisAngle: (q: UnitQuat) => {
    readonly axis: UnitVec3;
    readonly angle: number;
};
declare const angleBetween$1: (a: UnitQuat, b: UnitQuat) => number;
declare const isClose$d: (angle: number) => (a: UnitQuat, b: UnitQuat) => boolean;
declare const exp$2: (v: Vec3) => UnitQuat;
declare const log$2: (q: UnitQuat) => Vec3;
declare const fromRotationVector: (v: Vec3) => UnitQuat;
declare const toRotationVector: (q: UnitQuat) => Vec3;
declare const power: (exponent: number) => (q: UnitQuat) => UnitQuat;
declare const fromTwoVectors: (from: Vec3, to: Vec3) => O.Option<UnitQuat>;
declare const swingTwist: (twistAxis: UnitVec3) => (q: UnitQuat) => {
    readonly swing: UnitQuat;
    readonly twist: UnitQuat;
};
declare const slerp: (a: UnitQuat, b: UnitQuat, t: number) => UnitQuat;
declare const nlerp: (a: UnitQuat, b: UnitQuat, t: number) => UnitQuat;
declare const fastSlerp: (a: UnitQuat, b: UnitQuat, t: number) => UnitQuat;
declare const squadControl: (previous: UnitQuat, current: UnitQuat, next: UnitQuat) => UnitQuat;
declare const squad: (a: UnitQuat, b: UnitQuat, controlA: UnitQuat, controlB: UnitQuat, t: number) => UnitQuat;
declare const fastSquad: (a: UnitQuat, b: UnitQuat, controlA: UnitQuat, controlB: UnitQuat, t: number) => UnitQuat;
declare const mean: (rotations: readonly UnitQuat[], weights?: readonly number[]) => O.Option<UnitQuat>;
declare const toMat3: (q: UnitQuat) => Invertible$1;
declare const fromMat3: (m: Mat3) => O.Option<UnitQuat>;
declare const fromBasis: (x: Vec3, y: Vec3, z: Vec3) => O.Option<UnitQuat>;
declare const toBasis: (q: UnitQuat) => readonly [
    UnitVec3,
    UnitVec3,
    UnitVec3
];
interface HeadingPitchRoll {
    readonly heading: number;
    readonly pitch: number;
    readonly roll: number;
}
interface YawPitchRoll {
    readonly yaw: number;
    readonly pitch: number;
    readonly roll: number;
}
interface AlphaBetaGamma {
    readonly alpha: number;
    readonly beta: number;
    readonly gamma: number;
}
declare const fromHeadingPitchRoll: ({ heading, pitch, roll }: HeadingPitchRoll) => UnitQuat;
declare const toHeadingPitchRoll: (q: UnitQuat) => HeadingPitchRoll;
declare const fromYawPitchRoll: ({ yaw, pitch, roll }: YawPitchRoll) => UnitQuat;
declare const toYawPitchRoll: (q: UnitQuat) => YawPitchRoll;
declare const fromAlphaBetaGamma: ({ alpha, beta, gamma }: AlphaBetaGamma) => UnitQuat;
declare const toAlphaBetaGamma: (q: UnitQuat) => AlphaBetaGamma;
type Quat_d_AlphaBetaGamma = AlphaBetaGamma;
type Quat_d_HeadingPitchRoll = HeadingPitchRoll;
type Quat_d_Quat = Quat;
type Quat_d_UnitQuat = UnitQuat;
type Quat_d_YawPitchRoll = YawPitchRoll;
declare const Quat_d_conjugate: typeof conjugate;
declare const Quat_d_fastSlerp: typeof fastSlerp;
declare const Quat_d_fastSquad: typeof fastSquad;
declare const Quat_d_fromAlphaBetaGamma: typeof fromAlphaBetaGamma;
declare const Quat_d_fromAxisAngle: typeof fromAxisAngle;
declare const Quat_d_fromBasis: typeof fromBasis;
declare const Quat_d_fromHeadingPitchRoll: typeof fromHeadingPitchRoll;
declare const Quat_d_fromMat3: typeof fromMat3;
declare const Quat_d_fromRotationVector: typeof fromRotationVector;
declare const Quat_d_fromScalarFirst: typeof fromScalarFirst;
declare const Quat_d_fromTwoVectors: typeof fromTwoVectors;
declare const Quat_d_fromYawPitchRoll: typeof fromYawPitchRoll;
declare const Quat_d_mean: typeof mean;
declare const Quat_d_nlerp: typeof nlerp;
declare const Quat_d_power: typeof power;
declare const Quat_d_reciprocal: typeof reciprocal;
declare const Quat_d_slerp: typeof slerp;
declare const Quat_d_squad: typeof squad;
declare const Quat_d_squadControl: typeof squadControl;
declare const Quat_d_swingTwist: typeof swingTwist;
declare const Quat_d_toAlphaBetaGamma: typeof toAlphaBetaGamma;
declare const Quat_d_toAxisAngle: typeof toAxisAngle;
declare const Quat_d_toBasis: typeof toBasis;
declare const Quat_d_toHeadingPitchRoll: typeof toHeadingPitchRoll;
declare const Quat_d_toMat3: typeof toMat3;
declare const Quat_d_toRotationVector: typeof toRotationVector;
declare const Quat_d_toScalarFirst: typeof toScalarFirst;
declare const Quat_d_toYawPitchRoll: typeof toYawPitchRoll;
declare const Quat_d_vectorPart: typeof vectorPart;
declare namespace Quat_d {
    export { Eq$j as Eq, Group$3 as Group, Monoid$1 as Monoid, Show$i as Show, add$2 as add, andThen$3 as andThen, angle$1 as angle, angleBetween$1 as angleBetween, axis$1 as axis, Quat_d_conjugate as conjugate, divideBy$1 as divideBy, dot$1 as dot, exp$2 as exp, Quat_d_fastSlerp as fastSlerp, Quat_d_fastSquad as fastSquad, Quat_d_fromAlphaBetaGamma as fromAlphaBetaGamma, fromArray$3 as fromArray, Quat_d_fromAxisAngle as fromAxisAngle, Quat_d_fromBasis as fromBasis, Quat_d_fromHeadingPitchRoll as fromHeadingPitchRoll, Quat_d_fromMat3 as fromMat3, Quat_d_fromRotationVector as fromRotationVector, Quat_d_fromScalarFirst as fromScalarFirst, Quat_d_fromTwoVectors as fromTwoVectors, Quat_d_fromYawPitchRoll as fromYawPitchRoll, hermite$1 as hermite, identity$3 as identity, invert$3 as invert, isClose$d as isClose, length$2 as length, lengthSquared$1 as lengthSquared, lerp$2 as lerp, log$2 as log, Quat_d_mean as mean, multiply$3 as multiply, negate$2 as negate, Quat_d_nlerp as nlerp, normalize$1 as normalize, Quat_d_power as power, Quat_d_reciprocal as reciprocal, rotate$2 as rotate, scale$2 as scale, Quat_d_slerp as slerp, Quat_d_squad as squad, Quat_d_squadControl as squadControl, subtract$2 as subtract, Quat_d_swingTwist as swingTwist, Quat_d_toAlphaBetaGamma as toAlphaBetaGamma, Quat_d_toAxisAngle as toAxisAngle, Quat_d_toBasis as toBasis, Quat_d_toHeadingPitchRoll as toHeadingPitchRoll, Quat_d_toMat3 as toMat3, Quat_d_toRotationVector as toRotationVector, Quat_d_toScalarFirst as toScalarFirst, Quat_d_toYawPitchRoll as toYawPitchRoll, Quat_d_vectorPart as vectorPart, zero$1 as zero };
    export type { Quat_d_AlphaBetaGamma as AlphaBetaGamma, Quat_d_HeadingPitchRoll as HeadingPitchRoll, Like$1 as Like, Quat_d_Quat as Quat, Quat_d_UnitQuat as UnitQuat, Quat_d_YawPitchRoll as YawPitchRoll };
}
type Vec2 = readonly [
    x: number,
    y: number
];
type UnitVec2 = Vec2 & {
    readonly __brand: "UnitVec2";
};
type Like<V> = [
    V
] extends [
    UnitVec2
] ? UnitVec2 : Vec2;
declare const zero: Vec2;
declare const one: Vec2;
declare const unitX: UnitVec2;
declare const unitY: UnitVec2;
declare const fromScalar: (x: number) => Vec2;
declare const fromArray$2: (array: ArrayLike<number>, offset?: number) => O.Option<Vec2>;
declare const withComponent: (index: 0 | 1, value: number) => (v: Vec2) => Vec2;
declare const map: (f: (x: number) => number) => (v: Vec2) => Vec2;
declare const add: (a: Vec2, b: Vec2) => Vec2;
declare const subtract: (a: Vec2, b: Vec2) => Vec2;
declare const multiply$2: (a: Vec2, b: Vec2) => Vec2;
declare const negate$1: <V extends Vec2>(v: V) => Like<V>;
declare const translate$9: (offset: Vec2) => (p: Vec2) => Vec2;
declare const scale: (factor: number) => (v: Vec2) => Vec2;
declare const divideBy: (divisor: number) => (v: Vec2) => O.Option<Vec2>;
declare const dot: (a: Vec2, b: Vec2) => number;
declare const cross: (a: Vec2, b: Vec2) => number;
declare const orthogonal: <V extends Vec2>(v: V) => Like<V>;
declare const lengthSquared: (v: Vec2) => number;
declare const length$1: (v: Vec2) => number;
declare const distanceSquared: (a: Vec2, b: Vec2) => number;
declare const distance$3: (a: Vec2, b: Vec2) => number;
declare const normalize: (v: Vec2) => O.Option<UnitVec2>;
declare const withLength: (wanted: number) => (v: Vec2) => O.Option<Vec2>;
declare const clampLength: (low: number, high: number) => (v: Vec2) => O.Option<Vec2>;
declare const angleBetween: (a: Vec2, b: Vec2) => O.Option<number>;
declare const cosineBetween: (a: Vec2, b: Vec2) => O.Option<number>;
declare const isParallel: (angle: number) => (a: Vec2, b: Vec2) => boolean;
declare const isOrthogonal: (angle: number) => (a: Vec2, b: Vec2) => boolean;
declare const ratio: (a: Vec2, b: Vec2) => O.Option<number>;
declare const projectOnAxis: (axis: UnitVec2) => (v: Vec2) => Vec2;
declare const projectOnPlane: (normal: UnitVec2) => (v: Vec2) => Vec2;
declare const reflect: (normal: UnitVec2) => <V extends Vec2>(v: V) => Like<V>;
declare const lerp: (a: Vec2, b: Vec2, t: number) => Vec2;
declare const hermite: (a: Vec2, tangentA: Vec2, b: Vec2, tangentB: Vec2, t: number) => Vec2;
declare const min: (a: Vec2, b: Vec2) => Vec2;
declare const max: (a: Vec2, b: Vec2) => Vec2;
declare const clamp$2: (low: Vec2, high: Vec2) => (v: Vec2) => Vec2;
declare const abs: (v: Vec2) => Vec2;
declare const floor: (v: Vec2) => Vec2;
declare const ceil: (v: Vec2) => Vec2;
declare const round: (v: Vec2) => Vec2;
declare const truncate: (v: Vec2) => Vec2;
declare const isClose$c: (tolerance: Tolerance) => (a: Vec2, b: Vec2) => boolean;
declare const Eq$i: Eq$o<Vec2>;
declare const Show$h: Show$n<Vec2>;
declare const Group$2: Group$8<Vec2>;
type Vec2_d_Like<V> = Like<V>;
type Vec2_d_UnitVec2 = UnitVec2;
type Vec2_d_Vec2 = Vec2;
declare const Vec2_d_abs: typeof abs;
declare const Vec2_d_add: typeof add;
declare const Vec2_d_angleBetween: typeof angleBetween;
declare const Vec2_d_ceil: typeof ceil;
declare const Vec2_d_clampLength: typeof clampLength;
declare const Vec2_d_cosineBetween: typeof cosineBetween;
declare const Vec2_d_cross: typeof cross;
declare const Vec2_d_distanceSquared: typeof distanceSquared;
declare const Vec2_d_divideBy: typeof divideBy;
declare const Vec2_d_dot: typeof dot;
declare const Vec2_d_floor: typeof floor;
declare const Vec2_d_fromScalar: typeof fromScalar;
declare const Vec2_d_hermite: typeof hermite;
declare const Vec2_d_isOrthogonal: typeof isOrthogonal;
declare const Vec2_d_isParallel: typeof isParallel;
declare const Vec2_d_lengthSquared: typeof lengthSquared;
declare const Vec2_d_lerp: typeof lerp;
declare const Vec2_d_map: typeof map;
declare const Vec2_d_max: typeof max;
declare const Vec2_d_min: typeof min;
declare const Vec2_d_normalize: typeof normalize;
declare const Vec2_d_one: typeof one;
declare const Vec2_d_orthogonal: typeof orthogonal;
declare const Vec2_d_projectOnAxis: typeof projectOnAxis;
declare const Vec2_d_projectOnPlane: typeof projectOnPlane;
declare const Vec2_d_ratio: typeof ratio;
declare const Vec2_d_reflect: typeof reflect;
declare const Vec2_d_round: typeof round;
declare const Vec2_d_scale: typeof scale;
declare const Vec2_d_subtract: typeof subtract;
declare const Vec2_d_truncate: typeof truncate;
declare const Vec2_d_unitX: typeof unitX;
declare const Vec2_d_unitY: typeof unitY;
declare const Vec2_d_withComponent: typeof withComponent;
declare const Vec2_d_withLength: typeof withLength;
declare const Vec2_d_zero: typeof zero;
declare namespace Vec2_d {
    export { Eq$i as Eq, Group$2 as Group, Show$h as Show, Vec2_d_abs as abs, Vec2_d_add as add, Vec2_d_angleBetween as angleBetween, Vec2_d_ceil as ceil, clamp$2 as clamp, Vec2_d_clampLength as clampLength, Vec2_d_cosineBetween as cosineBetween, Vec2_d_cross as cross, distance$3 as distance, Vec2_d_distanceSquared as distanceSquared, Vec2_d_divideBy as divideBy, Vec2_d_dot as dot, Vec2_d_floor as floor, fromArray$2 as fromArray, Vec2_d_fromScalar as fromScalar, Vec2_d_hermite as hermite, isClose$c as isClose, Vec2_d_isOrthogonal as isOrthogonal, Vec2_d_isParallel as isParallel, length$1 as length, Vec2_d_lengthSquared as lengthSquared, Vec2_d_lerp as lerp, Vec2_d_map as map, Vec2_d_max as max, Vec2_d_min as min, multiply$2 as multiply, negate$1 as negate, Vec2_d_normalize as normalize, Vec2_d_one as one, Vec2_d_orthogonal as orthogonal, Vec2_d_projectOnAxis as projectOnAxis, Vec2_d_projectOnPlane as projectOnPlane, Vec2_d_ratio as ratio, Vec2_d_reflect as reflect, Vec2_d_round as round, Vec2_d_scale as scale, Vec2_d_subtract as subtract, translate$9 as translate, Vec2_d_truncate as truncate, Vec2_d_unitX as unitX, Vec2_d_unitY as unitY, Vec2_d_withComponent as withComponent, Vec2_d_withLength as withLength, Vec2_d_zero as zero };
    export type { Vec2_d_Like as Like, Vec2_d_UnitVec2 as UnitVec2, Vec2_d_Vec2 as Vec2 };
}
type TaitBryanOrder = "XYZ" | "XZY" | "YXZ" | "YZX" | "ZXY" | "ZYX";
type IntrinsicOrder = TaitBryanOrder | "XYX" | "XZX" | "YXY" | "YZY" | "ZXZ" | "ZYZ";
type Order = IntrinsicOrder | Lowercase<IntrinsicOrder>;
interface Euler {
    readonly angles: Vec3;
    readonly order: Order;
}
declare const orders: readonly Order[];
declare const isOrder: (value: unknown) => value is Order;
declare const toQuat: ({ angles, order }: Euler) => UnitQuat;
declare const fromQuat: (order: Order) => (q: UnitQuat) => Euler;
declare const reorder: (order: Order) => (euler: Euler) => Euler;
declare const fromArray$1: (array: ArrayLike<unknown>, offset?: number) => O.Option<Euler>;
declare const toArray$1: (euler: Euler) => readonly [
    x: number,
    y: number,
    z: number,
    order: TaitBryanOrder
];
declare const isClose$b: (angle: number) => (a: Euler, b: Euler) => boolean;
declare const Eq$h: Eq$o<Euler>;
declare const Show$g: Show$n<Euler>;
type Euler_d_Euler = Euler;
type Euler_d_IntrinsicOrder = IntrinsicOrder;
type Euler_d_Order = Order;
type Euler_d_TaitBryanOrder = TaitBryanOrder;
declare const Euler_d_fromQuat: typeof fromQuat;
declare const Euler_d_isOrder: typeof isOrder;
declare const Euler_d_orders: typeof orders;
declare const Euler_d_reorder: typeof reorder;
declare const Euler_d_toQuat: typeof toQuat;
declare namespace Euler_d {
    export { Eq$h as Eq, Show$g as Show, fromArray$1 as fromArray, Euler_d_fromQuat as fromQuat, isClose$b as isClose, Euler_d_isOrder as isOrder, Euler_d_orders as orders, Euler_d_reorder as reorder, toArray$1 as toArray, Euler_d_toQuat as toQuat };
    export type { Euler_d_Euler as Euler, Euler_d_IntrinsicOrder as IntrinsicOrder, Euler_d_Order as Order, Euler_d_TaitBryanOrder as TaitBryanOrder };
}
interface Rigid<From extends string = string, To extends string = string> {
    readonly rotation: UnitQuat;
    readonly translation: Vec3;
    readonly scale?: undefined;
    __frames?(from: From, to: To): void;
}
interface Twist$1 {
    readonly angular: Vec3;
    readonly linear: Vec3;
}
type Axes = "opencv" | "opengl" | "ros";
interface PoseTolerance {
    readonly angle: number;
    readonly distance: Tolerance;
}
declare const identity$2: Rigid;
declare const fromRotation: (rotation: UnitQuat) => Rigid;
declare const fromTranslation: (translation: Vec3) => Rigid;
declare const toMat4$1: (pose: Rigid) => Invertible;
declare const fromMat4$1: (m: Mat4) => O.Option<Rigid>;
declare const changeAxes: (from: Axes, to: Axes) => Rigid;
declare const lookAt: (eye: Vec3, target: Vec3, up: Vec3, axes: Axes) => O.Option<Rigid>;
declare const transformPoint$1: <From extends string, To extends string>(pose: Rigid<From, To>) => (point: Point<From>) => Point<To>;
declare const transformVector$1: (pose: Rigid) => (<V extends Vec3>(v: V) => Like$3<V>);
declare const multiply$1: <From extends string, Via extends string, To extends string>(a: Rigid<Via, To>, b: Rigid<From, NoInfer<Via>>) => Rigid<From, To>;
declare const andThen$2: <Via extends string, To extends string>(next: Rigid<Via, To>) => <From extends string>(first: Rigid<From, Via>) => Rigid<From, To>;
declare const invert$2: <From extends string, To extends string>(pose: Rigid<From, To>) => Rigid<To, From>;
declare const exp$1: ({ angular, linear }: Twist$1) => Rigid;
declare const log$1: (pose: Rigid) => Twist$1;
declare const adjoint$1: (pose: Rigid) => (twist: Twist$1) => Twist$1;
declare const interpolate$1: <From extends string, To extends string>(a: Rigid<From, To>, b: Rigid<NoInfer<From>, NoInfer<To>>, t: number) => Rigid<From, To>;
declare const screw$1: <From extends string, To extends string>(a: Rigid<From, To>, b: Rigid<NoInfer<From>, NoInfer<To>>, t: number) => Rigid<From, To>;
declare const fit$2: <From extends string, To extends string>(from: readonly Point<From>[], to: readonly Point<To>[], weights?: readonly number[]) => O.Option<Rigid<From, To>>;
declare const isClose$a: (tolerance: number | PoseTolerance) => (a: Rigid, b: Rigid) => boolean;
declare const Eq$g: Eq$o<Rigid>;
declare const Show$f: Show$n<Rigid>;
declare const Group$1: Group$8<Rigid>;
type Rigid_d_Axes = Axes;
type Rigid_d_PoseTolerance = PoseTolerance;
type Rigid_d_Rigid<From extends string = string, To extends string = string> = Rigid<From, To>;
declare const Rigid_d_changeAxes: typeof changeAxes;
declare const Rigid_d_fromRotation: typeof fromRotation;
declare const Rigid_d_fromTranslation: typeof fromTranslation;
declare const Rigid_d_lookAt: typeof lookAt;
declare namespace Rigid_d {
    export { Eq$g as Eq, Group$1 as Group, Show$f as Show, adjoint$1 as adjoint, andThen$2 as andThen, Rigid_d_changeAxes as changeAxes, exp$1 as exp, fit$2 as fit, fromMat4$1 as fromMat4, Rigid_d_fromRotation as fromRotation, Rigid_d_fromTranslation as fromTranslation, identity$2 as identity, interpolate$1 as interpolate, invert$2 as invert, isClose$a as isClose, log$1 as log, Rigid_d_lookAt as lookAt, multiply$1 as multiply, screw$1 as screw, toMat4$1 as toMat4, transformPoint$1 as transformPoint, transformVector$1 as transformVector };
    export type { Rigid_d_Axes as Axes, Rigid_d_PoseTolerance as PoseTolerance, Rigid_d_Rigid as Rigid, Twist$1 as Twist };
}
interface Similarity<From extends string = string, To extends string = string> {
    readonly rotation: UnitQuat;
    readonly translation: Vec3;
    readonly scale: number;
    __frames?(from: From, to: To): void;
}
interface Twist extends Twist$1 {
    readonly growth: number;
}
interface SimilarityTolerance extends PoseTolerance {
    readonly scale: number;
}
declare const identity$1: Similarity;
declare const fromRigid: <From extends string, To extends string>(pose: Rigid<From, To>) => Similarity<From, To>;
declare const toRigid: ({ rotation, translation }: Similarity) => Rigid;
declare const fromScale: (scale: number) => O.Option<Similarity>;
declare const toMat4: ({ rotation, translation, scale }: Similarity) => Invertible;
declare const fromMat4: (m: Mat4) => O.Option<Similarity>;
declare const transformVector: (similarity: Similarity) => (v: Vec3) => Vec3;
declare const transformPoint: <From extends string, To extends string>(similarity: Similarity<From, To>) => (point: Point<From>) => Point<To>;
declare const transformPose: <Via extends string, To extends string>(similarity: Similarity<Via, To>) => <From extends string>(pose: Rigid<From, Via>) => Rigid<From, To>;
declare const multiply: <From extends string, Via extends string, To extends string>(a: Similarity<Via, To>, b: Similarity<From, NoInfer<Via>>) => Similarity<From, To>;
declare const andThen$1: <Via extends string, To extends string>(next: Similarity<Via, To>) => <From extends string>(first: Similarity<From, Via>) => Similarity<From, To>;
declare const invert$1: <From extends string, To extends string>(similarity: Similarity<From, To>) => Similarity<To, From>;
declare const exp: ({ angular, linear, growth }: Twist) => Similarity;
declare const log: ({ rotation, translation, scale }: Similarity) => Twist;
declare const adjoint: (similarity: Similarity) => ({ angular, linear, growth }: Twist) => Twist;
declare const interpolate: <From extends string, To extends string>(a: Similarity<From, To>, b: Similarity<NoInfer<From>, NoInfer<To>>, t: number) => Similarity<From, To>;
declare const screw: <From extends string, To extends string>(a: Similarity<From, To>, b: Similarity<NoInfer<From>, NoInfer<To>>, t: number) => Similarity<From, To>;
declare const fit$1: <From extends string, To extends string>(from: readonly Point<From>[], to: readonly Point<To>[], weights?: readonly number[]) => O.Option<Similarity<From, To>>;
declare const isClose$9: (tolerance: number | SimilarityTolerance) => (a: Similarity, b: Similarity) => boolean;
declare const Eq$f: Eq$o<Similarity>;
declare const Show$e: Show$n<Similarity>;
declare const Group: Group$8<Similarity>;
declare const Similarity_d_Group: typeof Group;
type Similarity_d_Similarity<From extends string = string, To extends string = string> = Similarity<From, To>;
type Similarity_d_SimilarityTolerance = SimilarityTolerance;
type Similarity_d_Twist = Twist;
declare const Similarity_d_adjoint: typeof adjoint;
declare const Similarity_d_exp: typeof exp;
declare const Similarity_d_fromMat4: typeof fromMat4;
declare const Similarity_d_fromRigid: typeof fromRigid;
declare const Similarity_d_fromScale: typeof fromScale;
declare const Similarity_d_interpolate: typeof interpolate;
declare const Similarity_d_log: typeof log;
declare const Similarity_d_multiply: typeof multiply;
declare const Similarity_d_screw: typeof screw;
declare const Similarity_d_toMat4: typeof toMat4;
declare const Similarity_d_toRigid: typeof toRigid;
declare const Similarity_d_transformPoint: typeof transformPoint;
declare const Similarity_d_transformPose: typeof transformPose;
declare const Similarity_d_transformVector: typeof transformVector;
declare namespace Similarity_d {
    export { Eq$f as Eq, Similarity_d_Group as Group, Show$e as Show, Similarity_d_adjoint as adjoint, andThen$1 as andThen, Similarity_d_exp as exp, fit$1 as fit, Similarity_d_fromMat4 as fromMat4, Similarity_d_fromRigid as fromRigid, Similarity_d_fromScale as fromScale, identity$1 as identity, Similarity_d_interpolate as interpolate, invert$1 as invert, isClose$9 as isClose, Similarity_d_log as log, Similarity_d_multiply as multiply, Similarity_d_screw as screw, Similarity_d_toMat4 as toMat4, Similarity_d_toRigid as toRigid, Similarity_d_transformPoint as transformPoint, Similarity_d_transformPose as transformPose, Similarity_d_transformVector as transformVector };
    export type { Similarity_d_Similarity as Similarity, Similarity_d_SimilarityTolerance as SimilarityTolerance, Similarity_d_Twist as Twist };
}
interface Sample$2 {
    readonly time: number;
    readonly rotation: UnitQuat;
}
interface Spline {
    readonly samples: readonly Sample$2[];
}
declare const fromSamples$1: (samples: readonly Sample$2[]) => O.Option<Spline>;
declare const at$5: (spline: Spline) => (time: number) => O.Option<UnitQuat>;
declare const angularVelocityAt: (spline: Spline) => (time: number) => O.Option<Vec3>;
declare const toInterpolable: (rotations: readonly UnitQuat[]) => readonly Vec3[];
declare const fromInterpolable: (last: UnitQuat) => (packed: Vec3) => UnitQuat;
declare const Eq$e: Eq$o<Spline>;
declare const Show$d: Show$n<Spline>;
type Spline_d_Spline = Spline;
declare const Spline_d_angularVelocityAt: typeof angularVelocityAt;
declare const Spline_d_fromInterpolable: typeof fromInterpolable;
declare const Spline_d_toInterpolable: typeof toInterpolable;
declare namespace Spline_d {
    export { Eq$e as Eq, Show$d as Show, Spline_d_angularVelocityAt as angularVelocityAt, at$5 as at, Spline_d_fromInterpolable as fromInterpolable, fromSamples$1 as fromSamples, Spline_d_toInterpolable as toInterpolable };
    export type { Sample$2 as Sample, Spline_d_Spline as Spline };
}
interface Sample$1<From extends string = string, To extends string = string> {
    readonly time: number;
    readonly pose: Rigid<From, To>;
}
interface Options$3 {
    readonly interpolation?: "linear" | "screw";
    readonly maxGap?: number;
}
interface Trajectory<From extends string = string, To extends string = string> extends Required<Options$3> {
    readonly runs: readonly (readonly Sample$1<From, To>[])[];
}
declare const empty$3: <From extends string = string, To extends string = string>(options?: Options$3) => Trajectory<From, To>;
declare const fromSamples: <From extends string, To extends string>(samples: readonly Sample$1<From, To>[], options?: Options$3) => O.Option<Trajectory<From, To>>;
declare const toSamples: <From extends string, To extends string>({ runs, }: Trajectory<From, To>) => readonly Sample$1<From, To>[];
declare const size$1: ({ runs }: Trajectory) => number;
declare const span$1: ({ runs }: Trajectory) => O.Option<readonly [
    start: number,
    end: number
]>;
declare const append$1: <From extends string, To extends string>(sample: Sample$1<From, To>) => <F extends From, T extends To>(trajectory: Trajectory<F, T>) => O.Option<Trajectory<F, T>>;
declare const dropBefore: (time: number) => <From extends string, To extends string>(trajectory: Trajectory<From, To>) => Trajectory<From, To>;
declare const at$4: <From extends string, To extends string>({ runs, interpolation, maxGap }: Trajectory<From, To>) => (time: number) => O.Option<Rigid<From, To>>;
declare const Eq$d: Eq$o<Trajectory>;
declare const Show$c: Show$n<Trajectory>;
type Trajectory_d_Trajectory<From extends string = string, To extends string = string> = Trajectory<From, To>;
declare const Trajectory_d_dropBefore: typeof dropBefore;
declare const Trajectory_d_fromSamples: typeof fromSamples;
declare const Trajectory_d_toSamples: typeof toSamples;
declare namespace Trajectory_d {
    export { Eq$d as Eq, Show$c as Show, append$1 as append, at$4 as at, Trajectory_d_dropBefore as dropBefore, empty$3 as empty, Trajectory_d_fromSamples as fromSamples, size$1 as size, span$1 as span, Trajectory_d_toSamples as toSamples };
    export type { Options$3 as Options, Sample$1 as Sample, Trajectory_d_Trajectory as Trajectory };
}
interface Box {
    readonly min: Vec3;
    readonly max: Vec3;
}
declare const fromCorners: (a: Vec3, b: Vec3) => Box;
declare const fromCentreAndSize: (middle: Vec3, lengths: Vec3) => Box;
declare const fromPoints$3: (points: readonly Vec3[]) => O.Option<Box>;
declare const centre$2: (box: Box) => Vec3;
declare const size: (box: Box) => Vec3;
declare const volume$1: (box: Box) => number;
declare const area$2: (box: Box) => number;
declare const corners$2: ({ min, max }: Box) => readonly Vec3[];
declare const union$2: (a: Box, b: Box) => Box;
declare const intersection: (a: Box, b: Box) => O.Option<Box>;
declare const intersects$1: (a: Box, b: Box) => boolean;
declare const expand$1: (margin: number) => (box: Box) => Box;
declare const containsPoint$2: (box: Box) => (point: Vec3) => boolean;
declare const containsBox$1: (box: Box) => (inner: Box) => boolean;
declare const closestPoint$6: (box: Box) => ((point: Vec3) => Vec3);
declare const distanceToPoint$6: (box: Box) => (point: Vec3) => number;
declare const distance$2: (a: Box, b: Box) => number;
declare const translate$8: (offset: Vec3) => (box: Box) => Box;
declare const transform$8: (by: Rigid | Similarity) => (box: Box) => Box;
declare const transformByMatrix$6: (m: Mat4) => (box: Box) => Box;
declare const isClose$8: (tolerance: Tolerance) => (a: Box, b: Box) => boolean;
declare const Eq$c: Eq$o<Box>;
declare const Show$b: Show$n<Box>;
declare const Semigroup: Semigroup$1<Box>;
type Box_d_Box = Box;
declare const Box_d_Semigroup: typeof Semigroup;
declare const Box_d_fromCentreAndSize: typeof fromCentreAndSize;
declare const Box_d_fromCorners: typeof fromCorners;
declare const Box_d_intersection: typeof intersection;
declare const Box_d_size: typeof size;
declare namespace Box_d {
    export { Eq$c as Eq, Box_d_Semigroup as Semigroup, Show$b as Show, area$2 as area, centre$2 as centre, closestPoint$6 as closestPoint, containsBox$1 as containsBox, containsPoint$2 as containsPoint, corners$2 as corners, distance$2 as distance, distanceToPoint$6 as distanceToPoint, expand$1 as expand, Box_d_fromCentreAndSize as fromCentreAndSize, Box_d_fromCorners as fromCorners, fromPoints$3 as fromPoints, Box_d_intersection as intersection, intersects$1 as intersects, isClose$8 as isClose, Box_d_size as size, transform$8 as transform, transformByMatrix$6 as transformByMatrix, translate$8 as translate, union$2 as union, volume$1 as volume };
    export type { Box_d_Box as Box };
}
interface Sphere {
    readonly centre: Vec3;
    readonly radius: number;
}
declare const fromPoints$2: (points: readonly Vec3[]) => O.Option<Sphere>;
declare const fromBox: (box: Box) => Sphere;
declare const bounds$3: (sphere: Sphere) => Box;
declare const volume: (sphere: Sphere) => number;
declare const area$1: (sphere: Sphere) => number;
declare const signedDistance$1: (sphere: Sphere) => (point: Vec3) => number;
declare const distanceToPoint$5: (sphere: Sphere) => (point: Vec3) => number;
declare const distance$1: (a: Sphere, b: Sphere) => number;
declare const containsPoint$1: (sphere: Sphere) => (point: Vec3) => boolean;
declare const containsSphere$1: (sphere: Sphere) => (inner: Sphere) => boolean;
declare const closestPoint$5: (sphere: Sphere) => (point: Vec3) => Vec3;
declare const intersects: (a: Sphere, b: Sphere) => boolean;
declare const intersectsBox$2: (sphere: Sphere) => (box: Box) => boolean;
declare const union$1: (a: Sphere, b: Sphere) => Sphere;
declare const expand: (margin: number) => (sphere: Sphere) => Sphere;
declare const translate$7: (offset: Vec3) => (sphere: Sphere) => Sphere;
declare const transform$7: (by: Rigid | Similarity) => (sphere: Sphere) => Sphere;
declare const transformByMatrix$5: (m: Mat4) => ((sphere: Sphere) => Sphere);
declare const isClose$7: (tolerance: Tolerance) => (a: Sphere, b: Sphere) => boolean;
declare const Eq$b: Eq$o<Sphere>;
declare const Show$a: Show$n<Sphere>;
type Sphere_d_Sphere = Sphere;
declare const Sphere_d_expand: typeof expand;
declare const Sphere_d_fromBox: typeof fromBox;
declare const Sphere_d_intersects: typeof intersects;
declare const Sphere_d_volume: typeof volume;
declare namespace Sphere_d {
    export { Eq$b as Eq, Show$a as Show, area$1 as area, bounds$3 as bounds, closestPoint$5 as closestPoint, containsPoint$1 as containsPoint, containsSphere$1 as containsSphere, distance$1 as distance, distanceToPoint$5 as distanceToPoint, Sphere_d_expand as expand, Sphere_d_fromBox as fromBox, fromPoints$2 as fromPoints, Sphere_d_intersects as intersects, intersectsBox$2 as intersectsBox, isClose$7 as isClose, signedDistance$1 as signedDistance, transform$7 as transform, transformByMatrix$5 as transformByMatrix, translate$7 as translate, union$1 as union, Sphere_d_volume as volume };
    export type { Sphere_d_Sphere as Sphere };
}
interface Plane {
    readonly normal: UnitVec3;
    readonly constant: number;
}
interface Line {
    readonly point: Vec3;
    readonly direction: UnitVec3;
}
declare const xy: Plane;
declare const yz: Plane;
declare const zx: Plane;
declare const fromNormalAndPoint: (normal: UnitVec3, point: Vec3) => Plane;
declare const fromPoints$1: (a: Vec3, b: Vec3, c: Vec3) => O.Option<Plane>;
declare const fromCoefficients: (coefficients: Vec4) => O.Option<Plane>;
declare const toCoefficients: ({ normal, constant }: Plane) => Vec4;
declare const negate: (plane: Plane) => Plane;
declare const signedDistance: (plane: Plane) => (point: Vec3) => number;
declare const distanceToPoint$4: (plane: Plane) => (point: Vec3) => number;
declare const sphereExtent: (plane: Plane) => (sphere: Sphere) => readonly [
    least: number,
    greatest: number
];
declare const boxExtent: (plane: Plane) => (box: Box) => readonly [
    least: number,
    greatest: number
];
declare const intersectsSphere$1: (plane: Plane) => (sphere: Sphere) => boolean;
declare const intersectsBox$1: (plane: Plane) => (box: Box) => boolean;
declare const closestPoint$4: (plane: Plane) => (point: Vec3) => Vec3;
declare const reflectPoint: (plane: Plane) => (point: Vec3) => Vec3;
declare const commonLine: (a: Plane, b: Plane) => O.Option<Line>;
declare const commonPoint: (a: Plane, b: Plane, c: Plane) => O.Option<Vec3>;
declare const translate$6: (offset: Vec3) => (plane: Plane) => Plane;
declare const transform$6: (by: Rigid | Similarity) => (plane: Plane) => Plane;
declare const transformByMatrix$4: (m: Mat4) => ((plane: Plane) => O.Option<Plane>);
declare const isClose$6: (tolerance: number | PoseTolerance) => (a: Plane, b: Plane) => boolean;
declare const Eq$a: Eq$o<Plane>;
declare const Show$9: Show$n<Plane>;
type Plane_d_Line = Line;
type Plane_d_Plane = Plane;
declare const Plane_d_boxExtent: typeof boxExtent;
declare const Plane_d_commonLine: typeof commonLine;
declare const Plane_d_commonPoint: typeof commonPoint;
declare const Plane_d_fromCoefficients: typeof fromCoefficients;
declare const Plane_d_fromNormalAndPoint: typeof fromNormalAndPoint;
declare const Plane_d_negate: typeof negate;
declare const Plane_d_reflectPoint: typeof reflectPoint;
declare const Plane_d_signedDistance: typeof signedDistance;
declare const Plane_d_sphereExtent: typeof sphereExtent;
declare const Plane_d_toCoefficients: typeof toCoefficients;
declare const Plane_d_xy: typeof xy;
declare const Plane_d_yz: typeof yz;
declare const Plane_d_zx: typeof zx;
declare namespace Plane_d {
    export { Eq$a as Eq, Show$9 as Show, Plane_d_boxExtent as boxExtent, closestPoint$4 as closestPoint, Plane_d_commonLine as commonLine, Plane_d_commonPoint as commonPoint, distanceToPoint$4 as distanceToPoint, Plane_d_fromCoefficients as fromCoefficients, Plane_d_fromNormalAndPoint as fromNormalAndPoint, fromPoints$1 as fromPoints, intersectsBox$1 as intersectsBox, intersectsSphere$1 as intersectsSphere, isClose$6 as isClose, Plane_d_negate as negate, Plane_d_reflectPoint as reflectPoint, Plane_d_signedDistance as signedDistance, Plane_d_sphereExtent as sphereExtent, Plane_d_toCoefficients as toCoefficients, transform$6 as transform, transformByMatrix$4 as transformByMatrix, translate$6 as translate, Plane_d_xy as xy, Plane_d_yz as yz, Plane_d_zx as zx };
    export type { Plane_d_Line as Line, Plane_d_Plane as Plane };
}
interface Frustum {
    readonly left: Plane;
    readonly right: Plane;
    readonly bottom: Plane;
    readonly top: Plane;
    readonly near: Plane;
    readonly far?: Plane;
}
declare const planes: ({ left, right, bottom, top, near, far }: Frustum) => readonly Plane[];
declare const fromProjection: (m: Mat4, { depth, reversed }?: DepthConvention) => O.Option<Frustum>;
declare const corners$1: ({ left, right, bottom, top, near, far }: Frustum) => O.Option<readonly Vec3[]>;
declare const containsPoint: (frustum: Frustum) => ((point: Vec3) => boolean);
declare const containsSphere: (frustum: Frustum) => ((sphere: Sphere) => boolean);
declare const containsBox: (frustum: Frustum) => ((box: Box) => boolean);
declare const mayIntersectSphere: (frustum: Frustum) => ((sphere: Sphere) => boolean);
declare const mayIntersectBox: (frustum: Frustum) => ((box: Box) => boolean);
declare const closestPoint$3: (frustum: Frustum) => (point: Vec3) => O.Option<Vec3>;
declare const distanceToPoint$3: (frustum: Frustum) => (point: Vec3) => O.Option<number>;
declare const translate$5: (offset: Vec3) => ((frustum: Frustum) => Frustum);
declare const transform$5: (by: Rigid | Similarity) => ((frustum: Frustum) => Frustum);
declare const transformByMatrix$3: (m: Mat4) => (frustum: Frustum) => O.Option<Frustum>;
declare const isClose$5: (tolerance: number | PoseTolerance) => ((a: Frustum, b: Frustum) => boolean);
declare const Eq$9: Eq$o<Frustum>;
declare const Show$8: Show$n<Frustum>;
type Frustum_d_Frustum = Frustum;
declare const Frustum_d_containsBox: typeof containsBox;
declare const Frustum_d_containsPoint: typeof containsPoint;
declare const Frustum_d_containsSphere: typeof containsSphere;
declare const Frustum_d_fromProjection: typeof fromProjection;
declare const Frustum_d_mayIntersectBox: typeof mayIntersectBox;
declare const Frustum_d_mayIntersectSphere: typeof mayIntersectSphere;
declare const Frustum_d_planes: typeof planes;
declare namespace Frustum_d {
    export { Eq$9 as Eq, Show$8 as Show, closestPoint$3 as closestPoint, Frustum_d_containsBox as containsBox, Frustum_d_containsPoint as containsPoint, Frustum_d_containsSphere as containsSphere, corners$1 as corners, distanceToPoint$3 as distanceToPoint, Frustum_d_fromProjection as fromProjection, isClose$5 as isClose, Frustum_d_mayIntersectBox as mayIntersectBox, Frustum_d_mayIntersectSphere as mayIntersectSphere, Frustum_d_planes as planes, transform$5 as transform, transformByMatrix$3 as transformByMatrix, translate$5 as translate };
    export type { Frustum_d_Frustum as Frustum };
}
interface Segment {
    readonly start: Vec3;
    readonly end: Vec3;
}
declare const toVector: (segment: Segment) => Vec3;
declare const length: (segment: Segment) => number;
declare const direction: (segment: Segment) => O.Option<UnitVec3>;
declare const at$3: (segment: Segment) => (fraction: number) => Vec3;
declare const centre$1: (segment: Segment) => Vec3;
declare const reverse$2: (segment: Segment) => Segment;
declare const bounds$2: (segment: Segment) => Box;
declare const closestFraction: (segment: Segment) => (point: Vec3) => number;
declare const closestPoint$2: (segment: Segment) => (point: Vec3) => Vec3;
declare const distanceToPoint$2: (segment: Segment) => (point: Vec3) => number;
declare const shortestBetween: (a: Segment, b: Segment) => Segment;
declare const distance: (a: Segment, b: Segment) => number;
declare const hitPlane$1: (segment: Segment) => (plane: Plane) => O.Option<number>;
declare const translate$4: (offset: Vec3) => ((segment: Segment) => Segment);
declare const transform$4: (by: Rigid | Similarity) => ((segment: Segment) => Segment);
declare const transformByMatrix$2: (m: Mat4) => ((segment: Segment) => Segment);
declare const isClose$4: (tolerance: Tolerance) => (a: Segment, b: Segment) => boolean;
declare const Eq$8: Eq$o<Segment>;
declare const Show$7: Show$n<Segment>;
type Segment_d_Segment = Segment;
declare const Segment_d_closestFraction: typeof closestFraction;
declare const Segment_d_direction: typeof direction;
declare const Segment_d_distance: typeof distance;
declare const Segment_d_length: typeof length;
declare const Segment_d_shortestBetween: typeof shortestBetween;
declare const Segment_d_toVector: typeof toVector;
declare namespace Segment_d {
    export { Eq$8 as Eq, Show$7 as Show, at$3 as at, bounds$2 as bounds, centre$1 as centre, Segment_d_closestFraction as closestFraction, closestPoint$2 as closestPoint, Segment_d_direction as direction, Segment_d_distance as distance, distanceToPoint$2 as distanceToPoint, hitPlane$1 as hitPlane, isClose$4 as isClose, Segment_d_length as length, reverse$2 as reverse, Segment_d_shortestBetween as shortestBetween, Segment_d_toVector as toVector, transform$4 as transform, transformByMatrix$2 as transformByMatrix, translate$4 as translate };
    export type { Segment_d_Segment as Segment };
}
interface Triangle {
    readonly a: Vec3;
    readonly b: Vec3;
    readonly c: Vec3;
}
declare const corners: ({ a, b, c }: Triangle) => readonly [
    Vec3,
    Vec3,
    Vec3
];
declare const edges: ({ a, b, c }: Triangle) => readonly [
    Segment,
    Segment,
    Segment
];
declare const reverse$1: ({ a, b, c }: Triangle) => Triangle;
declare const normal: ({ a, b, c }: Triangle) => O.Option<UnitVec3>;
declare const toPlane: ({ a, b, c }: Triangle) => O.Option<Plane>;
declare const area: ({ a, b, c }: Triangle) => number;
declare const centre: ({ a, b, c }: Triangle) => Vec3;
declare const bounds$1: ({ a, b, c }: Triangle) => Box;
declare const fromBarycentric: ({ a, b, c }: Triangle) => (weights: Vec3) => Vec3;
declare const toBarycentric: (triangle: Triangle) => ((point: Vec3) => O.Option<Vec3>);
declare const closestPoint$1: (triangle: Triangle) => ((point: Vec3) => Vec3);
declare const distanceToPoint$1: (triangle: Triangle) => ((point: Vec3) => number);
declare const intersectsSphere: (triangle: Triangle) => (sphere: Sphere) => boolean;
declare const intersectsBox: (triangle: Triangle) => (box: Box) => boolean;
declare const translate$3: (offset: Vec3) => ((triangle: Triangle) => Triangle);
declare const transform$3: (by: Rigid | Similarity) => ((triangle: Triangle) => Triangle);
declare const transformByMatrix$1: (m: Mat4) => ((triangle: Triangle) => Triangle);
declare const isClose$3: (tolerance: Tolerance) => ((a: Triangle, b: Triangle) => boolean);
declare const Eq$7: Eq$o<Triangle>;
declare const Show$6: Show$n<Triangle>;
type Triangle_d_Triangle = Triangle;
declare const Triangle_d_area: typeof area;
declare const Triangle_d_centre: typeof centre;
declare const Triangle_d_corners: typeof corners;
declare const Triangle_d_edges: typeof edges;
declare const Triangle_d_fromBarycentric: typeof fromBarycentric;
declare const Triangle_d_intersectsBox: typeof intersectsBox;
declare const Triangle_d_intersectsSphere: typeof intersectsSphere;
declare const Triangle_d_normal: typeof normal;
declare const Triangle_d_toBarycentric: typeof toBarycentric;
declare const Triangle_d_toPlane: typeof toPlane;
declare namespace Triangle_d {
    export { Eq$7 as Eq, Show$6 as Show, Triangle_d_area as area, bounds$1 as bounds, Triangle_d_centre as centre, closestPoint$1 as closestPoint, Triangle_d_corners as corners, distanceToPoint$1 as distanceToPoint, Triangle_d_edges as edges, Triangle_d_fromBarycentric as fromBarycentric, Triangle_d_intersectsBox as intersectsBox, Triangle_d_intersectsSphere as intersectsSphere, isClose$3 as isClose, Triangle_d_normal as normal, reverse$1 as reverse, Triangle_d_toBarycentric as toBarycentric, Triangle_d_toPlane as toPlane, transform$3 as transform, transformByMatrix$1 as transformByMatrix, translate$3 as translate };
    export type { Triangle_d_Triangle as Triangle };
}
interface Ray {
    readonly origin: Vec3;
    readonly direction: UnitVec3;
}
declare const fromPoints: (origin: Vec3, target: Vec3) => O.Option<Ray>;
declare const at$2: (ray: Ray) => (distance: number) => Vec3;
declare const reverse: (ray: Ray) => Ray;
declare const closestPoint: (ray: Ray) => (point: Vec3) => Vec3;
declare const distanceToPoint: (ray: Ray) => (point: Vec3) => number;
declare const hitPlane: (ray: Ray) => (plane: Plane) => O.Option<number>;
declare const hitSphere: (ray: Ray) => (sphere: Sphere) => O.Option<number>;
declare const hitBox: ({ origin, direction }: Ray) => (box: Box) => O.Option<number>;
declare const hitTriangle: (ray: Ray) => ((triangle: Triangle) => O.Option<number>);
declare const translate$2: (offset: Vec3) => (ray: Ray) => Ray;
declare const transform$2: (by: Rigid | Similarity) => (ray: Ray) => Ray;
declare const transformByMatrix: (m: Mat4) => (ray: Ray) => O.Option<Ray>;
declare const isClose$2: (tolerance: number | PoseTolerance) => (a: Ray, b: Ray) => boolean;
declare const Eq$6: Eq$o<Ray>;
declare const Show$5: Show$n<Ray>;
type Ray_d_Ray = Ray;
declare const Ray_d_closestPoint: typeof closestPoint;
declare const Ray_d_distanceToPoint: typeof distanceToPoint;
declare const Ray_d_fromPoints: typeof fromPoints;
declare const Ray_d_hitBox: typeof hitBox;
declare const Ray_d_hitPlane: typeof hitPlane;
declare const Ray_d_hitSphere: typeof hitSphere;
declare const Ray_d_hitTriangle: typeof hitTriangle;
declare const Ray_d_reverse: typeof reverse;
declare const Ray_d_transformByMatrix: typeof transformByMatrix;
declare namespace Ray_d {
    export { Eq$6 as Eq, Show$5 as Show, at$2 as at, Ray_d_closestPoint as closestPoint, Ray_d_distanceToPoint as distanceToPoint, Ray_d_fromPoints as fromPoints, Ray_d_hitBox as hitBox, Ray_d_hitPlane as hitPlane, Ray_d_hitSphere as hitSphere, Ray_d_hitTriangle as hitTriangle, isClose$2 as isClose, Ray_d_reverse as reverse, transform$2 as transform, Ray_d_transformByMatrix as transformByMatrix, translate$2 as translate };
    export type { Ray_d_Ray as Ray };
}
interface Generator {
    readonly seed: number;
    readonly offset: number;
}
type Random<A> = State<Generator, A>;
interface Weighted<A> {
    readonly value: A;
    readonly weight: number;
}
declare const hashString: (text: string, salt?: number) => number;
declare const fromSeed: (value: number | string) => Generator;
declare const withSeed: (value: number | string) => (generator: Generator) => Generator;
declare const withOffset: (offset: number) => (generator: Generator) => Generator;
declare const seed: Random<number>;
declare const fraction$1: Random<number>;
declare const between$1: (low: number, high: number) => Random<number>;
declare const chance: (probability: number) => Random<boolean>;
declare const integer$1: (low: number, high: number) => Random<number>;
declare const element$1: <A>(items: readonly A[]) => Random<O.Option<A>>;
declare const weighted: <A>(choices: readonly Weighted<A>[]) => Random<O.Option<A>>;
declare const shuffle: <A>(items: readonly A[]) => Random<readonly A[]>;
declare const string$1: (length: number, alphabet?: string | readonly string[]) => Random<O.Option<string>>;
declare const vec2$3: Random<Vec2>;
declare const vec3$3: Random<Vec3>;
declare const vec4$3: Random<Vec4>;
declare const unitVec2$2: Random<UnitVec2>;
declare const unitVec3$3: Random<UnitVec3>;
declare const unitQuat$3: Random<UnitQuat>;
declare const Eq$5: Eq$o<Generator>;
declare const Show$4: Show$n<Generator>;
type Random_d_Generator = Generator;
type Random_d_Random<A> = Random<A>;
type Random_d_Weighted<A> = Weighted<A>;
declare const Random_d_chance: typeof chance;
declare const Random_d_fromSeed: typeof fromSeed;
declare const Random_d_hashString: typeof hashString;
declare const Random_d_seed: typeof seed;
declare const Random_d_shuffle: typeof shuffle;
declare const Random_d_weighted: typeof weighted;
declare const Random_d_withOffset: typeof withOffset;
declare const Random_d_withSeed: typeof withSeed;
declare namespace Random_d {
    export { Eq$5 as Eq, Show$4 as Show, between$1 as between, Random_d_chance as chance, element$1 as element, fraction$1 as fraction, Random_d_fromSeed as fromSeed, Random_d_hashString as hashString, integer$1 as integer, Random_d_seed as seed, Random_d_shuffle as shuffle, string$1 as string, unitQuat$3 as unitQuat, unitVec2$2 as unitVec2, unitVec3$3 as unitVec3, vec2$3 as vec2, vec3$3 as vec3, vec4$3 as vec4, Random_d_weighted as weighted, Random_d_withOffset as withOffset, Random_d_withSeed as withSeed };
    export type { Random_d_Generator as Generator, Random_d_Random as Random, Random_d_Weighted as Weighted };
}
type Metric<A> = (a: A, b: A) => number;
interface Neighbour<A> {
    readonly item: A;
    readonly index: number;
    readonly distance: number;
}
interface Cluster<A> {
    readonly key: A;
    readonly keyIndex: number;
    readonly radius: number;
    readonly members: readonly Cluster<A>[];
    readonly keys: readonly A[];
    readonly offsets: readonly number[];
    readonly runs: readonly (readonly Neighbour<A>[])[];
}
interface ClusterTree<A> {
    readonly metric: Metric<A>;
    readonly radii: readonly number[];
    readonly size: number;
    readonly clusters: readonly Cluster<A>[];
}
interface Settings<A> {
    readonly metric: Metric<A>;
    readonly radii: readonly number[];
}
declare const empty$2: <A>({ metric, radii }: Settings<A>) => ClusterTree<A>;
declare const insert: <A>(item: A) => (tree: ClusterTree<A>) => ClusterTree<A>;
declare const fromArray: <A>(settings: Settings<A>) => (items: readonly A[]) => ClusterTree<A>;
declare const toArray: <A>(tree: ClusterTree<A>) => readonly A[];
declare const ancestry: <A>(tree: ClusterTree<A>) => readonly (readonly number[])[];
declare const withRadii: (radii: readonly number[]) => <A>(tree: ClusterTree<A>) => ClusterTree<A>;
declare const nearest$1: <A>(tree: ClusterTree<A>) => (query: A) => O.Option<Neighbour<A>>;
declare const kNearest$1: <A>(tree: ClusterTree<A>, count: number) => (query: A) => readonly Neighbour<A>[];
declare const within$2: <A>(tree: ClusterTree<A>, radius: number) => (query: A) => readonly Neighbour<A>[];
declare const getEq: <A>(items: Eq$o<A>) => Eq$o<ClusterTree<A>>;
declare const getShow: <A>(items: Show$n<A>) => Show$n<ClusterTree<A>>;
declare const summary: <A>(tree: ClusterTree<A>) => string;
type ClusterTree_d_Cluster<A> = Cluster<A>;
type ClusterTree_d_ClusterTree<A> = ClusterTree<A>;
type ClusterTree_d_Metric<A> = Metric<A>;
type ClusterTree_d_Neighbour<A> = Neighbour<A>;
type ClusterTree_d_Settings<A> = Settings<A>;
declare const ClusterTree_d_ancestry: typeof ancestry;
declare const ClusterTree_d_fromArray: typeof fromArray;
declare const ClusterTree_d_getEq: typeof getEq;
declare const ClusterTree_d_getShow: typeof getShow;
declare const ClusterTree_d_insert: typeof insert;
declare const ClusterTree_d_summary: typeof summary;
declare const ClusterTree_d_toArray: typeof toArray;
declare const ClusterTree_d_withRadii: typeof withRadii;
declare namespace ClusterTree_d {
    export { ClusterTree_d_ancestry as ancestry, empty$2 as empty, ClusterTree_d_fromArray as fromArray, ClusterTree_d_getEq as getEq, ClusterTree_d_getShow as getShow, ClusterTree_d_insert as insert, kNearest$1 as kNearest, nearest$1 as nearest, ClusterTree_d_summary as summary, ClusterTree_d_toArray as toArray, ClusterTree_d_withRadii as withRadii, within$2 as within };
    export type { ClusterTree_d_Cluster as Cluster, ClusterTree_d_ClusterTree as ClusterTree, ClusterTree_d_Metric as Metric, ClusterTree_d_Neighbour as Neighbour, ClusterTree_d_Settings as Settings };
}
type Radial = readonly [
    k1: number,
    k2: number,
    k3: number,
    k4: number,
    k5: number,
    k6: number
];
interface Polynomial {
    readonly kind: "polynomial";
    readonly start: "flat" | "angular";
    readonly radial: Radial;
    readonly rational: Vec3;
    readonly tangential: Vec2;
    readonly prism: Vec4;
    readonly tilt: Vec2;
}
interface Fisheye624 {
    readonly kind: "fisheye624";
    readonly radial: Radial;
    readonly tangential: Vec2;
    readonly prism: Vec4;
}
interface FieldOfView {
    readonly kind: "fieldOfView";
    readonly omega: number;
}
interface Division {
    readonly kind: "division";
    readonly k: number;
}
interface Unified {
    readonly kind: "unified";
    readonly alpha: number;
    readonly beta: number;
}
interface Equirectangular {
    readonly kind: "equirectangular";
}
type Lens = Polynomial | Fisheye624 | FieldOfView | Division | Unified | Equirectangular;
type Size = readonly [
    width: number,
    height: number
];
type Jacobian = readonly [
    ofX: Vec3,
    ofY: Vec3
];
interface Pinhole {
    readonly kind: "pinhole";
    readonly size: Size;
    readonly focal: Vec2;
    readonly principalPoint: Vec2;
    readonly skew: number;
    readonly lens: Lens;
    readonly cameraToWorld: Rigid;
}
interface Orthographic$1 {
    readonly kind: "orthographic";
    readonly size: Size;
    readonly pixelsPerUnit: Vec2;
    readonly principalPoint: Vec2;
    readonly cameraToWorld: Rigid;
}
type Cubic = readonly number[];
interface Rpc {
    readonly kind: "rpc";
    readonly groundOffset: Vec3;
    readonly groundScale: Vec3;
    readonly pixelOffset: Vec2;
    readonly pixelScale: Vec2;
    readonly xNumerator: Cubic;
    readonly xDenominator: Cubic;
    readonly yNumerator: Cubic;
    readonly yDenominator: Cubic;
    readonly size?: Size;
    readonly biasError?: number;
    readonly randomError?: number;
}
type Camera = Rpc | Pinhole | Orthographic$1;
type Posed = Pinhole | Orthographic$1;
interface Region {
    readonly origin: Vec2;
    readonly size: Size;
}
interface ControlPoint {
    readonly point: Vec3;
    readonly pixel: Vec2;
}
interface BiasFit<C extends Camera = Camera> {
    readonly camera: C;
    readonly bias: Vec2;
    readonly residual: number;
}
declare const crop: ({ origin, size }: Region) => <C extends Camera>(camera: C) => C;
declare const resize: (size: Size) => <C extends Camera>(camera: C) => O.Option<C>;
declare const fitBias: <C extends Camera>(camera: C) => (controlPoints: readonly ControlPoint[]) => O.Option<BiasFit<C>>;
declare const transform$1: (by: Rigid | Similarity) => <C extends Posed>(camera: C) => C;
declare const viewMatrix$1: (camera: Posed) => Invertible;
declare const projectionMatrix$1: (camera: Posed) => (clipping: Clipping) => O.Option<Mat4>;
type Footprint = readonly [
    topLeft: Vec3,
    topRight: Vec3,
    bottomRight: Vec3,
    bottomLeft: Vec3
];
interface ViewAngles {
    readonly zenith: number;
    readonly azimuth: number;
}
declare const footprint: (camera: Camera, height: number) => O.Option<Footprint>;
declare const groundSampleDistance: (camera: Camera, height: number) => ((pixel: Vec2) => O.Option<Vec2>);
declare const viewAngles: (camera: Camera, height: number) => ((pixel: Vec2) => O.Option<ViewAngles>);
declare const project$3: (camera: Camera) => ((point: Vec3) => O.Option<Vec2>);
declare const localize$1: (camera: Camera, height: number) => ((pixel: Vec2) => O.Option<Vec3>);
declare const ray$4: (camera: Camera) => ((pixel: Vec2) => O.Option<Ray>);
declare const jacobian: (camera: Camera) => ((point: Vec3) => O.Option<Jacobian>);
interface Triangulation {
    readonly point: Vec3;
    readonly residual: number;
}
declare const triangulate: (cameras: readonly Camera[]) => ((pixels: readonly Vec2[]) => O.Option<Triangulation>);
declare const isClose$1: (tolerance: Tolerance) => (a: Camera, b: Camera) => boolean;
declare const Eq$4: Eq$o<Camera>;
declare const Show$3: Show$n<Camera>;
type Camera_d_BiasFit<C extends Camera = Camera> = BiasFit<C>;
type Camera_d_Camera = Camera;
type Camera_d_ControlPoint = ControlPoint;
type Camera_d_Footprint = Footprint;
type Camera_d_Jacobian = Jacobian;
type Camera_d_Posed = Posed;
type Camera_d_Region = Region;
type Camera_d_Size = Size;
type Camera_d_Triangulation = Triangulation;
type Camera_d_ViewAngles = ViewAngles;
declare const Camera_d_crop: typeof crop;
declare const Camera_d_fitBias: typeof fitBias;
declare const Camera_d_footprint: typeof footprint;
declare const Camera_d_groundSampleDistance: typeof groundSampleDistance;
declare const Camera_d_jacobian: typeof jacobian;
declare const Camera_d_resize: typeof resize;
declare const Camera_d_triangulate: typeof triangulate;
declare const Camera_d_viewAngles: typeof viewAngles;
declare namespace Camera_d {
    export { Eq$4 as Eq, Show$3 as Show, Camera_d_crop as crop, Camera_d_fitBias as fitBias, Camera_d_footprint as footprint, Camera_d_groundSampleDistance as groundSampleDistance, isClose$1 as isClose, Camera_d_jacobian as jacobian, localize$1 as localize, project$3 as project, projectionMatrix$1 as projectionMatrix, ray$4 as ray, Camera_d_resize as resize, transform$1 as transform, Camera_d_triangulate as triangulate, Camera_d_viewAngles as viewAngles, viewMatrix$1 as viewMatrix };
    export type { Camera_d_BiasFit as BiasFit, Camera_d_Camera as Camera, Camera_d_ControlPoint as ControlPoint, Camera_d_Footprint as Footprint, Camera_d_Jacobian as Jacobian, Camera_d_Posed as Posed, Camera_d_Region as Region, Camera_d_Size as Size, Camera_d_Triangulation as Triangulation, Camera_d_ViewAngles as ViewAngles };
}
type Geodetic = readonly [
    longitude: number,
    latitude: number,
    height: number
];
declare const wgs84: {
    readonly equatorialRadius: number;
    readonly flattening: number;
};
declare const wrapLongitude: (degrees: number) => number;
declare const toEcef$1: (place: Geodetic) => Vec3;
declare const fromEcef$1: (point: Vec3) => Geodetic;
declare const enuToEcef: (origin: Geodetic) => Rigid;
declare const toEnu$1: (origin: Geodetic) => ((place: Geodetic) => Vec3);
declare const fromEnu$1: (origin: Geodetic) => ((point: Vec3) => Geodetic);
type Geodetic_d_Geodetic = Geodetic;
declare const Geodetic_d_enuToEcef: typeof enuToEcef;
declare const Geodetic_d_wgs84: typeof wgs84;
declare const Geodetic_d_wrapLongitude: typeof wrapLongitude;
declare namespace Geodetic_d {
    export { Geodetic_d_enuToEcef as enuToEcef, fromEcef$1 as fromEcef, fromEnu$1 as fromEnu, toEcef$1 as toEcef, toEnu$1 as toEnu, Geodetic_d_wgs84 as wgs84, Geodetic_d_wrapLongitude as wrapLongitude };
    export type { Geodetic_d_Geodetic as Geodetic };
}
type PolynomialParts = {
    readonly start?: Polynomial["start"];
} & {
    readonly [Terms in "radial" | "rational" | "tangential" | "prism" | "tilt"]?: Partial<Polynomial[Terms]>;
};
declare const identity: Polynomial;
declare const polynomial: (parts: PolynomialParts) => Polynomial;
declare const fromOpenCv: (coefficients: ArrayLike<number>) => O.Option<Polynomial>;
declare const project$2: (lens: Lens) => ((point: Vec3) => O.Option<Vec2>);
declare const unproject: (lens: Lens) => ((point: Vec2) => O.Option<UnitVec3>);
declare const isClose: (tolerance: Tolerance) => ((a: Lens, b: Lens) => boolean);
declare const Eq$3: Eq$o<Lens>;
declare const Show$2: Show$n<Lens>;
type Lens_d_Division = Division;
type Lens_d_Equirectangular = Equirectangular;
type Lens_d_FieldOfView = FieldOfView;
type Lens_d_Fisheye624 = Fisheye624;
type Lens_d_Lens = Lens;
type Lens_d_Polynomial = Polynomial;
type Lens_d_PolynomialParts = PolynomialParts;
type Lens_d_Radial = Radial;
type Lens_d_Unified = Unified;
declare const Lens_d_fromOpenCv: typeof fromOpenCv;
declare const Lens_d_identity: typeof identity;
declare const Lens_d_isClose: typeof isClose;
declare const Lens_d_polynomial: typeof polynomial;
declare const Lens_d_unproject: typeof unproject;
declare namespace Lens_d {
    export { Eq$3 as Eq, Show$2 as Show, Lens_d_fromOpenCv as fromOpenCv, Lens_d_identity as identity, Lens_d_isClose as isClose, Lens_d_polynomial as polynomial, project$2 as project, Lens_d_unproject as unproject };
    export type { Lens_d_Division as Division, Lens_d_Equirectangular as Equirectangular, Lens_d_FieldOfView as FieldOfView, Lens_d_Fisheye624 as Fisheye624, Lens_d_Lens as Lens, Lens_d_Polynomial as Polynomial, Lens_d_PolynomialParts as PolynomialParts, Lens_d_Radial as Radial, Lens_d_Unified as Unified };
}
interface Parts$5 {
    readonly size: Size;
    readonly pixelsPerUnit: number | Vec2;
    readonly principalPoint?: Vec2;
    readonly cameraToWorld?: Rigid;
}
declare const make$9: (parts: Parts$5) => Orthographic$1;
declare namespace Orthographic_d {
    export { make$9 as make };
    export type { Orthographic$1 as Orthographic, Parts$5 as Parts };
}
interface Parts$4 {
    readonly size: Size;
    readonly focal: number | Vec2;
    readonly principalPoint?: Vec2;
    readonly skew?: number;
    readonly lens?: Lens;
    readonly cameraToWorld?: Rigid;
}
declare const make$8: (parts: Parts$4) => Pinhole;
declare const fromFieldOfView: (parts: Pick<Parts$4, "size" | "cameraToWorld"> & {
    readonly fieldOfView: number;
}) => Pinhole;
declare const fieldOfView: (camera: Pinhole) => number;
declare const equirectangular: ({ size, cameraToWorld }: Pick<Parts$4, "size" | "cameraToWorld">) => Pinhole;
declare const calibrationMatrix: ({ focal, skew, principalPoint }: Pinhole) => Mat3;
declare const fromCalibrationMatrix: (parts: Pick<Parts$4, "size" | "lens" | "cameraToWorld"> & {
    readonly matrix: Mat3;
}) => O.Option<Pinhole>;
type Pinhole_d_Pinhole = Pinhole;
declare const Pinhole_d_calibrationMatrix: typeof calibrationMatrix;
declare const Pinhole_d_equirectangular: typeof equirectangular;
declare const Pinhole_d_fieldOfView: typeof fieldOfView;
declare const Pinhole_d_fromCalibrationMatrix: typeof fromCalibrationMatrix;
declare const Pinhole_d_fromFieldOfView: typeof fromFieldOfView;
declare namespace Pinhole_d {
    export { Pinhole_d_calibrationMatrix as calibrationMatrix, Pinhole_d_equirectangular as equirectangular, Pinhole_d_fieldOfView as fieldOfView, Pinhole_d_fromCalibrationMatrix as fromCalibrationMatrix, Pinhole_d_fromFieldOfView as fromFieldOfView, make$8 as make };
    export type { Parts$4 as Parts, Pinhole_d_Pinhole as Pinhole };
}
type TermOrder = "RPC00B" | "RPC00A" | "VXL";
declare const isGeodetic: (rpc: Rpc) => boolean;
declare const heightRange: ({ groundOffset, groundScale }: Rpc) => readonly [
    low: number,
    high: number
];
type Terrain = (longitude: number, latitude: number) => number;
declare const localizeOnTerrain: (rpc: Rpc, terrain: Terrain, steps?: number) => (pixel: Vec2) => O.Option<Vec3>;
interface Parts$3 extends Omit<Rpc, "kind"> {
    readonly order?: TermOrder;
}
type Matrix = readonly [
    xNumerator: Cubic,
    xDenominator: Cubic,
    yNumerator: Cubic,
    yDenominator: Cubic
];
interface ScaleOffset {
    readonly scale: number;
    readonly offset: number;
}
interface MatrixParts extends Pick<Parts$3, "order" | "size" | "biasError" | "randomError"> {
    readonly matrix: Matrix;
    readonly longitude?: ScaleOffset;
    readonly latitude?: ScaleOffset;
    readonly height?: ScaleOffset;
    readonly x?: ScaleOffset;
    readonly y?: ScaleOffset;
}
declare const make$7: (parts: Parts$3) => O.Option<Rpc>;
declare const fromMatrix: (parts: MatrixParts) => O.Option<Rpc>;
declare const toMatrix: (order: TermOrder) => (rpc: Rpc) => Matrix;
declare const normalizePoint: (rpc: Rpc) => (point: Vec3) => O.Option<Vec3>;
type Rpc_d_Cubic = Cubic;
type Rpc_d_Matrix = Matrix;
type Rpc_d_MatrixParts = MatrixParts;
type Rpc_d_Rpc = Rpc;
type Rpc_d_ScaleOffset = ScaleOffset;
type Rpc_d_TermOrder = TermOrder;
type Rpc_d_Terrain = Terrain;
declare const Rpc_d_fromMatrix: typeof fromMatrix;
declare const Rpc_d_heightRange: typeof heightRange;
declare const Rpc_d_isGeodetic: typeof isGeodetic;
declare const Rpc_d_localizeOnTerrain: typeof localizeOnTerrain;
declare const Rpc_d_normalizePoint: typeof normalizePoint;
declare const Rpc_d_toMatrix: typeof toMatrix;
declare namespace Rpc_d {
    export { Rpc_d_fromMatrix as fromMatrix, Rpc_d_heightRange as heightRange, Rpc_d_isGeodetic as isGeodetic, Rpc_d_localizeOnTerrain as localizeOnTerrain, make$7 as make, Rpc_d_normalizePoint as normalizePoint, Rpc_d_toMatrix as toMatrix };
    export type { Rpc_d_Cubic as Cubic, Rpc_d_Matrix as Matrix, Rpc_d_MatrixParts as MatrixParts, Parts$3 as Parts, Rpc_d_Rpc as Rpc, Rpc_d_ScaleOffset as ScaleOffset, Rpc_d_TermOrder as TermOrder, Rpc_d_Terrain as Terrain };
}
interface Perspective {
    readonly kind: "perspective";
    readonly fieldOfView: number;
}
interface Orthographic {
    readonly kind: "orthographic";
    readonly left: number;
    readonly right: number;
    readonly bottom: number;
    readonly top: number;
}
type Projection = Perspective | Orthographic;
interface View$1 {
    readonly pose: Rigid;
    readonly centre: Vec3;
    readonly up: UnitVec3;
    readonly projection: Projection;
    readonly zoom: number;
    readonly near: number;
    readonly far: number;
    readonly size: Vec2;
}
interface FitOptions {
    readonly recentre?: boolean;
    readonly margin?: number;
}
declare const fit: (shape: Box | Sphere, { recentre, margin }?: FitOptions) => (view: View$1) => View$1;
interface DeviceInput {
    readonly time: number;
    readonly ctrlKey?: boolean;
    readonly metaKey?: boolean;
    readonly shiftKey?: boolean;
}
interface PointerInput extends DeviceInput {
    readonly type: "pointerdown" | "pointermove" | "pointerup" | "pointercancel";
    readonly x: number;
    readonly y: number;
    readonly pointerId?: number;
    readonly pointerType?: "mouse" | "pen" | "touch";
    readonly button?: number;
}
interface WheelInput extends DeviceInput {
    readonly type: "wheel";
    readonly x: number;
    readonly y: number;
    readonly deltaX?: number;
    readonly deltaY: number;
}
interface KeyInput extends DeviceInput {
    readonly type: "keydown" | "keyup";
    readonly key: string;
}
type Command = {
    readonly type: "resize";
    readonly size: Vec2;
    readonly pixelRatio?: number;
} | {
    readonly type: "save";
} | {
    readonly type: "reset";
} | {
    readonly type: "view";
    readonly view: View$1;
} | ({
    readonly type: "fit";
    readonly shape: Box | Sphere;
} & FitOptions);
type Input$2 = PointerInput | WheelInput | KeyInput | Command | {
    readonly type: "tick";
    readonly time: number;
};
type Event$1 = "start" | "change" | "end";
type Step$1<State> = readonly [
    state: State,
    events: readonly Event$1[]
];
type Scene = (ray: Ray) => Option<number>;
type Button = "left" | "middle" | "right" | "wheel";
interface Trigger {
    readonly button: Button;
    readonly modifier?: string;
}
interface Binding<Action extends string> extends Trigger {
    readonly action: Action;
}
interface GestureOptions<Action extends string> {
    readonly enabled: boolean;
    readonly bindings: readonly Binding<Action>[];
    readonly tapTime: number;
    readonly doubleTapTime: number;
    readonly tapDistance: number;
    readonly restartDistance: number;
    readonly minFingerGap: number;
}
interface Contact {
    readonly id: number;
    readonly position: Vec2;
}
interface Mark {
    readonly time: number;
    readonly position: Vec2;
}
interface Hand<Action extends string> {
    readonly grip: "none" | "left" | "middle" | "right" | "finger" | "resting" | "pinch" | "fingers";
    readonly contacts: readonly Contact[];
    readonly action: Option<Action | "pinch">;
    readonly rest: Vec2;
    readonly press: Option<Mark>;
    readonly tap: Option<Mark>;
    readonly key: string;
    readonly pixelRatio: number;
}
interface Control<Action extends string, Options extends GestureOptions<Action>> {
    readonly view: View$1;
    readonly saved: View$1;
    readonly options: Options;
    readonly hand: Hand<Action>;
}
interface ZoomOptions {
    readonly scaleFactor: number;
    readonly cursorZoom: boolean;
    readonly minDistance: number;
    readonly maxDistance: number;
    readonly minZoom: number;
    readonly maxZoom: number;
}
interface Switches {
    readonly enableRotate: boolean;
    readonly enablePan: boolean;
    readonly enableZoom: boolean;
    readonly enableFocus: boolean;
}
type Action$2 = "rotate" | "pan" | "zoom" | "fieldOfView";
interface Options$2 extends GestureOptions<Action$2>, ZoomOptions, Switches {
    readonly radiusFactor: number;
    readonly rotateSpeed: number;
    readonly minFieldOfView: number;
    readonly maxFieldOfView: number;
    readonly enableAnimations: boolean;
    readonly dampingFactor: number;
    readonly maxAngularSpeed: number;
    readonly maxReleaseDelay: number;
    readonly focusAnimationTime: number;
    readonly adjustNearFar: boolean;
    readonly enableGrid: boolean;
    readonly gizmo: "hidden" | "visible" | "active";
}
interface Sample {
    readonly time: number;
    readonly point: Vec3;
    readonly angle: number;
    readonly speed: number;
}
type Motion = {
    readonly kind: "still";
} | {
    readonly kind: "drag";
    readonly from: View$1;
    readonly press: Vec2;
    readonly samples: readonly Sample[];
} | {
    readonly kind: "coast";
    readonly from: View$1;
    readonly time: number;
    readonly axis: UnitVec3;
    readonly speed: number;
} | {
    readonly kind: "focus";
    readonly from: View$1;
    readonly time: number;
    readonly point: Vec3;
};
interface Slab {
    readonly near: number;
    readonly far: number;
    readonly distance: number;
}
interface Arcball extends Control<Action$2, Options$2> {
    readonly motion: Motion;
    readonly slab: Slab;
}
declare const withSize: (size: Vec2) => (view: View$1) => View$1;
declare const viewMatrix: (view: View$1) => Invertible;
declare const projectionMatrix: (view: View$1, convention?: DepthConvention) => O.Option<Mat4>;
declare const project$1: (view: View$1) => (point: Vec3) => O.Option<Vec2>;
declare const ray$3: (view: View$1) => (pointer: Vec2) => O.Option<Ray>;
interface Parts$2 {
    readonly position: Vec3;
    readonly size: Vec2;
    readonly centre?: Vec3;
    readonly up?: UnitVec3;
    readonly rotation?: UnitQuat;
    readonly projection?: Projection;
    readonly zoom?: number;
    readonly near?: number;
    readonly far?: number;
}
declare const make$6: ({ position, size, centre, up, ...parts }: Parts$2) => View$1;
declare const toCamera: (view: View$1) => O.Option<Pinhole | Orthographic$1>;
interface CameraOptions extends Pick<Parts$2, "near" | "far"> {
    readonly distance?: number;
    readonly up?: UnitVec3;
}
declare const fromCamera: (camera: Pinhole | Orthographic$1, { distance, up, near, far }?: CameraOptions) => View$1;
declare const Eq$2: Eq$o<View$1>;
declare const Show$1: Show$n<View$1>;
type View_d_CameraOptions = CameraOptions;
type View_d_FitOptions = FitOptions;
type View_d_Orthographic = Orthographic;
type View_d_Perspective = Perspective;
type View_d_Projection = Projection;
declare const View_d_fit: typeof fit;
declare const View_d_fromCamera: typeof fromCamera;
declare const View_d_projectionMatrix: typeof projectionMatrix;
declare const View_d_toCamera: typeof toCamera;
declare const View_d_viewMatrix: typeof viewMatrix;
declare const View_d_withSize: typeof withSize;
declare namespace View_d {
    export { Eq$2 as Eq, Show$1 as Show, View_d_fit as fit, View_d_fromCamera as fromCamera, make$6 as make, project$1 as project, View_d_projectionMatrix as projectionMatrix, ray$3 as ray, View_d_toCamera as toCamera, View_d_viewMatrix as viewMatrix, View_d_withSize as withSize };
    export type { View_d_CameraOptions as CameraOptions, View_d_FitOptions as FitOptions, View_d_Orthographic as Orthographic, Parts$2 as Parts, View_d_Perspective as Perspective, View_d_Projection as Projection, View$1 as View };
}
declare const isAnimating$2: ({ motion }: Arcball) => boolean;
interface Gizmo {
    readonly centre: Vec3;
    readonly radius: number;
    readonly isActive: boolean;
    readonly circles: readonly (readonly Vec3[])[];
}
declare const gizmo: ({ options, view, hand, motion }: Arcball) => O.Option<Gizmo>;
declare const grid: ({ options, hand, motion }: Arcball) => readonly Segment[];
declare const make$5: ({ view: given, ...options }: {
    readonly view: View$1;
} & Partial<Options$2>) => Arcball;
declare const step$3: (state: Arcball, input: Input$2, scene?: Scene) => Step$1<Arcball>;
declare const withOptions$2: (options: Partial<Options$2>) => (state: Arcball) => Arcball;
declare const withBinding$2: (binding: Binding<Action$2>) => (state: Arcball) => O.Option<Arcball>;
declare const withoutBinding$2: (trigger: Trigger) => (state: Arcball) => Arcball;
declare const clamp$1: (state: Arcball) => Arcball;
type Arcball_d_Arcball = Arcball;
type Arcball_d_Binding<Action extends string> = Binding<Action>;
type Arcball_d_Gizmo = Gizmo;
type Arcball_d_Motion = Motion;
type Arcball_d_Sample = Sample;
type Arcball_d_Scene = Scene;
type Arcball_d_Slab = Slab;
type Arcball_d_Trigger = Trigger;
declare const Arcball_d_gizmo: typeof gizmo;
declare const Arcball_d_grid: typeof grid;
declare namespace Arcball_d {
    export { clamp$1 as clamp, Arcball_d_gizmo as gizmo, Arcball_d_grid as grid, isAnimating$2 as isAnimating, make$5 as make, step$3 as step, withBinding$2 as withBinding, withOptions$2 as withOptions, withoutBinding$2 as withoutBinding };
    export type { Action$2 as Action, Arcball_d_Arcball as Arcball, Arcball_d_Binding as Binding, Event$1 as Event, Arcball_d_Gizmo as Gizmo, Input$2 as Input, Arcball_d_Motion as Motion, Options$2 as Options, Arcball_d_Sample as Sample, Arcball_d_Scene as Scene, Arcball_d_Slab as Slab, Step$1 as Step, Arcball_d_Trigger as Trigger };
}
interface Facet extends Triangle {
    readonly id: string;
}
interface Hierarchy$1 {
    readonly facets: readonly Facet[];
    readonly boxes: readonly number[];
}
type Mode = "basic" | "drop" | "collide" | "bounce" | "stick" | "collideThrough";
type Body = {
    readonly kind: "point";
} | {
    readonly kind: "sphere";
    readonly sphere: Sphere;
} | {
    readonly kind: "mesh";
    readonly triangles: readonly Triangle[];
};
interface Part {
    readonly id: string;
    readonly triangles: readonly Triangle[];
}
interface Surface {
    readonly parts: readonly Part[];
    readonly hierarchy: Hierarchy$1;
}
interface Cube {
    readonly centre: Vec3;
    readonly size: Vec3;
}
interface Properties {
    readonly position: Vec3;
    readonly orientation: UnitQuat;
    readonly mode: Mode;
    readonly target: Surface;
    readonly body: Body;
    readonly cube: Cube;
    readonly velocity: Vec3;
    readonly velocityMode: "translate" | "move";
    readonly standOff: number;
    readonly bounceStandOff: number;
    readonly cubeInset: number;
}
interface Collision extends Properties {
    readonly time: Option<number>;
}
interface Assignment {
    readonly type: "set";
    readonly values: Partial<Properties>;
}
type Input$1 = Assignment | {
    readonly type: "translate" | "move";
    readonly offset: Vec3;
} | {
    readonly type: "tick";
    readonly time: number;
};
interface Impact {
    readonly type: "collide" | "bounce";
    readonly id: string;
    readonly point: Vec3;
    readonly normal: UnitVec3;
    readonly incidence: Euler;
}
type Event = Assignment | Impact;
type Step = readonly [
    state: Collision,
    events: readonly Event[]
];
declare const surface: (parts: readonly Part[]) => Surface;
declare const make$4: ({ position, orientation, mode, target, body, cube, velocity, velocityMode, standOff, bounceStandOff, cubeInset, }?: Partial<Properties>) => Collision;
declare const step$2: (state: Collision, input: Input$1) => Step;
type Collision_d_Assignment = Assignment;
type Collision_d_Body = Body;
type Collision_d_Collision = Collision;
type Collision_d_Cube = Cube;
type Collision_d_Event = Event;
type Collision_d_Impact = Impact;
type Collision_d_Mode = Mode;
type Collision_d_Part = Part;
type Collision_d_Properties = Properties;
type Collision_d_Step = Step;
type Collision_d_Surface = Surface;
declare const Collision_d_surface: typeof surface;
declare namespace Collision_d {
    export { make$4 as make, step$2 as step, Collision_d_surface as surface };
    export type { Collision_d_Assignment as Assignment, Collision_d_Body as Body, Collision_d_Collision as Collision, Collision_d_Cube as Cube, Collision_d_Event as Event, Collision_d_Impact as Impact, Input$1 as Input, Collision_d_Mode as Mode, Collision_d_Part as Part, Collision_d_Properties as Properties, Collision_d_Step as Step, Collision_d_Surface as Surface };
}
interface Placement {
    readonly pose: Rigid;
    readonly parentToWorld: Rigid;
}
type Freedom = {
    readonly kind: "free" | "forbidden";
} | {
    readonly kind: "axis" | "plane";
    readonly direction: UnitVec3;
};
interface AxisPlane {
    readonly kind: "axisPlane";
    readonly axes: "local" | "world" | UnitQuat;
    readonly translation: Freedom;
    readonly rotation: Freedom;
}
interface Custom {
    readonly kind: "custom";
    readonly name: string;
    readonly translation?: (wanted: Vec3, frame: Placement) => Vec3;
    readonly rotation?: (wanted: UnitQuat, frame: Placement) => UnitQuat;
}
type Filter = AxisPlane | Custom;
interface Constraint {
    readonly filters: readonly Filter[];
}
type Freedoms = Partial<Pick<AxisPlane, "translation" | "rotation">>;
declare const free: Freedom;
declare const forbidden: Freedom;
declare const axis: (direction: Vec3, minLength?: number) => Freedom;
declare const plane$3: (normal: Vec3, minLength?: number) => Freedom;
declare const empty$1: Constraint;
declare const local: (freedoms: Freedoms) => Constraint;
declare const world: (freedoms: Freedoms) => Constraint;
declare const camera$2: (cameraToWorld: UnitQuat, freedoms: Freedoms) => Constraint;
declare const custom: (filter: Omit<Custom, "kind">) => Constraint;
declare const andThen: (next: Constraint) => (first: Constraint) => Constraint;
declare const Eq$1: Eq$o<Constraint>;
declare const Monoid: Monoid$4<Constraint>;
declare const constrainTranslation: (constraint: Constraint, frame: Placement) => (translation: Vec3) => Vec3;
declare const constrainRotation: (constraint: Constraint, frame: Placement) => (rotation: UnitQuat) => UnitQuat;
type Constraint_d_AxisPlane = AxisPlane;
type Constraint_d_Constraint = Constraint;
type Constraint_d_Custom = Custom;
type Constraint_d_Filter = Filter;
type Constraint_d_Freedom = Freedom;
type Constraint_d_Freedoms = Freedoms;
declare const Constraint_d_Monoid: typeof Monoid;
type Constraint_d_Placement = Placement;
declare const Constraint_d_andThen: typeof andThen;
declare const Constraint_d_axis: typeof axis;
declare const Constraint_d_constrainRotation: typeof constrainRotation;
declare const Constraint_d_constrainTranslation: typeof constrainTranslation;
declare const Constraint_d_custom: typeof custom;
declare const Constraint_d_forbidden: typeof forbidden;
declare const Constraint_d_free: typeof free;
declare const Constraint_d_local: typeof local;
declare const Constraint_d_world: typeof world;
declare namespace Constraint_d {
    export { Eq$1 as Eq, Constraint_d_Monoid as Monoid, Constraint_d_andThen as andThen, Constraint_d_axis as axis, camera$2 as camera, Constraint_d_constrainRotation as constrainRotation, Constraint_d_constrainTranslation as constrainTranslation, Constraint_d_custom as custom, empty$1 as empty, Constraint_d_forbidden as forbidden, Constraint_d_free as free, Constraint_d_local as local, plane$3 as plane, Constraint_d_world as world };
    export type { Constraint_d_AxisPlane as AxisPlane, Constraint_d_Constraint as Constraint, Constraint_d_Custom as Custom, Constraint_d_Filter as Filter, Constraint_d_Freedom as Freedom, Constraint_d_Freedoms as Freedoms, Constraint_d_Placement as Placement };
}
interface FrameError {
    readonly kind: "unknownFrame" | "missingLink" | "noPose" | "loop" | "repeatedFrame" | "movingLink";
    readonly frame: string;
    readonly message: string;
}
interface Frame extends Placement {
    readonly constraint: Constraint;
}
type Goal = Partial<Pick<Rigid, "rotation" | "translation">>;
declare const make$3: ({ pose, parentToWorld, constraint, }?: Partial<Frame>) => Frame;
declare const toWorld: (frame: Placement) => Rigid;
declare const withPose: (pose: Rigid) => (frame: Frame) => Frame;
declare const withWorldPose: (pose: Rigid) => (frame: Frame) => Frame;
declare const withConstraint: (constraint: Constraint) => (frame: Frame) => Frame;
declare const invert: (frame: Frame) => Frame;
declare const translate$1: (offset: Vec3) => (frame: Frame) => Frame;
declare const rotate$1: (rotation: UnitQuat) => (frame: Frame) => Frame;
declare const rotateAround: (point: Vec3, rotation: UnitQuat) => (frame: Frame) => Frame;
declare const moveTo: ({ rotation, translation }: Goal) => (frame: Frame) => Frame;
declare const moveToInWorld: ({ rotation, translation }: Goal) => (frame: Frame) => Frame;
interface Link {
    readonly name: string;
    readonly parent: string;
    readonly pose: Rigid | Trajectory;
    readonly constraint: Constraint;
}
type LinkParts = Pick<Link, "name" | "pose"> & Partial<Link>;
interface Hierarchy {
    readonly links: Readonly<Record<string, Link>>;
}
type Result$1<A> = E.Either<FrameError, A>;
declare const empty: Hierarchy;
declare const toLinks: (hierarchy: Hierarchy) => readonly Link[];
declare const has: (hierarchy: Hierarchy) => (name: string) => boolean;
declare const fromLinks: (parts: readonly LinkParts[]) => Result$1<Hierarchy>;
declare const withLink: (parts: LinkParts) => (hierarchy: Hierarchy) => Result$1<Hierarchy>;
declare const withoutLink: (name: string) => ({ links }: Hierarchy) => Hierarchy;
declare const between: (hierarchy: Hierarchy) => <From extends string, To extends string>(from: From, to: To, time?: number) => Result$1<Rigid<From, To>>;
declare const at$1: (hierarchy: Hierarchy) => (name: string, time?: number) => Result$1<Frame>;
declare const modify: (name: string, change: (frame: Frame) => Frame, time?: number) => (hierarchy: Hierarchy) => Result$1<Hierarchy>;
type Frame_d_Frame = Frame;
type Frame_d_FrameError = FrameError;
type Frame_d_Goal = Goal;
type Frame_d_Hierarchy = Hierarchy;
type Frame_d_Link = Link;
type Frame_d_LinkParts = LinkParts;
declare const Frame_d_between: typeof between;
declare const Frame_d_empty: typeof empty;
declare const Frame_d_fromLinks: typeof fromLinks;
declare const Frame_d_has: typeof has;
declare const Frame_d_invert: typeof invert;
declare const Frame_d_modify: typeof modify;
declare const Frame_d_moveTo: typeof moveTo;
declare const Frame_d_moveToInWorld: typeof moveToInWorld;
declare const Frame_d_rotateAround: typeof rotateAround;
declare const Frame_d_toLinks: typeof toLinks;
declare const Frame_d_toWorld: typeof toWorld;
declare const Frame_d_withConstraint: typeof withConstraint;
declare const Frame_d_withLink: typeof withLink;
declare const Frame_d_withPose: typeof withPose;
declare const Frame_d_withWorldPose: typeof withWorldPose;
declare const Frame_d_withoutLink: typeof withoutLink;
declare namespace Frame_d {
    export { at$1 as at, Frame_d_between as between, Frame_d_empty as empty, Frame_d_fromLinks as fromLinks, Frame_d_has as has, Frame_d_invert as invert, make$3 as make, Frame_d_modify as modify, Frame_d_moveTo as moveTo, Frame_d_moveToInWorld as moveToInWorld, rotate$1 as rotate, Frame_d_rotateAround as rotateAround, Frame_d_toLinks as toLinks, Frame_d_toWorld as toWorld, translate$1 as translate, Frame_d_withConstraint as withConstraint, Frame_d_withLink as withLink, Frame_d_withPose as withPose, Frame_d_withWorldPose as withWorldPose, Frame_d_withoutLink as withoutLink };
    export type { Frame_d_Frame as Frame, Frame_d_FrameError as FrameError, Frame_d_Goal as Goal, Frame_d_Hierarchy as Hierarchy, Frame_d_Link as Link, Frame_d_LinkParts as LinkParts };
}
interface Stroke {
    readonly from: Vec2;
    readonly to: Vec2;
}
type Action$1 = "rotate" | "translate" | "zoom" | "zoomOnRegion" | "screenRotate" | "screenTranslate" | "roll" | "lookAround" | "moveForward" | "moveBackward" | "drive";
type ScreenAxis = "none" | "horizontal" | "vertical" | "orthogonal";
interface Options$1 extends GestureOptions<Action$1> {
    readonly constraint: Constraint;
    readonly sceneCentre: Vec3;
    readonly sceneRadius: number;
    readonly rotationSensitivity: number;
    readonly translationSensitivity: number;
    readonly zoomSensitivity: number;
    readonly wheelSensitivity: number;
    readonly flySpeed: number;
    readonly rotatesAroundUp: boolean;
    readonly zoomsOnCentre: boolean;
    readonly minZoomDepth: number;
    readonly minZoomDistance: number;
    readonly enableSpin: boolean;
    readonly spinningSensitivity: number;
    readonly maxReleaseDelay: number;
}
interface Spin {
    readonly rotation: UnitQuat;
    readonly interval: number;
    readonly time: number;
}
interface Drag {
    readonly press: Vec2;
    readonly pointer: Vec2;
    readonly time: number;
    readonly flown: number;
    readonly axis: ScreenAxis;
    readonly isInverted: boolean;
    readonly fling: Option<Spin>;
}
interface Manipulator extends Control<Action$1, Options$1> {
    readonly fieldOfView: number;
    readonly orthographicSlope: number;
    readonly drag: Option<Drag>;
    readonly spin: Option<Spin>;
}
declare const isAnimating$1: (state: Manipulator) => boolean;
declare const make$2: ({ view, ...given }: {
    readonly view: View$1;
} & Partial<Options$1>) => Manipulator;
declare const step$1: (state: Manipulator, input: Input$2) => Step$1<Manipulator>;
declare const withOptions$1: (options: Partial<Options$1>) => (state: Manipulator) => Manipulator;
declare const withBinding$1: (binding: Binding<Action$1>) => (state: Manipulator) => O.Option<Manipulator>;
declare const withoutBinding$1: (trigger: Trigger) => (state: Manipulator) => Manipulator;
declare const withCentre: (centre: Vec3) => (state: Manipulator) => Manipulator;
declare const withProjection: (kind: Projection["kind"]) => (state: Manipulator) => Manipulator;
declare const rotate: (stroke: Stroke, axis?: ScreenAxis) => (state: Manipulator) => Manipulator;
declare const translate: (stroke: Stroke, axis?: ScreenAxis) => (state: Manipulator) => Manipulator;
declare const zoom: (notches: number, toward?: "centre" | "ahead") => (state: Manipulator) => Manipulator;
declare const turn: (angle: number) => (state: Manipulator) => Manipulator;
type Manipulator_d_Binding<Action extends string> = Binding<Action>;
type Manipulator_d_Drag = Drag;
type Manipulator_d_Manipulator = Manipulator;
type Manipulator_d_ScreenAxis = ScreenAxis;
type Manipulator_d_Spin = Spin;
type Manipulator_d_Stroke = Stroke;
type Manipulator_d_Trigger = Trigger;
declare const Manipulator_d_rotate: typeof rotate;
declare const Manipulator_d_translate: typeof translate;
declare const Manipulator_d_turn: typeof turn;
declare const Manipulator_d_withCentre: typeof withCentre;
declare const Manipulator_d_withProjection: typeof withProjection;
declare const Manipulator_d_zoom: typeof zoom;
declare namespace Manipulator_d {
    export { isAnimating$1 as isAnimating, make$2 as make, Manipulator_d_rotate as rotate, step$1 as step, Manipulator_d_translate as translate, Manipulator_d_turn as turn, withBinding$1 as withBinding, Manipulator_d_withCentre as withCentre, withOptions$1 as withOptions, Manipulator_d_withProjection as withProjection, withoutBinding$1 as withoutBinding, Manipulator_d_zoom as zoom };
    export type { Action$1 as Action, Manipulator_d_Binding as Binding, Manipulator_d_Drag as Drag, Event$1 as Event, Input$2 as Input, Manipulator_d_Manipulator as Manipulator, Options$1 as Options, Manipulator_d_ScreenAxis as ScreenAxis, Manipulator_d_Spin as Spin, Step$1 as Step, Manipulator_d_Stroke as Stroke, Manipulator_d_Trigger as Trigger };
}
type Action = "rotate" | "pan" | "zoom";
interface Options extends GestureOptions<Action>, ZoomOptions, Switches {
    readonly rotateSpeed: number;
    readonly minPolarAngle: number;
    readonly maxPolarAngle: number;
    readonly minAzimuth: number;
    readonly maxAzimuth: number;
    readonly dampingTime: number;
    readonly enableKeys: boolean;
    readonly keyStep: number;
}
interface Angles {
    readonly azimuth: number;
    readonly polar: number;
}
interface Lag extends Angles {
    readonly centre: Vec3;
    readonly distance: number;
    readonly extent: number;
}
interface Glide {
    readonly lag: Lag;
    readonly time: number;
    readonly until: number;
}
interface Orbit extends Control<Action, Options> {
    readonly glide: Option<Glide>;
}
declare const make$1: ({ view: given, ...options }: {
    readonly view: View$1;
} & Partial<Options>) => Orbit;
declare const step: (state: Orbit, input: Input$2, scene?: Scene) => Step$1<Orbit>;
declare const isAnimating: (state: Orbit) => boolean;
declare const angles: (state: Orbit) => Angles;
declare const withAngles: (wanted: Partial<Angles>) => (state: Orbit) => Orbit;
declare const withOptions: (options: Partial<Options>) => (state: Orbit) => Orbit;
declare const withBinding: (binding: Binding<Action>) => (state: Orbit) => O.Option<Orbit>;
declare const withoutBinding: (trigger: Trigger) => (state: Orbit) => Orbit;
declare const clamp: (state: Orbit) => Orbit;
type Orbit_d_Action = Action;
type Orbit_d_Angles = Angles;
type Orbit_d_Binding<Action extends string> = Binding<Action>;
type Orbit_d_Glide = Glide;
type Orbit_d_Lag = Lag;
type Orbit_d_Options = Options;
type Orbit_d_Orbit = Orbit;
type Orbit_d_Scene = Scene;
type Orbit_d_Trigger = Trigger;
declare const Orbit_d_angles: typeof angles;
declare const Orbit_d_clamp: typeof clamp;
declare const Orbit_d_isAnimating: typeof isAnimating;
declare const Orbit_d_step: typeof step;
declare const Orbit_d_withAngles: typeof withAngles;
declare const Orbit_d_withBinding: typeof withBinding;
declare const Orbit_d_withOptions: typeof withOptions;
declare const Orbit_d_withoutBinding: typeof withoutBinding;
declare namespace Orbit_d {
    export { Orbit_d_angles as angles, Orbit_d_clamp as clamp, Orbit_d_isAnimating as isAnimating, make$1 as make, Orbit_d_step as step, Orbit_d_withAngles as withAngles, Orbit_d_withBinding as withBinding, Orbit_d_withOptions as withOptions, Orbit_d_withoutBinding as withoutBinding };
    export type { Orbit_d_Action as Action, Orbit_d_Angles as Angles, Orbit_d_Binding as Binding, Event$1 as Event, Orbit_d_Glide as Glide, Input$2 as Input, Orbit_d_Lag as Lag, Orbit_d_Options as Options, Orbit_d_Orbit as Orbit, Orbit_d_Scene as Scene, Step$1 as Step, Orbit_d_Trigger as Trigger };
}
interface KeyFrame {
    readonly time: number;
    readonly pose: Rigid;
}
type KeyFrameParts = Pick<KeyFrame, "pose"> & Partial<KeyFrame>;
interface Path {
    readonly keyFrames: readonly KeyFrame[];
}
declare const fromKeyFrames: (parts: readonly KeyFrameParts[]) => O.Option<Path>;
declare const append: (keyFrame: KeyFrameParts) => (path: Path) => O.Option<Path>;
declare const span: ({ keyFrames }: Path) => readonly [
    start: number,
    end: number
];
declare const at: ({ keyFrames }: Path) => (time: number) => Rigid;
declare const Eq: Eq$o<Path>;
declare const Show: Show$n<Path>;
declare const Path_d_Eq: typeof Eq;
type Path_d_KeyFrame = KeyFrame;
type Path_d_KeyFrameParts = KeyFrameParts;
type Path_d_Path = Path;
declare const Path_d_Show: typeof Show;
declare const Path_d_append: typeof append;
declare const Path_d_at: typeof at;
declare const Path_d_fromKeyFrames: typeof fromKeyFrames;
declare const Path_d_span: typeof span;
declare namespace Path_d {
    export { Path_d_Eq as Eq, Path_d_Show as Show, Path_d_append as append, Path_d_at as at, Path_d_fromKeyFrames as fromKeyFrames, Path_d_span as span };
    export type { Path_d_KeyFrame as KeyFrame, Path_d_KeyFrameParts as KeyFrameParts, Path_d_Path as Path };
}
interface Texture {
    readonly width: number;
    readonly height: number;
    readonly channels: 3 | 4;
    readonly data: Uint8Array;
}
type Request = {
    readonly file: string;
    readonly stripes?: number;
} | {
    readonly stripes: number;
    readonly stride: number;
};
interface TextureError {
    readonly message: string;
}
type Result = E.Either<TextureError, Texture>;
declare const key: (request: Request) => string;
declare const fromImage: (image: {
    readonly width: number;
    readonly height: number;
    readonly data: ArrayLike<number>;
}) => Result;
declare const stripe: (stripes: number) => (texture: Texture) => Result;
declare const randomStripes: (stripes: number, stride: number) => Random<Result>;
type Texture_d_Request = Request;
type Texture_d_Texture = Texture;
type Texture_d_TextureError = TextureError;
declare const Texture_d_fromImage: typeof fromImage;
declare const Texture_d_key: typeof key;
declare const Texture_d_randomStripes: typeof randomStripes;
declare const Texture_d_stripe: typeof stripe;
declare namespace Texture_d {
    export { Texture_d_fromImage as fromImage, Texture_d_key as key, Texture_d_randomStripes as randomStripes, Texture_d_stripe as stripe };
    export type { Texture_d_Request as Request, Texture_d_Texture as Texture, Texture_d_TextureError as TextureError };
}
declare namespace index_d$5 {
    export { Arcball_d as Arcball, Box_d as Box, Camera_d as Camera, ClusterTree_d as ClusterTree, Collision_d as Collision, Constraint_d as Constraint, Euler_d as Euler, Frame_d as Frame, Frustum_d as Frustum, Geodetic_d as Geodetic, Lens_d as Lens, Manipulator_d as Manipulator, Mat3_d as Mat3, Mat4_d as Mat4, Orbit_d as Orbit, Orthographic_d as Orthographic, Path_d as Path, Pinhole_d as Pinhole, Plane_d as Plane, Quat_d as Quat, Random_d as Random, Ray_d as Ray, Rigid_d as Rigid, Rpc_d as Rpc, Scalar_d as Scalar, Segment_d as Segment, Similarity_d as Similarity, Sphere_d as Sphere, Spline_d as Spline, Texture_d as Texture, Trajectory_d as Trajectory, Triangle_d as Triangle, Vec2_d as Vec2, Vec3_d as Vec3, Vec4_d as Vec4, View_d as View, };
}
interface Range {
    readonly min?: number;
    readonly max?: number;
    readonly above?: number;
    readonly integer?: boolean;
    readonly infinite?: boolean;
}
type Literal = string | number | boolean;
type FlatArray = Float64Array | Float32Array | Uint32Array | Uint8Array;
type FlatType = "Float64" | "Float32" | "Uint32" | "Uint8";
interface Field {
    readonly name: string;
    readonly shape: Shape;
    readonly optional: boolean;
}
interface StructShape {
    readonly kind: "struct";
    readonly fields: readonly Field[];
}
interface UnionShape {
    readonly kind: "union";
    readonly tag: Field;
    readonly members: ReadonlyMap<unknown, StructShape>;
}
interface FlatShape {
    readonly kind: "flat";
    readonly type: FlatType;
    readonly stride: number;
}
type Shape = {
    readonly kind: "number";
    readonly range: Range;
} | {
    readonly kind: "string";
} | {
    readonly kind: "boolean";
} | {
    readonly kind: "literal";
    readonly values: readonly Literal[];
} | {
    readonly kind: "tuple";
    readonly items: readonly Shape[];
} | {
    readonly kind: "array";
    readonly item: Shape;
} | {
    readonly kind: "record";
    readonly item: Shape;
} | {
    readonly kind: "nullable";
    readonly item: Shape;
} | FlatShape | StructShape | UnionShape;
interface StoredStruct {
    readonly [key: string]: Stored;
}
type Stored = Literal | null | FlatArray | readonly Stored[] | StoredStruct;
interface Description<A> {
    readonly shape: Shape;
    readonly is: (value: unknown) => boolean;
    readonly read: (stored: unknown, context: t.Context) => t.Validation<A>;
    write(value: A): Stored;
}
type TypeOf<D> = D extends Description<infer A> ? A : never;
declare const convert: <S, A>(decode: (stored: S) => E.Either<string, A>, encode: (value: A) => S) => (inner: Description<S>) => Description<A>;
declare const refine: <A>(holds: (value: A) => boolean, message: string | ((value: A) => string)) => (<B extends A>(inner: Description<B>) => Description<B>);
declare const option: <A>(item: Description<A>) => Description<O.Option<A>>;
interface Fault$1 {
    readonly path: string;
    readonly message: string;
}
declare const faults: (errors: t.Errors) => readonly Fault$1[];
declare const report: (errors: t.Errors) => string;
declare const float64Array: (stride?: number) => Description<Float64Array>;
declare const float32Array: (stride?: number) => Description<Float32Array>;
declare const uint32Array: (stride?: number) => Description<Uint32Array>;
declare const uint8Array: (stride?: number) => Description<Uint8Array>;
declare const tuple: <Items extends readonly Description<unknown>[]>(...items: Items) => Description<Readonly<{
    [I in keyof Items]: TypeOf<Items[I]>;
}>>;
declare const array: <A>(item: Description<A>) => Description<readonly A[]>;
interface Optional<A> {
    readonly description: Description<A>;
    readonly fallback?: undefined;
}
interface Defaulted<A> {
    readonly description: Description<A>;
    readonly fallback: {
        readonly value: A;
    };
}
type Fields = Readonly<Record<string, Description<unknown> | Optional<unknown> | Defaulted<unknown>>>;
type ValueOf<F> = F extends {
    readonly description: Description<infer A>;
} ? A : TypeOf<F>;
type Parts$1<F> = {
    readonly [K in keyof F as F[K] extends Optional<unknown> ? never : K]: ValueOf<F[K]>;
} & {
    readonly [K in keyof F as F[K] extends Optional<unknown> ? K : never]?: ValueOf<F[K]>;
};
type StructOf<F> = {
    [K in keyof Parts$1<F>]: Parts$1<F>[K];
};
declare const optional: <A>(description: Description<A>) => Optional<A>;
declare const defaulted: <A>(description: Description<A>, value: NoInfer<A>) => Defaulted<A>;
declare const struct$1: <F extends Fields>(fields: F) => Description<StructOf<F>>;
declare const record: <A>(item: Description<A>) => Description<Readonly<Record<string, A>>>;
declare const union: <Members extends readonly Description<unknown>[]>(tag: string, members: Members) => Description<TypeOf<Members[number]>>;
declare const numberIn: (range: Range) => Description<number>;
declare const number: Description<number>;
declare const positive: Description<number>;
declare const integer: Description<number>;
declare const limit: Description<number>;
declare const string: Description<string>;
declare const boolean: Description<boolean>;
declare const literal: <const A extends readonly Literal[]>(...values: A) => Description<A[number]>;
interface BinaryOptions {
    readonly magic?: string;
    readonly version?: number;
}
declare const binary: <A>(description: Description<A>, { magic, version }?: BinaryOptions) => t.Type<A, Uint8Array>;
declare const json: <A>(description: Description<A>) => t.Type<A, Json>;
declare const jsonText: <A>(description: Description<A>) => t.Type<A, string>;
declare const jsonSchema: ({ shape }: Description<unknown>) => JsonRecord;
interface Element {
    readonly name: string;
    readonly attributes: Readonly<Record<string, string>>;
    readonly children: readonly Node[];
    readonly line?: number;
}
type Node = Element | string;
declare const element: (name: string, attributes?: Readonly<Record<string, string | number | boolean | undefined>>, children?: readonly Node[]) => Element;
declare const attribute: (name: string) => ({ attributes }: Element) => O.Option<string>;
declare const children: (name?: string) => (parent: Element) => readonly Element[];
declare const child: (...path: readonly string[]) => (parent: Element) => O.Option<Element>;
declare const descendants: (name: string) => (root: Element) => readonly Element[];
declare const text: (parent: Element) => string;
declare const xml: <A>(description: Description<A>, name?: string) => t.Type<A, Element, Element>;
declare const xmlText: <A>(description: Description<A>, name?: string) => t.Type<A, string>;
declare const vec2$2: Description<Vec2>;
declare const vec3$2: Description<Vec3>;
declare const vec4$2: Description<Vec4>;
declare const quat$2: Description<Quat>;
declare const unitVec2$1: Description<UnitVec2>;
declare const unitVec3$2: Description<UnitVec3>;
declare const unitVec4$1: Description<UnitVec4>;
declare const unitQuat$2: Description<UnitQuat>;
declare const mat3$2: Description<Mat3>;
declare const mat4$2: Description<Mat4>;
declare const invertibleMat3$1: Description<Invertible$1>;
declare const invertibleMat4$1: Description<Invertible>;
declare const mat4Parts$2: Description<Parts$6>;
declare const lens$1: Description<Lens>;
declare const pinhole$1: Description<Pinhole>;
declare const orthographic$1: Description<Orthographic$1>;
declare const rpc$1: Description<Rpc>;
declare const camera$1: Description<Camera>;
declare const euler$1: Description<Euler>;
declare const rigid$2: Description<Rigid>;
declare const similarity$2: Description<Similarity>;
declare const rigidTwist$1: Description<Twist$1>;
declare const similarityTwist$1: Description<Twist>;
declare const spline$1: Description<Spline>;
declare const trajectory$1: Description<Trajectory>;
declare const randomGenerator$1: Description<Generator>;
declare const collisionSurface$1: Description<Surface>;
declare const collision$1: Description<Collision>;
declare const arcball$1: Description<Arcball>;
declare const orbit$1: Description<Orbit>;
declare const manipulator$1: (custom?: readonly Constraint[]) => Description<Manipulator>;
declare const constraint$1: (custom?: readonly Constraint[]) => Description<Constraint>;
declare const frame$1: (custom?: readonly Constraint[]) => Description<Frame>;
declare const frameHierarchy$1: (custom?: readonly Constraint[]) => Description<Hierarchy>;
declare const path$1: Description<Path>;
declare const texture$1: Description<Texture>;
declare const view$2: Description<View$1>;
declare const clusterTree$1: <A>(item: Description<A>, metric: Metric<NoInfer<A>>) => Description<ClusterTree<A>>;
declare const plane$2: Description<Plane>;
declare const ray$2: Description<Ray>;
declare const segment$2: Description<Segment>;
declare const sphere$2: Description<Sphere>;
declare const box$2: Description<Box>;
declare const triangle$2: Description<Triangle>;
declare const frustum$1: Description<Frustum>;
declare const arcballStateText: (current: View$1) => t.Type<View$1, string>;
interface TumOptions extends Options$3 {
    readonly repeatedTimes?: "refuse" | "keepLast";
}
interface KittiOptions extends Options$3 {
    readonly times?: readonly number[];
}
declare const tumText: (options?: TumOptions) => t.Type<Trajectory, string>;
declare const kittiText: (options?: KittiOptions) => t.Type<Trajectory, string>;
declare const qglviewerVec: (name: string) => t.Type<Vec3, Element, Element>;
declare const qglviewerQuaternion: (name: string) => t.Type<UnitQuat, Element, Element>;
declare const qglviewerFrame: (name: string) => t.Type<Rigid, Element, Element>;
type VectorStyle = "vxl" | "imath" | "qglviewer";
declare const vectorText: (style: VectorStyle) => t.Type<Vec3, string>;
declare const vxlRationalText: t.Type<Rpc, string>;
interface DomNode {
    readonly nodeType: number;
    readonly nodeName: string;
    readonly nodeValue: string | null;
    readonly childNodes: ArrayLike<DomNode>;
    readonly attributes?: ArrayLike<{
        readonly name: string;
        readonly value: string;
    }>;
}
interface DomElement<Child> {
    setAttribute(name: string, value: string): void;
    appendChild(child: Child): unknown;
}
interface DomDocument<Made, Text> {
    createElement(name: string): Made;
    createTextNode(text: string): Text;
}
declare const fromDom: (element: DomNode) => Element;
declare const toDom: <Made extends DomElement<Made | Text>, Text>(document: DomDocument<Made, Text>) => (element: Element) => Made;
interface ParseError {
    readonly message: string;
    readonly line?: number;
}
interface Limits {
    readonly depth?: number;
    readonly length?: number;
}
declare const parse: (text: string, { depth, length }?: Limits) => E.Either<ParseError, Element>;
interface PrintOptions {
    readonly prolog?: string;
    readonly indent?: string;
}
declare const print: (root: Element, { prolog, indent }?: PrintOptions) => string;
type Xml_d_DomDocument<Made, Text> = DomDocument<Made, Text>;
type Xml_d_DomElement<Child> = DomElement<Child>;
type Xml_d_DomNode = DomNode;
type Xml_d_Element = Element;
type Xml_d_Limits = Limits;
type Xml_d_Node = Node;
type Xml_d_ParseError = ParseError;
type Xml_d_PrintOptions = PrintOptions;
declare const Xml_d_attribute: typeof attribute;
declare const Xml_d_child: typeof child;
declare const Xml_d_children: typeof children;
declare const Xml_d_descendants: typeof descendants;
declare const Xml_d_element: typeof element;
declare const Xml_d_fromDom: typeof fromDom;
declare const Xml_d_parse: typeof parse;
declare const Xml_d_print: typeof print;
declare const Xml_d_text: typeof text;
declare const Xml_d_toDom: typeof toDom;
declare namespace Xml_d {
    export { Xml_d_attribute as attribute, Xml_d_child as child, Xml_d_children as children, Xml_d_descendants as descendants, Xml_d_element as element, Xml_d_fromDom as fromDom, Xml_d_parse as parse, Xml_d_print as print, Xml_d_text as text, Xml_d_toDom as toDom };
    export type { Xml_d_DomDocument as DomDocument, Xml_d_DomElement as DomElement, Xml_d_DomNode as DomNode, Xml_d_Element as Element, Xml_d_Limits as Limits, Xml_d_Node as Node, Xml_d_ParseError as ParseError, Xml_d_PrintOptions as PrintOptions };
}
type index_d$4_BinaryOptions = BinaryOptions;
type index_d$4_Defaulted<A> = Defaulted<A>;
type index_d$4_Description<A> = Description<A>;
type index_d$4_Fields = Fields;
type index_d$4_KittiOptions = KittiOptions;
type index_d$4_Optional<A> = Optional<A>;
type index_d$4_Range = Range;
type index_d$4_StructOf<F> = StructOf<F>;
type index_d$4_TumOptions = TumOptions;
type index_d$4_TypeOf<D> = TypeOf<D>;
type index_d$4_VectorStyle = VectorStyle;
declare const index_d$4_arcballStateText: typeof arcballStateText;
declare const index_d$4_array: typeof array;
declare const index_d$4_binary: typeof binary;
declare const index_d$4_boolean: typeof boolean;
declare const index_d$4_convert: typeof convert;
declare const index_d$4_defaulted: typeof defaulted;
declare const index_d$4_faults: typeof faults;
declare const index_d$4_float32Array: typeof float32Array;
declare const index_d$4_float64Array: typeof float64Array;
declare const index_d$4_integer: typeof integer;
declare const index_d$4_json: typeof json;
declare const index_d$4_jsonSchema: typeof jsonSchema;
declare const index_d$4_jsonText: typeof jsonText;
declare const index_d$4_kittiText: typeof kittiText;
declare const index_d$4_limit: typeof limit;
declare const index_d$4_literal: typeof literal;
declare const index_d$4_number: typeof number;
declare const index_d$4_numberIn: typeof numberIn;
declare const index_d$4_option: typeof option;
declare const index_d$4_optional: typeof optional;
declare const index_d$4_positive: typeof positive;
declare const index_d$4_qglviewerFrame: typeof qglviewerFrame;
declare const index_d$4_qglviewerQuaternion: typeof qglviewerQuaternion;
declare const index_d$4_qglviewerVec: typeof qglviewerVec;
declare const index_d$4_record: typeof record;
declare const index_d$4_refine: typeof refine;
declare const index_d$4_report: typeof report;
declare const index_d$4_string: typeof string;
declare const index_d$4_tumText: typeof tumText;
declare const index_d$4_tuple: typeof tuple;
declare const index_d$4_uint32Array: typeof uint32Array;
declare const index_d$4_uint8Array: typeof uint8Array;
declare const index_d$4_union: typeof union;
declare const index_d$4_vectorText: typeof vectorText;
declare const index_d$4_vxlRationalText: typeof vxlRationalText;
declare const index_d$4_xml: typeof xml;
declare const index_d$4_xmlText: typeof xmlText;
declare namespace index_d$4 {
    export { Xml_d as Xml, arcball$1 as arcball, index_d$4_arcballStateText as arcballStateText, index_d$4_array as array, index_d$4_binary as binary, index_d$4_boolean as boolean, box$2 as box, camera$1 as camera, clusterTree$1 as clusterTree, collision$1 as collision, collisionSurface$1 as collisionSurface, constraint$1 as constraint, index_d$4_convert as convert, index_d$4_defaulted as defaulted, euler$1 as euler, index_d$4_faults as faults, index_d$4_float32Array as float32Array, index_d$4_float64Array as float64Array, frame$1 as frame, frameHierarchy$1 as frameHierarchy, frustum$1 as frustum, index_d$4_integer as integer, invertibleMat3$1 as invertibleMat3, invertibleMat4$1 as invertibleMat4, index_d$4_json as json, index_d$4_jsonSchema as jsonSchema, index_d$4_jsonText as jsonText, index_d$4_kittiText as kittiText, lens$1 as lens, index_d$4_limit as limit, index_d$4_literal as literal, manipulator$1 as manipulator, mat3$2 as mat3, mat4$2 as mat4, mat4Parts$2 as mat4Parts, index_d$4_number as number, index_d$4_numberIn as numberIn, index_d$4_option as option, index_d$4_optional as optional, orbit$1 as orbit, orthographic$1 as orthographic, path$1 as path, pinhole$1 as pinhole, plane$2 as plane, index_d$4_positive as positive, index_d$4_qglviewerFrame as qglviewerFrame, index_d$4_qglviewerQuaternion as qglviewerQuaternion, index_d$4_qglviewerVec as qglviewerVec, quat$2 as quat, randomGenerator$1 as randomGenerator, ray$2 as ray, index_d$4_record as record, index_d$4_refine as refine, index_d$4_report as report, rigid$2 as rigid, rigidTwist$1 as rigidTwist, rpc$1 as rpc, segment$2 as segment, similarity$2 as similarity, similarityTwist$1 as similarityTwist, sphere$2 as sphere, spline$1 as spline, index_d$4_string as string, struct$1 as struct, texture$1 as texture, trajectory$1 as trajectory, triangle$2 as triangle, index_d$4_tumText as tumText, index_d$4_tuple as tuple, index_d$4_uint32Array as uint32Array, index_d$4_uint8Array as uint8Array, index_d$4_union as union, unitQuat$2 as unitQuat, unitVec2$1 as unitVec2, unitVec3$2 as unitVec3, unitVec4$1 as unitVec4, vec2$2 as vec2, vec3$2 as vec3, vec4$2 as vec4, index_d$4_vectorText as vectorText, view$2 as view, index_d$4_vxlRationalText as vxlRationalText, index_d$4_xml as xml, index_d$4_xmlText as xmlText };
    export type { index_d$4_BinaryOptions as BinaryOptions, index_d$4_Defaulted as Defaulted, index_d$4_Description as Description, Fault$1 as Fault, index_d$4_Fields as Fields, index_d$4_KittiOptions as KittiOptions, index_d$4_Optional as Optional, index_d$4_Range as Range, index_d$4_StructOf as StructOf, index_d$4_TumOptions as TumOptions, index_d$4_TypeOf as TypeOf, index_d$4_VectorStyle as VectorStyle };
}
interface FormatInfo {
    readonly id: string;
    readonly description: string;
    readonly kinds: readonly Camera["kind"][];
    readonly maxCameras?: number;
    readonly variants?: readonly string[];
    readonly isFolder?: boolean;
}
interface Fault {
    readonly file: string;
    readonly place: string;
    readonly cause: string;
}
interface FormatError {
    readonly message: string;
    readonly faults: readonly Fault[];
}
interface ByteSource {
    readonly length: number;
    read(offset: number, length: number): Uint8Array;
}
type FileInput = Uint8Array | ArrayBuffer | string | ByteSource;
type Input = FileInput | Readonly<Record<string, FileInput>>;
interface NamedCamera {
    readonly name: string;
    readonly camera: Camera;
}
interface Points {
    readonly positions: Float64Array;
    readonly colours: Uint8Array;
}
interface CameraFile$1 {
    readonly format: string;
    readonly cameras: readonly NamedCamera[];
    readonly points?: Points;
    readonly unread: readonly string[];
    readonly warnings: readonly string[];
}
interface Loss {
    readonly message: string;
    readonly pixels: number;
}
interface Encoded {
    readonly files: Readonly<Record<string, Uint8Array>>;
    readonly losses: readonly Loss[];
}
interface DecodeOptions {
    readonly format?: string;
    readonly size?: readonly [
        width: number,
        height: number
    ];
    readonly undoAppliedTransform?: boolean;
    readonly frustum?: {
        readonly left: number;
        readonly right: number;
        readonly top: number;
        readonly bottom: number;
    };
}
interface EncodeOptions {
    readonly name?: string;
    readonly variant?: string;
}
interface Explanation {
    readonly messages: readonly string[];
    readonly pixelsLeft: number;
}
type MatchedBy = "name" | "base name" | "index";
interface Difference {
    readonly pixels: number;
    readonly angle: number;
    readonly distance: number;
}
interface Comparison {
    readonly matchedBy: MatchedBy;
    readonly pairs: readonly (Difference & {
        readonly indices: readonly [
            number,
            number
        ];
    })[];
    readonly unmatched: readonly [
        readonly number[],
        readonly number[]
    ];
    readonly worst: Difference;
    readonly alignment?: Similarity;
    readonly explanation?: Explanation;
}
interface CompareOptions {
    readonly align?: boolean;
}
declare const compare$1: (a: CameraFile$1, b: CameraFile$1, { align }?: CompareOptions) => E.Either<FormatError, Comparison>;
type CameraFile = CameraFile$1;
declare const formats: readonly FormatInfo[];
declare const decode: (input: Input, options?: DecodeOptions) => E.Either<FormatError, CameraFile>;
declare const encode: (format: string, options?: EncodeOptions) => (file: CameraFile) => E.Either<FormatError, Encoded>;
declare const transform: (by: Rigid | Similarity) => (file: CameraFile) => CameraFile;
type CameraFile_d_CameraFile = CameraFile;
declare const CameraFile_d_decode: typeof decode;
declare const CameraFile_d_encode: typeof encode;
declare const CameraFile_d_formats: typeof formats;
declare const CameraFile_d_transform: typeof transform;
declare namespace CameraFile_d {
    export { compare$1 as compare, CameraFile_d_decode as decode, CameraFile_d_encode as encode, CameraFile_d_formats as formats, CameraFile_d_transform as transform };
    export type { CameraFile_d_CameraFile as CameraFile };
}
declare const alidadeJsonSchema: JsonRecord;
type index_d$3_ByteSource = ByteSource;
type index_d$3_CompareOptions = CompareOptions;
type index_d$3_Comparison = Comparison;
type index_d$3_DecodeOptions = DecodeOptions;
type index_d$3_Difference = Difference;
type index_d$3_EncodeOptions = EncodeOptions;
type index_d$3_Encoded = Encoded;
type index_d$3_Explanation = Explanation;
type index_d$3_Fault = Fault;
type index_d$3_FileInput = FileInput;
type index_d$3_FormatError = FormatError;
type index_d$3_FormatInfo = FormatInfo;
type index_d$3_Input = Input;
type index_d$3_Loss = Loss;
type index_d$3_NamedCamera = NamedCamera;
type index_d$3_Points = Points;
declare const index_d$3_alidadeJsonSchema: typeof alidadeJsonSchema;
declare namespace index_d$3 {
    export { CameraFile_d as CameraFile, index_d$3_alidadeJsonSchema as alidadeJsonSchema };
    export type { index_d$3_ByteSource as ByteSource, index_d$3_CompareOptions as CompareOptions, index_d$3_Comparison as Comparison, index_d$3_DecodeOptions as DecodeOptions, index_d$3_Difference as Difference, index_d$3_EncodeOptions as EncodeOptions, index_d$3_Encoded as Encoded, index_d$3_Explanation as Explanation, index_d$3_Fault as Fault, index_d$3_FileInput as FileInput, index_d$3_FormatError as FormatError, index_d$3_FormatInfo as FormatInfo, index_d$3_Input as Input, index_d$3_Loss as Loss, index_d$3_NamedCamera as NamedCamera, index_d$3_Points as Points };
}
interface Arena {
    readonly isKernelMemory: boolean;
    readonly float32: (length: number) => Float32Array;
    readonly float64: (length: number) => Float64Array;
    readonly int32: (length: number) => Int32Array;
    readonly uint32: (length: number) => Uint32Array;
    readonly uint8: (length: number) => Uint8Array;
}
interface ArenaOptions {
    readonly shared?: boolean;
}
declare const arena: (bytes: number, { shared }?: ArenaOptions) => Arena;
type FloatArray = Float32Array | Float64Array;
type NumberArray = FloatArray | Int32Array | Uint32Array | Uint8Array;
interface ArrayType<A extends NumberArray = NumberArray> {
    new (buffer: ArrayBufferLike, byteOffset: number, length: number): A;
    readonly BYTES_PER_ELEMENT: number;
}
interface Strided<A = FloatArray> {
    readonly array: A;
    readonly stride: number;
    readonly offset?: number;
}
type Items<A = FloatArray> = A | Strided<A>;
interface Operand {
    readonly name: string;
    readonly array: NumberArray;
    readonly offset: number;
    readonly stride: number;
    readonly width: number;
    readonly count: number;
    readonly type: ArrayType;
    readonly buffer: ArrayBufferLike;
    readonly address: number;
    readonly unit: number;
}
declare const toEcef: (places: Items, out: Items) => void;
declare const fromEcef: (points: Items, out: Items) => void;
declare const toEnu: (origin: Geodetic, places: Items, out: Items) => void;
declare const fromEnu: (origin: Geodetic, points: Items, out: Items) => void;
declare const project: (camera: Camera, points: Items, out: Items) => void;
declare const localize: (camera: Camera, pixels: Items, out: Items) => void;
declare const rays: (camera: Camera, pixels: Items, out: Items) => void;
declare const deskew: (trajectory: Trajectory, times: Items, points: Items, out: Items) => void;
declare const worldMatrices: (parents: Int32Array, locals: Items, out: Items) => void;
declare const invertMatrices: (matrices: Items, out: Items) => void;
declare const multiplyMatrices: (a: Items, b: Items, out: Items) => void;
declare const composeMatrices: (translations: Items, rotations: Items, scales: Items, out: Items) => void;
type Transform = Mat4 | Mat3 | UnitQuat | Rigid | Similarity;
declare const transformPoints: (by: Transform, points: Items, out: Items) => void;
declare const transformVectors: (by: Transform, vectors: Items, out: Items) => void;
declare const transformNormals: (by: Transform, normals: Items, out: Items) => void;
declare const multiplyQuats: (a: Items, b: Items, out: Items) => void;
declare const normalizeQuats: (quats: Items, out: Items) => void;
declare const slerpQuats: (a: Items, b: Items, t: number | Items, out: Items) => void;
declare const signedDistances: (plane: Plane, points: Items, out: Items) => void;
declare const containsPoints: (frustum: Frustum, points: Items, out: Items<Uint8Array>) => void;
declare const mayIntersectSpheres: (frustum: Frustum, spheres: Items, out: Items<Uint8Array>) => void;
declare const mayIntersectBoxes: (frustum: Frustum, boxes: Items, out: Items<Uint8Array>) => void;
declare const bounds: (points: Items) => O.Option<Box>;
interface PointIndex {
    readonly size: number;
    readonly leaves: number;
    readonly points: Float64Array;
    readonly axes: Uint8Array;
    readonly splits: Float64Array;
    readonly boxes: Float64Array;
}
declare const pointIndex: (points: Items) => PointIndex;
declare const NO_POINT = 4294967295;
declare const nearest: (index: PointIndex, queries: Items, out: Items<Uint32Array>, distances?: Items) => void;
declare const kNearest: (index: PointIndex, count: number, queries: Items, out: Items<Uint32Array>, distances?: Items) => void;
interface Neighbourhoods {
    readonly starts: Uint32Array;
    readonly indices: Uint32Array;
}
declare const within$1: (index: PointIndex, radius: number, queries: Items) => Neighbourhoods;
type VertexArray = NumberArray | Int8Array | Uint8ClampedArray | Int16Array | Uint16Array;
declare const Usage: {
    readonly streamDraw: 35040;
    readonly streamRead: 35041;
    readonly streamCopy: 35042;
    readonly staticDraw: 35044;
    readonly staticRead: 35045;
    readonly staticCopy: 35046;
    readonly dynamicDraw: 35048;
    readonly dynamicRead: 35049;
    readonly dynamicCopy: 35050;
};
type Usage = (typeof Usage)[keyof typeof Usage];
interface SharedArrays<Stored> {
    arrayBuffers?: Record<string, Stored>;
}
interface InterleavedJson extends SharedArrays<number[]> {
    readonly uuid: string;
    readonly buffer: string;
    readonly type: string;
    readonly stride: number;
    readonly usage: Usage;
}
declare class InterleavedBuffer<A extends VertexArray = Float32Array> {
    readonly isInterleavedBuffer = true;
    readonly uuid: string;
    array: A;
    stride: number;
    usage: Usage;
    readonly updateRanges: {
        start: number;
        count: number;
    }[];
    version: number;
    onUploadCallback: () => void;
    constructor(array: A, stride: number);
    get count(): number;
    get needsUpdate(): boolean;
    set needsUpdate(value: boolean);
    attribute(offset: number): Strided<A>;
    setUsage(usage: Usage): this;
    addUpdateRange(start: number, count: number): void;
    clearUpdateRanges(): void;
    onUpload(callback: () => void): this;
    set(values: ArrayLike<number>, offset?: number): this;
    copy(source: Pick<InterleavedBuffer<A>, "array" | "stride" | "usage">): this;
    copyAt(index: number, source: Strided<VertexArray>, sourceIndex: number): this;
    clone(shared?: SharedArrays<ArrayBuffer>): InterleavedBuffer<A>;
    toJSON(shared?: SharedArrays<number[]> | string): InterleavedJson;
}
interface Packing<A> {
    readonly length: number;
    readonly toNumbers: (value: A) => readonly number[];
    readonly fromArray: (array: ArrayLike<number>, offset: number) => O.Option<A>;
}
declare const struct: <A extends object>(fields: {
    readonly [Key in keyof A]: Packing<A[Key]>;
}) => Packing<A>;
declare const scalar$1: Packing<number>;
declare const vec2$1: Packing<Vec2>;
declare const vec3$1: Packing<Vec3>;
declare const vec4$1: Packing<Vec4>;
declare const quat$1: Packing<Quat>;
declare const unitVec3$1: Packing<UnitVec3>;
declare const unitQuat$1: Packing<UnitQuat>;
declare const mat3$1: Packing<Mat3>;
declare const mat4$1: Packing<Mat4>;
declare const mat4Parts$1: Packing<Parts$6>;
declare const rigid$1: Packing<Rigid>;
declare const similarity$1: Packing<Similarity>;
declare const plane$1: Packing<Plane>;
declare const ray$1: Packing<Ray>;
declare const segment$1: Packing<Segment>;
declare const triangle$1: Packing<Triangle>;
declare const sphere$1: Packing<Sphere>;
declare const box$1: Packing<Box>;
type Packing_d_Packing<A> = Packing<A>;
declare const Packing_d_struct: typeof struct;
declare namespace Packing_d {
    export { box$1 as box, mat3$1 as mat3, mat4$1 as mat4, mat4Parts$1 as mat4Parts, plane$1 as plane, quat$1 as quat, ray$1 as ray, rigid$1 as rigid, scalar$1 as scalar, segment$1 as segment, similarity$1 as similarity, sphere$1 as sphere, Packing_d_struct as struct, triangle$1 as triangle, unitQuat$1 as unitQuat, unitVec3$1 as unitVec3, vec2$1 as vec2, vec3$1 as vec3, vec4$1 as vec4 };
    export type { Packing_d_Packing as Packing };
}
interface Writable {
    readonly length: number;
    [index: number]: number;
}
declare const pack: <A>(packing: Packing<A>, value: NoInfer<A>, out: Writable, offset?: number) => void;
declare const unpack: <A>(packing: Packing<A>, array: ArrayLike<number>, offset?: number) => O.Option<A>;
declare function packArray<A>(packing: Packing<A>, values: readonly NoInfer<A>[]): Float64Array;
declare function packArray<A, Out extends Writable>(packing: Packing<A>, values: readonly NoInfer<A>[], out: Out): Out;
declare const unpackArray: <A>(packing: Packing<A>, array: ArrayLike<number>) => O.Option<readonly A[]>;
interface View<A> {
    readonly get: () => O.Option<A>;
    readonly set: (value: A) => void;
    readonly modify: (change: (value: A) => A) => O.Option<A>;
}
declare const view$1: <A>(packing: Packing<A>, array: Writable, offset?: number) => View<A>;
type src_fast_index_Arena = Arena;
type src_fast_index_ArenaOptions = ArenaOptions;
type src_fast_index_FloatArray = FloatArray;
type src_fast_index_InterleavedBuffer<A extends VertexArray = Float32Array> = InterleavedBuffer<A>;
declare const src_fast_index_InterleavedBuffer: typeof InterleavedBuffer;
type src_fast_index_InterleavedJson = InterleavedJson;
type src_fast_index_Items<A = FloatArray> = Items<A>;
declare const src_fast_index_NO_POINT: typeof NO_POINT;
type src_fast_index_Neighbourhoods = Neighbourhoods;
type src_fast_index_PointIndex = PointIndex;
type src_fast_index_SharedArrays<Stored> = SharedArrays<Stored>;
type src_fast_index_Strided<A = FloatArray> = Strided<A>;
type src_fast_index_Transform = Transform;
type src_fast_index_Usage = Usage;
type src_fast_index_VertexArray = VertexArray;
type src_fast_index_View<A> = View<A>;
type src_fast_index_Writable = Writable;
declare const src_fast_index_arena: typeof arena;
declare const src_fast_index_bounds: typeof bounds;
declare const src_fast_index_composeMatrices: typeof composeMatrices;
declare const src_fast_index_containsPoints: typeof containsPoints;
declare const src_fast_index_deskew: typeof deskew;
declare const src_fast_index_fromEcef: typeof fromEcef;
declare const src_fast_index_fromEnu: typeof fromEnu;
declare const src_fast_index_invertMatrices: typeof invertMatrices;
declare const src_fast_index_kNearest: typeof kNearest;
declare const src_fast_index_localize: typeof localize;
declare const src_fast_index_mayIntersectBoxes: typeof mayIntersectBoxes;
declare const src_fast_index_mayIntersectSpheres: typeof mayIntersectSpheres;
declare const src_fast_index_multiplyMatrices: typeof multiplyMatrices;
declare const src_fast_index_multiplyQuats: typeof multiplyQuats;
declare const src_fast_index_nearest: typeof nearest;
declare const src_fast_index_normalizeQuats: typeof normalizeQuats;
declare const src_fast_index_pack: typeof pack;
declare const src_fast_index_packArray: typeof packArray;
declare const src_fast_index_pointIndex: typeof pointIndex;
declare const src_fast_index_project: typeof project;
declare const src_fast_index_rays: typeof rays;
declare const src_fast_index_signedDistances: typeof signedDistances;
declare const src_fast_index_slerpQuats: typeof slerpQuats;
declare const src_fast_index_toEcef: typeof toEcef;
declare const src_fast_index_toEnu: typeof toEnu;
declare const src_fast_index_transformNormals: typeof transformNormals;
declare const src_fast_index_transformPoints: typeof transformPoints;
declare const src_fast_index_transformVectors: typeof transformVectors;
declare const src_fast_index_unpack: typeof unpack;
declare const src_fast_index_unpackArray: typeof unpackArray;
declare const src_fast_index_worldMatrices: typeof worldMatrices;
declare namespace src_fast_index {
    export { src_fast_index_InterleavedBuffer as InterleavedBuffer, src_fast_index_NO_POINT as NO_POINT, Packing_d as Packing, src_fast_index_arena as arena, src_fast_index_bounds as bounds, src_fast_index_composeMatrices as composeMatrices, src_fast_index_containsPoints as containsPoints, src_fast_index_deskew as deskew, src_fast_index_fromEcef as fromEcef, src_fast_index_fromEnu as fromEnu, src_fast_index_invertMatrices as invertMatrices, src_fast_index_kNearest as kNearest, src_fast_index_localize as localize, src_fast_index_mayIntersectBoxes as mayIntersectBoxes, src_fast_index_mayIntersectSpheres as mayIntersectSpheres, src_fast_index_multiplyMatrices as multiplyMatrices, src_fast_index_multiplyQuats as multiplyQuats, src_fast_index_nearest as nearest, src_fast_index_normalizeQuats as normalizeQuats, src_fast_index_pack as pack, src_fast_index_packArray as packArray, src_fast_index_pointIndex as pointIndex, src_fast_index_project as project, src_fast_index_rays as rays, src_fast_index_signedDistances as signedDistances, src_fast_index_slerpQuats as slerpQuats, src_fast_index_toEcef as toEcef, src_fast_index_toEnu as toEnu, src_fast_index_transformNormals as transformNormals, src_fast_index_transformPoints as transformPoints, src_fast_index_transformVectors as transformVectors, src_fast_index_unpack as unpack, src_fast_index_unpackArray as unpackArray, view$1 as view, within$1 as within, src_fast_index_worldMatrices as worldMatrices };
    export type { src_fast_index_Arena as Arena, src_fast_index_ArenaOptions as ArenaOptions, src_fast_index_FloatArray as FloatArray, src_fast_index_InterleavedJson as InterleavedJson, src_fast_index_Items as Items, src_fast_index_Neighbourhoods as Neighbourhoods, src_fast_index_PointIndex as PointIndex, src_fast_index_SharedArrays as SharedArrays, src_fast_index_Strided as Strided, src_fast_index_Transform as Transform, src_fast_index_Usage as Usage, src_fast_index_VertexArray as VertexArray, src_fast_index_View as View, src_fast_index_Writable as Writable };
}
interface Store<State> {
    readonly get: () => State;
    readonly set: (state: State, events: readonly Event$1[]) => void;
    readonly scene?: Scene;
}
declare const attachArcball: (element: HTMLElement, store: Store<Arcball>) => (() => void);
declare const attachOrbit: (element: HTMLElement, store: Store<Orbit>) => (() => void);
declare const attachManipulator: (element: HTMLElement, store: Store<Manipulator>) => (() => void);
interface Sampling {
    readonly wrap?: "clamp" | "repeat" | "mirror";
    readonly filter?: "nearest" | "linear" | "mipmap";
}
interface Entry {
    readonly key: string;
    readonly texture: WebGLTexture;
    readonly ready: Promise<E.Either<TextureError, Vec2>>;
}
interface TextureCache {
    readonly gl: WebGL2RenderingContext;
    readonly load: (file: string) => Promise<Texture>;
    readonly generator: Generator;
    readonly entries: ReadonlyMap<string, Entry>;
}
interface Parts {
    readonly gl: WebGL2RenderingContext;
    readonly seed?: number | string;
    readonly load?: TextureCache["load"];
}
declare const make: ({ gl, seed, load }: Parts) => TextureCache;
declare const request: (wanted: Request & Sampling) => (cache: TextureCache) => readonly [
    entry: Entry,
    cache: TextureCache
];
declare const release: (texture: WebGLTexture) => (cache: TextureCache) => TextureCache;
declare const terminate: (cache: TextureCache) => TextureCache;
type TextureCache_d_Entry = Entry;
type TextureCache_d_Parts = Parts;
type TextureCache_d_Sampling = Sampling;
type TextureCache_d_TextureCache = TextureCache;
declare const TextureCache_d_make: typeof make;
declare const TextureCache_d_release: typeof release;
declare const TextureCache_d_request: typeof request;
declare const TextureCache_d_terminate: typeof terminate;
declare namespace TextureCache_d {
    export { TextureCache_d_make as make, TextureCache_d_release as release, TextureCache_d_request as request, TextureCache_d_terminate as terminate };
    export type { TextureCache_d_Entry as Entry, TextureCache_d_Parts as Parts, TextureCache_d_Sampling as Sampling, TextureCache_d_TextureCache as TextureCache };
}
type index_d$2_Store<State> = Store<State>;
declare const index_d$2_attachArcball: typeof attachArcball;
declare const index_d$2_attachManipulator: typeof attachManipulator;
declare const index_d$2_attachOrbit: typeof attachOrbit;
declare namespace index_d$2 {
    export { TextureCache_d as TextureCache, index_d$2_attachArcball as attachArcball, index_d$2_attachManipulator as attachManipulator, index_d$2_attachOrbit as attachOrbit };
    export type { index_d$2_Store as Store };
}
type Outcome<A> = Promise<E.Either<FormatError, A>>;
interface WriteOptions extends Pick<EncodeOptions, "variant"> {
    readonly force?: boolean;
    readonly maxLoss?: number;
}
interface Written {
    readonly paths: readonly string[];
    readonly losses: readonly Loss[];
    readonly warnings: readonly string[];
}
declare const readCameraFile: (path: string, options?: DecodeOptions) => Outcome<CameraFile$1>;
declare const writeCameraFile: (path: string, format: string, options?: WriteOptions) => (file: CameraFile$1) => Outcome<Written>;
interface KernelModule {
    readonly base64: string;
    readonly compiled: Map<boolean, WebAssembly.Module | null>;
}
interface KernelCall {
    readonly module: KernelModule;
    readonly name: string;
    readonly parameters: ArrayLike<number>;
    readonly block: number;
    readonly isHeavy?: boolean;
    readonly inPlace?: boolean;
    readonly anyStride?: boolean;
    readonly finish?: (count: number, ...arrays: NumberArray[]) => void;
    readonly collect?: (parameters: Float64Array) => void;
}
interface Job {
    readonly name: string;
    readonly inputs: readonly Operand[];
    readonly outputs: readonly Operand[];
    readonly kernel?: KernelCall;
    readonly plain: (count: number, ...arrays: Float64Array[]) => void;
    readonly chunkBytes?: number;
}
declare const jobs: {
    nearest: (index: PointIndex, queries: Items, out: Items<Uint32Array>, distances?: Items) => Job;
    kNearest: (index: PointIndex, count: number, queries: Items, out: Items<Uint32Array>, distances?: Items) => Job;
    project: (camera: Camera, points: Items, out: Items) => Job;
    localize: (camera: Camera, pixels: Items, out: Items) => Job;
    rays: (camera: Camera, pixels: Items, out: Items) => Job;
    toEcef: (places: Items, out: Items) => Job;
    fromEcef: (points: Items, out: Items) => Job;
    toEnu: (origin: Geodetic, places: Items, out: Items) => Job;
    fromEnu: (origin: Geodetic, points: Items, out: Items) => Job;
    deskew: (trajectory: Trajectory, times: Items, points: Items, out: Items) => Job;
    invertMatrices: (matrices: Items, out: Items) => Job;
    composeMatrices: (translations: Items, rotations: Items, scales: Items, out: Items) => Job;
    multiplyMatrices: (a: Items, b: Items, out: Items) => Job;
    transformNormals: (by: Transform, normals: Items, out: Items) => Job;
    transformPoints: (by: Transform, points: Items, out: Items) => Job;
    transformVectors: (by: Transform, vectors: Items, out: Items) => Job;
    multiplyQuats: (a: Items, b: Items, out: Items) => Job;
    normalizeQuats: (quats: Items, out: Items) => Job;
    slerpQuats: (a: Items, b: Items, t: number | Items, out: Items) => Job;
    containsPoints: (frustum: Frustum, items: Items, out: Items<Uint8Array>) => Job;
    mayIntersectBoxes: (frustum: Frustum, items: Items, out: Items<Uint8Array>) => Job;
    mayIntersectSpheres: (frustum: Frustum, items: Items, out: Items<Uint8Array>) => Job;
    signedDistances: (plane: Plane, points: Items, out: Items) => Job;
};
type JobName = keyof typeof jobs;
type BatchFunctions = Pick<typeof src_fast_index, JobName>;
interface Threads extends BatchFunctions {
    readonly withCount: (count: number) => BatchFunctions;
}
declare const Threads: Threads;
type index_d$1_BatchFunctions = BatchFunctions;
declare const index_d$1_Threads: typeof Threads;
type index_d$1_WriteOptions = WriteOptions;
type index_d$1_Written = Written;
declare const index_d$1_readCameraFile: typeof readCameraFile;
declare const index_d$1_writeCameraFile: typeof writeCameraFile;
declare namespace index_d$1 {
    export { index_d$1_Threads as Threads, index_d$1_readCameraFile as readCameraFile, index_d$1_writeCameraFile as writeCameraFile };
    export type { index_d$1_BatchFunctions as BatchFunctions, index_d$1_WriteOptions as WriteOptions, index_d$1_Written as Written };
}
interface Reach {
    readonly reach?: number;
}
interface Zoom {
    readonly zoom?: number;
}
interface Condition {
    readonly condition?: number;
}
declare const scalar: ({ reach }?: Reach) => fc.Arbitrary<number>;
declare const factor: ({ zoom }?: Zoom) => fc.Arbitrary<number>;
declare const fraction: () => fc.Arbitrary<number>;
declare const angle: () => fc.Arbitrary<number>;
declare const vec2: (options?: Reach) => fc.Arbitrary<Vec2>;
declare const vec3: (options?: Reach) => fc.Arbitrary<Vec3>;
declare const vec4: (options?: Reach) => fc.Arbitrary<Vec4>;
declare const quat: (options?: Reach) => fc.Arbitrary<Quat>;
declare const unitVec2: () => fc.Arbitrary<UnitVec2>;
declare const unitVec3: () => fc.Arbitrary<UnitVec3>;
declare const unitVec4: () => fc.Arbitrary<UnitVec4>;
declare const vec3Pair: (options?: Reach) => fc.Arbitrary<readonly [
    Vec3,
    Vec3
]>;
declare const unitQuat: () => fc.Arbitrary<UnitQuat>;
declare const unitQuatPair: () => fc.Arbitrary<readonly [
    UnitQuat,
    UnitQuat
]>;
declare const mat3: ({ reach }?: Reach) => fc.Arbitrary<Mat3>;
declare const mat4: ({ reach }?: Reach) => fc.Arbitrary<Mat4>;
declare const invertibleMat3: ({ condition, zoom }?: Condition & Zoom) => fc.Arbitrary<Invertible$1>;
declare const invertibleMat4: ({ condition, zoom }?: Condition & Zoom) => fc.Arbitrary<Invertible>;
declare const mat4Parts: (options?: Reach & Zoom) => fc.Arbitrary<Parts$6>;
declare const eulerOrder: () => fc.Arbitrary<Order>;
declare const euler: () => fc.Arbitrary<Euler>;
declare const rotationVector: () => fc.Arbitrary<Vec3>;
declare const rigid: (options?: Reach) => fc.Arbitrary<Rigid>;
declare const rigidTwist: (options?: Reach) => fc.Arbitrary<Twist$1>;
declare const similarity: (options?: Reach & Zoom) => fc.Arbitrary<Similarity>;
declare const similarityTwist: ({ zoom, ...reach }?: Reach & Zoom) => fc.Arbitrary<Twist>;
declare const spline: () => fc.Arbitrary<Spline>;
declare const trajectory: (options?: Reach) => fc.Arbitrary<Trajectory>;
declare const geodetic: () => fc.Arbitrary<Geodetic>;
declare const imageSize: () => fc.Arbitrary<Size>;
declare const polynomialLens: () => fc.Arbitrary<Polynomial>;
declare const lens: () => fc.Arbitrary<Lens>;
declare const pinhole: (options?: Reach & {
    readonly lenses?: fc.Arbitrary<Lens>;
}) => fc.Arbitrary<Pinhole>;
declare const orthographic: (options?: Reach) => fc.Arbitrary<Orthographic$1>;
declare const rpc: () => fc.Arbitrary<Rpc>;
declare const camera: (options?: Reach) => fc.Arbitrary<Camera>;
declare const pixelOf: (of: Camera) => fc.Arbitrary<Vec2>;
declare const pointSeenBy: (by: Camera) => fc.Arbitrary<Vec3>;
declare const collisionSurface: (options?: Reach) => fc.Arbitrary<Surface>;
declare const collisionBody: (options?: Reach) => fc.Arbitrary<Body>;
declare const collision: (options?: Reach) => fc.Arbitrary<Collision>;
declare const collisionInput: (options?: Reach) => fc.Arbitrary<Input$1>;
declare const plane: (options?: Reach) => fc.Arbitrary<Plane>;
declare const ray: (options?: Reach) => fc.Arbitrary<Ray>;
declare const segment: (options?: Reach) => fc.Arbitrary<Segment>;
declare const sphere: (options?: Reach) => fc.Arbitrary<Sphere>;
declare const box: (options?: Reach) => fc.Arbitrary<Box>;
declare const triangle: (options?: Reach) => fc.Arbitrary<Triangle>;
declare const frustum: (options?: Reach) => fc.Arbitrary<Frustum>;
declare const randomGenerator: () => fc.Arbitrary<Generator>;
declare const clusterTree: <A>(items: fc.Arbitrary<A>, metric: Metric<A>) => fc.Arbitrary<ClusterTree<A>>;
declare const constraint: () => fc.Arbitrary<Constraint>;
declare const frame: (options?: Reach) => fc.Arbitrary<Frame>;
declare const frameHierarchy: (options?: Reach) => fc.Arbitrary<Hierarchy>;
declare const path: (options?: Reach) => fc.Arbitrary<Path>;
declare const texture: () => fc.Arbitrary<Texture>;
declare const view: (options?: Reach) => fc.Arbitrary<View$1>;
declare const controlInput: (options?: Reach) => fc.Arbitrary<Input$2>;
declare const arcball: (options?: Reach) => fc.Arbitrary<Arcball>;
declare const orbit: (options?: Reach) => fc.Arbitrary<Orbit>;
declare const manipulator: (options?: Reach) => fc.Arbitrary<Manipulator>;
type Arbitrary_d_Condition = Condition;
type Arbitrary_d_Reach = Reach;
type Arbitrary_d_Zoom = Zoom;
declare const Arbitrary_d_angle: typeof angle;
declare const Arbitrary_d_arcball: typeof arcball;
declare const Arbitrary_d_box: typeof box;
declare const Arbitrary_d_camera: typeof camera;
declare const Arbitrary_d_clusterTree: typeof clusterTree;
declare const Arbitrary_d_collision: typeof collision;
declare const Arbitrary_d_collisionBody: typeof collisionBody;
declare const Arbitrary_d_collisionInput: typeof collisionInput;
declare const Arbitrary_d_collisionSurface: typeof collisionSurface;
declare const Arbitrary_d_constraint: typeof constraint;
declare const Arbitrary_d_controlInput: typeof controlInput;
declare const Arbitrary_d_euler: typeof euler;
declare const Arbitrary_d_eulerOrder: typeof eulerOrder;
declare const Arbitrary_d_factor: typeof factor;
declare const Arbitrary_d_fraction: typeof fraction;
declare const Arbitrary_d_frame: typeof frame;
declare const Arbitrary_d_frameHierarchy: typeof frameHierarchy;
declare const Arbitrary_d_frustum: typeof frustum;
declare const Arbitrary_d_geodetic: typeof geodetic;
declare const Arbitrary_d_imageSize: typeof imageSize;
declare const Arbitrary_d_invertibleMat3: typeof invertibleMat3;
declare const Arbitrary_d_invertibleMat4: typeof invertibleMat4;
declare const Arbitrary_d_lens: typeof lens;
declare const Arbitrary_d_manipulator: typeof manipulator;
declare const Arbitrary_d_mat3: typeof mat3;
declare const Arbitrary_d_mat4: typeof mat4;
declare const Arbitrary_d_mat4Parts: typeof mat4Parts;
declare const Arbitrary_d_orbit: typeof orbit;
declare const Arbitrary_d_orthographic: typeof orthographic;
declare const Arbitrary_d_path: typeof path;
declare const Arbitrary_d_pinhole: typeof pinhole;
declare const Arbitrary_d_pixelOf: typeof pixelOf;
declare const Arbitrary_d_plane: typeof plane;
declare const Arbitrary_d_pointSeenBy: typeof pointSeenBy;
declare const Arbitrary_d_polynomialLens: typeof polynomialLens;
declare const Arbitrary_d_quat: typeof quat;
declare const Arbitrary_d_randomGenerator: typeof randomGenerator;
declare const Arbitrary_d_ray: typeof ray;
declare const Arbitrary_d_rigid: typeof rigid;
declare const Arbitrary_d_rigidTwist: typeof rigidTwist;
declare const Arbitrary_d_rotationVector: typeof rotationVector;
declare const Arbitrary_d_rpc: typeof rpc;
declare const Arbitrary_d_scalar: typeof scalar;
declare const Arbitrary_d_segment: typeof segment;
declare const Arbitrary_d_similarity: typeof similarity;
declare const Arbitrary_d_similarityTwist: typeof similarityTwist;
declare const Arbitrary_d_sphere: typeof sphere;
declare const Arbitrary_d_spline: typeof spline;
declare const Arbitrary_d_texture: typeof texture;
declare const Arbitrary_d_trajectory: typeof trajectory;
declare const Arbitrary_d_triangle: typeof triangle;
declare const Arbitrary_d_unitQuat: typeof unitQuat;
declare const Arbitrary_d_unitQuatPair: typeof unitQuatPair;
declare const Arbitrary_d_unitVec2: typeof unitVec2;
declare const Arbitrary_d_unitVec3: typeof unitVec3;
declare const Arbitrary_d_unitVec4: typeof unitVec4;
declare const Arbitrary_d_vec2: typeof vec2;
declare const Arbitrary_d_vec3: typeof vec3;
declare const Arbitrary_d_vec3Pair: typeof vec3Pair;
declare const Arbitrary_d_vec4: typeof vec4;
declare const Arbitrary_d_view: typeof view;
declare namespace Arbitrary_d {
    export { Arbitrary_d_angle as angle, Arbitrary_d_arcball as arcball, Arbitrary_d_box as box, Arbitrary_d_camera as camera, Arbitrary_d_clusterTree as clusterTree, Arbitrary_d_collision as collision, Arbitrary_d_collisionBody as collisionBody, Arbitrary_d_collisionInput as collisionInput, Arbitrary_d_collisionSurface as collisionSurface, Arbitrary_d_constraint as constraint, Arbitrary_d_controlInput as controlInput, Arbitrary_d_euler as euler, Arbitrary_d_eulerOrder as eulerOrder, Arbitrary_d_factor as factor, Arbitrary_d_fraction as fraction, Arbitrary_d_frame as frame, Arbitrary_d_frameHierarchy as frameHierarchy, Arbitrary_d_frustum as frustum, Arbitrary_d_geodetic as geodetic, Arbitrary_d_imageSize as imageSize, Arbitrary_d_invertibleMat3 as invertibleMat3, Arbitrary_d_invertibleMat4 as invertibleMat4, Arbitrary_d_lens as lens, Arbitrary_d_manipulator as manipulator, Arbitrary_d_mat3 as mat3, Arbitrary_d_mat4 as mat4, Arbitrary_d_mat4Parts as mat4Parts, Arbitrary_d_orbit as orbit, Arbitrary_d_orthographic as orthographic, Arbitrary_d_path as path, Arbitrary_d_pinhole as pinhole, Arbitrary_d_pixelOf as pixelOf, Arbitrary_d_plane as plane, Arbitrary_d_pointSeenBy as pointSeenBy, Arbitrary_d_polynomialLens as polynomialLens, Arbitrary_d_quat as quat, Arbitrary_d_randomGenerator as randomGenerator, Arbitrary_d_ray as ray, Arbitrary_d_rigid as rigid, Arbitrary_d_rigidTwist as rigidTwist, Arbitrary_d_rotationVector as rotationVector, Arbitrary_d_rpc as rpc, Arbitrary_d_scalar as scalar, Arbitrary_d_segment as segment, Arbitrary_d_similarity as similarity, Arbitrary_d_similarityTwist as similarityTwist, Arbitrary_d_sphere as sphere, Arbitrary_d_spline as spline, Arbitrary_d_texture as texture, Arbitrary_d_trajectory as trajectory, Arbitrary_d_triangle as triangle, Arbitrary_d_unitQuat as unitQuat, Arbitrary_d_unitQuatPair as unitQuatPair, Arbitrary_d_unitVec2 as unitVec2, Arbitrary_d_unitVec3 as unitVec3, Arbitrary_d_unitVec4 as unitVec4, Arbitrary_d_vec2 as vec2, Arbitrary_d_vec3 as vec3, Arbitrary_d_vec3Pair as vec3Pair, Arbitrary_d_vec4 as vec4, Arbitrary_d_view as view };
    export type { Arbitrary_d_Condition as Condition, Arbitrary_d_Reach as Reach, Arbitrary_d_Zoom as Zoom };
}
type Laws = Readonly<Record<string, fc.IProperty<unknown[]>>>;
interface IsClose<A> {
    (a: A, b: A): boolean;
    readonly explain?: (a: A, b: A) => string;
}
declare const within: <A>(tolerance: number, error: (a: A, b: A) => number) => IsClose<A>;
type Verdict = string | undefined;
declare const compare: <A>(isClose: IsClose<A>, actual: A, expected: A) => Verdict;
declare const law: <Inputs extends unknown[]>(name: string, inputs: {
    [K in keyof Inputs]: fc.Arbitrary<Inputs[K]>;
}, judge: (...inputs: Inputs) => Verdict) => Laws;
interface Allowance {
    readonly precision?: "float32" | "float64";
    readonly epsilons?: number;
    readonly reach?: number;
}
interface Closeness {
    readonly scalar: IsClose<number>;
    readonly tuple: IsClose<ArrayLike<number>>;
    readonly rotation: IsClose<Quat>;
    readonly rigid: IsClose<Rigid>;
    readonly similarity: IsClose<Similarity>;
}
declare const closeness: ({ precision, epsilons, reach }?: Allowance) => Closeness;
type Components = Iterable<number>;
interface Implementation {
    readonly length?: (v: Vec3) => number;
    readonly normalize?: (v: Vec3) => Components;
    readonly angleBetweenVectors?: (a: Vec3, b: Vec3) => number;
    readonly fromAxisAngle?: (axis: Vec3, angle: number) => Components;
    readonly fromTwoVectors?: (from: Vec3, to: Vec3) => Components;
    readonly multiplyQuats?: (a: Quat, b: Quat) => Components;
    readonly rotate?: (q: Quat, v: Vec3) => Components;
    readonly angleBetweenQuats?: (a: Quat, b: Quat) => number;
    readonly slerp?: (a: Quat, b: Quat, t: number) => Components;
    readonly quatToMat3?: (q: Quat) => Components;
    readonly quatFromMat3?: (m: Mat3) => Components;
    readonly eulerToQuat?: (angles: Vec3, order: Order) => Components;
    readonly eulerFromQuat?: (q: Quat, order: Order) => Components;
    readonly eulerOrders?: readonly Order[];
    readonly multiplyMatrices?: (a: Mat4, b: Mat4) => Components;
    readonly determinant?: (m: Mat4) => number;
    readonly invert?: (m: Mat4) => Components | null | undefined;
    readonly compose?: (translation: Vec3, rotation: Quat, scale: Vec3) => Components;
    readonly decompose?: (m: Mat4) => Readonly<Record<keyof Parts$6, Components>>;
}
declare const agreementLaws: (implementation: Implementation, allowance?: Omit<Allowance, "reach">) => Laws;
interface Failure {
    readonly law: string;
    readonly counterexample: readonly unknown[];
    readonly message: string;
}
type CheckOptions = fc.Parameters<unknown[]>;
declare const checkLaws: (laws: Laws, options?: CheckOptions) => readonly Failure[];
declare const assertLaws: (laws: Laws, options?: CheckOptions) => void;
interface LieGroup<A, Tangent> extends Monoid$4<A> {
    readonly exp: (tangent: Tangent) => A;
    readonly log: (value: A) => Tangent;
    readonly scale: (factor: number) => (tangent: Tangent) => Tangent;
}
declare const expLogLaws: <A, Tangent>({ concat, empty, exp, log, scale }: LieGroup<A, Tangent>, values: fc.Arbitrary<A>, tangents: fc.Arbitrary<Tangent>, isClose: IsClose<NoInfer<A>>, isCloseTangent: IsClose<NoInfer<Tangent>>) => Laws;
declare const interpolationLaws: <A>(interpolate: (a: A, b: A, t: number) => A, pairs: fc.Arbitrary<readonly [
    A,
    A
]>, isClose: IsClose<NoInfer<A>>) => Laws;
declare const monoidLaws: <A>(M: Monoid$4<A>, values: fc.Arbitrary<A>, isClose: IsClose<NoInfer<A>>) => Laws;
declare const groupLaws: <A>(G: Group$8<A>, values: fc.Arbitrary<A>, isClose: IsClose<NoInfer<A>>) => Laws;
declare const groupActionLaws: <A, P>(M: Monoid$4<A>, act: (value: A) => (point: P) => P, values: fc.Arbitrary<A>, points: fc.Arbitrary<P>, isClose: IsClose<NoInfer<P>>) => Laws;
declare const homomorphismLaws: <A, B>(from: Monoid$4<A>, to: Monoid$4<B>, convert: (value: A) => NoInfer<B>, values: fc.Arbitrary<A>, isClose: IsClose<NoInfer<B>>) => Laws;
interface VectorSpace<V> {
    readonly zero: V;
    readonly add: (a: V, b: V) => V;
    readonly negate: (v: V) => V;
    readonly scale: (factor: number) => (v: V) => V;
}
interface InnerProductSpace<V> extends Pick<VectorSpace<V>, "add" | "scale"> {
    readonly dot: (a: V, b: V) => number;
}
declare const vectorSpaceLaws: <V>({ zero, add, negate, scale }: VectorSpace<NoInfer<V>>, vectors: fc.Arbitrary<V>, scalars: fc.Arbitrary<number>, isClose: IsClose<NoInfer<V>>) => Laws;
declare const innerProductLaws: <V>({ add, scale, dot }: InnerProductSpace<NoInfer<V>>, vectors: fc.Arbitrary<V>, scalars: fc.Arbitrary<number>, isClose: IsClose<number>) => Laws;
declare const metricLaws: <A>(distance: (a: A, b: A) => number, values: fc.Arbitrary<A>, isClose: IsClose<number>) => Laws;
declare const eqLaws: <A>({ equals }: Eq$o<A>, values: fc.Arbitrary<A>) => Laws;
declare const roundTripLaws: <A, B>(there: (value: A) => B, back: (converted: B) => A, values: fc.Arbitrary<A>, isClose: IsClose<NoInfer<A>>) => Laws;
declare const isIdentical: (a: unknown, b: unknown) => boolean;
interface Codec<A, Stored> {
    readonly encode: (value: A) => Stored;
    readonly decode: (stored: Stored) => Either<unknown, A>;
}
declare const codecLaws: <A, Stored>(codec: Codec<A, Stored>, values: fc.Arbitrary<A>, isClose?: IsClose<NoInfer<A>>) => Laws;
type index_d_Allowance = Allowance;
type index_d_CheckOptions = CheckOptions;
type index_d_Closeness = Closeness;
type index_d_Codec<A, Stored> = Codec<A, Stored>;
type index_d_Components = Components;
type index_d_Failure = Failure;
type index_d_Implementation = Implementation;
type index_d_InnerProductSpace<V> = InnerProductSpace<V>;
type index_d_IsClose<A> = IsClose<A>;
type index_d_Laws = Laws;
type index_d_LieGroup<A, Tangent> = LieGroup<A, Tangent>;
type index_d_VectorSpace<V> = VectorSpace<V>;
type index_d_Verdict = Verdict;
declare const index_d_agreementLaws: typeof agreementLaws;
declare const index_d_assertLaws: typeof assertLaws;
declare const index_d_checkLaws: typeof checkLaws;
declare const index_d_closeness: typeof closeness;
declare const index_d_codecLaws: typeof codecLaws;
declare const index_d_compare: typeof compare;
declare const index_d_eqLaws: typeof eqLaws;
declare const index_d_expLogLaws: typeof expLogLaws;
declare const index_d_groupActionLaws: typeof groupActionLaws;
declare const index_d_groupLaws: typeof groupLaws;
declare const index_d_homomorphismLaws: typeof homomorphismLaws;
declare const index_d_innerProductLaws: typeof innerProductLaws;
declare const index_d_interpolationLaws: typeof interpolationLaws;
declare const index_d_isIdentical: typeof isIdentical;
declare const index_d_law: typeof law;
declare const index_d_metricLaws: typeof metricLaws;
declare const index_d_monoidLaws: typeof monoidLaws;
declare const index_d_roundTripLaws: typeof roundTripLaws;
declare const index_d_vectorSpaceLaws: typeof vectorSpaceLaws;
declare const index_d_within: typeof within;
declare namespace index_d {
    export { Arbitrary_d as Arbitrary, index_d_agreementLaws as agreementLaws, index_d_assertLaws as assertLaws, index_d_checkLaws as checkLaws, index_d_closeness as closeness, index_d_codecLaws as codecLaws, index_d_compare as compare, index_d_eqLaws as eqLaws, index_d_expLogLaws as expLogLaws, index_d_groupActionLaws as groupActionLaws, index_d_groupLaws as groupLaws, index_d_homomorphismLaws as homomorphismLaws, index_d_innerProductLaws as innerProductLaws, index_d_interpolationLaws as interpolationLaws, index_d_isIdentical as isIdentical, index_d_law as law, index_d_metricLaws as metricLaws, index_d_monoidLaws as monoidLaws, index_d_roundTripLaws as roundTripLaws, index_d_vectorSpaceLaws as vectorSpaceLaws, index_d_within as within };
    export type { index_d_Allowance as Allowance, index_d_CheckOptions as CheckOptions, index_d_Closeness as Closeness, index_d_Codec as Codec, index_d_Components as Components, index_d_Failure as Failure, index_d_Implementation as Implementation, index_d_InnerProductSpace as InnerProductSpace, index_d_IsClose as IsClose, index_d_Laws as Laws, index_d_LieGroup as LieGroup, index_d_VectorSpace as VectorSpace, index_d_Verdict as Verdict };
}
export { index_d$5 as alidade, Arcball_d as alidade$Arcball, Box_d as alidade$Box, Camera_d as alidade$Camera, ClusterTree_d as alidade$ClusterTree, Collision_d as alidade$Collision, Constraint_d as alidade$Constraint, Euler_d as alidade$Euler, Frame_d as alidade$Frame, Frustum_d as alidade$Frustum, Geodetic_d as alidade$Geodetic, Lens_d as alidade$Lens, Manipulator_d as alidade$Manipulator, Mat3_d as alidade$Mat3, Mat4_d as alidade$Mat4, Orbit_d as alidade$Orbit, Orthographic_d as alidade$Orthographic, Path_d as alidade$Path, Pinhole_d as alidade$Pinhole, Plane_d as alidade$Plane, Quat_d as alidade$Quat, Random_d as alidade$Random, Ray_d as alidade$Ray, Rigid_d as alidade$Rigid, Rpc_d as alidade$Rpc, Scalar_d as alidade$Scalar, Segment_d as alidade$Segment, Similarity_d as alidade$Similarity, Sphere_d as alidade$Sphere, Spline_d as alidade$Spline, Texture_d as alidade$Texture, Trajectory_d as alidade$Trajectory, Triangle_d as alidade$Triangle, Vec2_d as alidade$Vec2, Vec3_d as alidade$Vec3, Vec4_d as alidade$Vec4, View_d as alidade$View, index_d$2 as alidade$browser, index_d$4 as alidade$codec, src_fast_index as alidade$fast, index_d$3 as alidade$formats, index_d as alidade$laws, index_d$1 as alidade$node };
