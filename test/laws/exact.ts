// The operations of `agreementLaws` from their definitions in 50 digits, with no code of alidade's.
import * as X from '../../bench/accuracy/exact.js'

const { exact, lift, round } = X

const matrixOf = (q) => X.axes.flatMap((axis) => X.rotate(q, axis))
const turnAbout = (letter, angle) => X.fromAxisAngle(X.axes['XYZ'.indexOf(letter.toUpperCase())], exact(angle))

export const exactly = {
  length: (v) => Number(X.length(lift(v))),
  normalize: (v) => round(X.unit(lift(v))),
  angleBetweenVectors: (a, b) => Number(X.angleBetween(lift(a), lift(b))),
  fromAxisAngle: (axis, angle) => round(X.fromAxisAngle(lift(axis), exact(angle))),
  multiplyQuats: (a, b) => round(X.multiplyQuats(lift(a), lift(b))),
  rotate: (q, v) => round(X.rotate(lift(q), lift(v))),
  angleBetweenQuats: (a, b) => 2 * Number(X.angleBetween(lift(a), X.onSideOf(lift(a), lift(b)))),
  slerp: (a, b, t) => round(X.slerp(lift(a), lift(b), exact(t))),
  quatToMat3: (q) => round(matrixOf(lift(q))),
  eulerToQuat: (angles, order) => {
    const turns = angles.map((angle, i) => turnAbout(order[i], angle))
    return round((order === order.toUpperCase() ? turns : turns.reverse()).reduce((a, b) => X.multiplyQuats(a, b)))
  },
  multiplyMatrices: (a, b) =>
    round(
      X.columnsOf(lift(b)).flatMap((weights) =>
        X.columnsOf(lift(a))
          .map((column, i) => X.scale(column, weights[i]))
          .reduce((sum, term) => X.add(sum, term)),
      ),
    ),
  determinant: (m) => Number(X.determinant(X.columnsOf(lift(m)))),
  invert: (m) => round(X.invert(lift(m))),
  compose: (translation, rotation, scale) => [
    ...X.axes.flatMap((axis, i) => [...round(X.scale(X.rotate(lift(rotation), axis), exact(scale[i]))), 0]),
    ...translation,
    1,
  ],
}
