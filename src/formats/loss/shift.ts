// How far a pixel moves when a camera of any kind stands in for another.
import * as O from 'fp-ts/lib/Option.js'
import * as Vec2 from '../../algebra/Vec2.js'
import type * as Vec3 from '../../algebra/Vec3.js'
import { localize, project } from '../../camera/projection.js'
import type { Camera, Rpc } from '../../camera/types.js'
import { cornersOf, heightsOf, posedShiftMeter, type ShiftMeter } from './posedShift.js'
import { THOROUGH, UNSEEN, worstOver, type Effort } from './search.js'

/** Infinity for a point that only `a` sees. */
const shiftOfPoint = (a: Camera, b: Camera): ((point: Vec3.Vec3) => number) => {
  const [projectA, projectB] = [project(a), project(b)]
  return (point) => {
    const before = projectA(point)
    if (O.isNone(before)) return UNSEEN
    const after = projectB(point)
    return O.isNone(after) ? Infinity : Vec2.distance(before.value, after.value)
  }
}

const rpcShift = (effort: Effort, a: Rpc, b: Camera): number => {
  const shiftOf = shiftOfPoint(a, b)
  const localizers = heightsOf(a).map((height) => localize(a, height))
  // An image's header may give the size of a mere thumbnail, so the range that the model was fitted for counts too.
  const reach = Vec2.abs(a.pixelScale)
  const [from, to] = [Vec2.subtract(a.pixelOffset, reach), Vec2.add(a.pixelOffset, reach)]
  const [first, last] = a.size ? cornersOf(a.size) : [from, to]
  return worstOver(effort, [Vec2.min(from, first), Vec2.max(to, last)], (pixel) =>
    Math.max(...localizers.map((groundOf) => O.match(() => UNSEEN, shiftOf)(groundOf(pixel)))),
  )
}

/** `posedShiftMeter`, for RPCs too. */
export const shiftMeter: ShiftMeter = (effort = THOROUGH) => {
  const ofPosed = posedShiftMeter(effort)
  return (a, b) => (a.kind === 'rpc' ? rpcShift(effort, a, b) : ofPosed(a, b))
}
