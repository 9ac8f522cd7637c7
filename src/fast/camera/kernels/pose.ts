// A pose is a rotation matrix, column by column, and then a translation.
import { TRANSLATION } from './layout'
import { add, COLUMN_BYTES, coordinate, given, mul, plus, sub, X, Y, Z } from './block'
import { flatten } from './formulas'

/** Takes points from the pose's outer frame to its own: those of X, Y and Z, or else those of the triples at `from`. */
@inline function enter(pose: usize, from: usize, at: usize, isPacked: bool, flattens: bool): void {
  const xx = given(pose, 0), xy = given(pose, 1), xz = given(pose, 2)
  const yx = given(pose, 3), yy = given(pose, 4), yz = given(pose, 5)
  const zx = given(pose, 6), zy = given(pose, 7), zz = given(pose, 8)
  const end = at + COLUMN_BYTES
  do {
    const x = sub(isPacked ? coordinate(from, 0) : v128.load(at, X), given(pose, TRANSLATION))
    const y = sub(isPacked ? coordinate(from, 1) : v128.load(at, Y), given(pose, TRANSLATION + 1))
    const z = sub(isPacked ? coordinate(from, 2) : v128.load(at, Z), given(pose, TRANSLATION + 2))
    const right = plus(plus(mul(xx, x), xy, y), xz, z), down = plus(plus(mul(yx, x), yy, y), yz, z)
    const depth = plus(plus(mul(zx, x), zy, y), zz, z)
    if (flattens) flatten(right, down, depth, at)
    else {
      v128.store(at, right, X)
      v128.store(at, down, Y)
      v128.store(at, depth, Z)
    }
    from += 48
  } while ((at += 16) < end)
}

export function enterPose(pose: usize, at: usize): void { enter(pose, 0, at, false, false) }
export function readIntoPose(pose: usize, from: usize, at: usize): void { enter(pose, from, at, true, false) }

/** Also takes the flat projection in the same pass. */
export function readFlattened(pose: usize, from: usize, at: usize): void { enter(pose, from, at, true, true) }

/** Turns the vectors of three columns from the pose's own axes to its outer ones. */
export function turn(pose: usize, at: usize): void {
  const xx = given(pose, 0), xy = given(pose, 1), xz = given(pose, 2)
  const yx = given(pose, 3), yy = given(pose, 4), yz = given(pose, 5)
  const zx = given(pose, 6), zy = given(pose, 7), zz = given(pose, 8)
  const end = at + COLUMN_BYTES
  do {
    const x = v128.load(at, X), y = v128.load(at, Y), z = v128.load(at, Z)
    v128.store(at, plus(plus(mul(xx, x), yx, y), zx, z), X)
    v128.store(at, plus(plus(mul(xy, x), yy, y), zy, z), Y)
    v128.store(at, plus(plus(mul(xz, x), yz, y), zz, z), Z)
  } while ((at += 16) < end)
}

/** Takes the points of three columns from the pose's own frame to its outer one. */
export function leavePose(pose: usize, at: usize): void {
  turn(pose, at)
  const x = given(pose, TRANSLATION), y = given(pose, TRANSLATION + 1), z = given(pose, TRANSLATION + 2)
  const end = at + COLUMN_BYTES
  do {
    v128.store(at, add(v128.load(at, X), x), X)
    v128.store(at, add(v128.load(at, Y), y), Y)
    v128.store(at, add(v128.load(at, Z), z), Z)
  } while ((at += 16) < end)
}
