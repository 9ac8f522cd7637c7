// Checks quaternion code of your own, whatever its types: first a right version, then one with the commonest slip.
import { Arbitrary, assertLaws, checkLaws, closeness, groupActionLaws, groupLaws } from 'alidade/laws'
import type { Vec3 } from 'alidade/Vec3'

interface Rotation {
  readonly w: number
  readonly x: number
  readonly y: number
  readonly z: number
}

const times = (a: Rotation, b: Rotation): Rotation => ({
  w: a.w * b.w - a.x * b.x - a.y * b.y - a.z * b.z,
  x: a.w * b.x + a.x * b.w + a.y * b.z - a.z * b.y,
  y: a.w * b.y + a.y * b.w + a.z * b.x - a.x * b.z,
  z: a.w * b.z + a.z * b.w + a.x * b.y - a.y * b.x,
})
const inverse = ({ w, x, y, z }: Rotation): Rotation => ({ w, x: -x, y: -y, z: -z })
const rotate =
  (q: Rotation) =>
  ([x, y, z]: Vec3): Vec3 => {
    const turned = times(times(q, { w: 0, x, y, z }), inverse(q))
    return [turned.x, turned.y, turned.z]
  }
const rotateBackward = (q: Rotation): ((v: Vec3) => Vec3) => rotate(inverse(q))

const group = { concat: times, empty: { w: 1, x: 0, y: 0, z: 0 }, inverse }
const rotations = Arbitrary.unitQuat().map(([x, y, z, w]): Rotation => ({ w, x, y, z }))
const { rotation, tuple } = closeness()
const isClose = (a: Rotation, b: Rotation): boolean => rotation([a.x, a.y, a.z, a.w], [b.x, b.y, b.z, b.w])

// assertLaws throws if any law fails, so it fits in a test of any runner.
assertLaws({
  ...groupLaws(group, rotations, isClose),
  ...groupActionLaws(group, rotate, rotations, Arbitrary.vec3(), tuple),
})
console.log('times, inverse and rotate keep every law\n')

const failures = checkLaws(groupActionLaws(group, rotateBackward, rotations, Arbitrary.vec3(), tuple), { seed: 1 })
for (const { message } of failures) console.log(message)
