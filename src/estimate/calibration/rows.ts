// The residuals of one camera's corners, and their derivatives by its terms, its mount and the board.
import type { Evaluate, Evaluator } from '../../solve/sparse/problem.js'
import { BY_POINT, BY_TERMS, type Projector, projectorOf } from '../reprojection/projector.js'
import { carryInto, chained, type Member, type Rig } from './rig.js'

/** The corners of one camera that are fitted, as columns. */
export interface Columns {
  readonly points: Float64Array
  readonly pixels: Float64Array
  readonly moments: Int32Array
}

export const columnsOf = ({ shots }: Member, chosen: readonly (readonly number[])[]): Columns => {
  const count = chosen.reduce((sum, { length }) => sum + length, 0)
  const [points, pixels, moments] = [new Float64Array(3 * count), new Float64Array(2 * count), new Int32Array(count)]
  let to = 0
  shots.forEach((shot, s) => {
    for (const i of chosen[s]!) {
      for (let axis = 0; axis < 3; axis++) points[3 * to + axis] = shot.points[3 * i + axis]!
      for (let axis = 0; axis < 2; axis++) pixels[2 * to + axis] = shot.pixels[2 * i + axis]!
      moments[to++] = shot.moment
    }
  })
  return { points, pixels, moments }
}

export const evaluatorOf = (index: number, { points, pixels, moments }: Columns): Evaluator<Rig> => {
  const hasMount = index > 0
  const projectors = new WeakMap<Member, Projector>()
  const projectorFor = (member: Member): Projector =>
    projectors.get(member) ?? projectors.set(member, projectorOf(member.calibration, member.terms)).get(member)!

  const residuals: Evaluate<Rig> = ({ members, boards }, start, end, out, at) => {
    const { mount, weight } = members[index]!
    const { io, miss } = projectorFor(members[index]!)
    for (let i = start; i < end;) {
      const moment = moments[i]!
      const placement = hasMount ? chained(boards[moment]!, mount) : boards[moment]!
      for (; i < end && moments[i] === moment; i++) {
        carryInto(io, placement, points, 3 * i)
        out[at++] = miss(pixels, 2 * i, false) ? weight * io[0]! : NaN
        out[at++] = weight * io[1]!
      }
    }
  }

  const linearize: Evaluate<Rig> = ({ members, boards }, start, end, out, at) => {
    const { mount, weight, terms, calibration } = members[index]!
    const { io, miss } = projectorFor(members[index]!)
    const m = mount.turn
    const last = BY_TERMS + 2 * terms.length
    const aspect = terms[0]?.length === 2 ? calibration.focal[1] / calibration.focal[0] : 1
    for (let i = start; i < end; i++) {
      const { turn, shift } = boards[moments[i]!]!
      // The point as the board's pose turns it, and then as the mount turns that.
      const x = turn[0] * points[3 * i]! + turn[3] * points[3 * i + 1]! + turn[6] * points[3 * i + 2]!
      const y = turn[1] * points[3 * i]! + turn[4] * points[3 * i + 1]! + turn[7] * points[3 * i + 2]!
      const z = turn[2] * points[3 * i]! + turn[5] * points[3 * i + 1]! + turn[8] * points[3 * i + 2]!
      io[0] = x + shift[0]
      io[1] = y + shift[1]
      io[2] = z + shift[2]
      if (hasMount) carryInto(io, mount, io, 0)
      const mountedX = io[0] - mount.shift[0]
      const mountedY = io[1] - mount.shift[1]
      const mountedZ = io[2] - mount.shift[2]
      miss(pixels, 2 * i, true)
      if (aspect !== 1) io[BY_TERMS + 1]! *= aspect
      for (let row = 0; row < 2; row++) {
        let a = weight * io[BY_POINT + row]!
        let b = weight * io[BY_POINT + 2 + row]!
        let c = weight * io[BY_POINT + 4 + row]!
        for (let from = BY_TERMS + row; from < last; from += 2) out[at++] = weight * io[from]!
        if (hasMount) {
          out[at++] = mountedY * c - mountedZ * b
          out[at++] = mountedZ * a - mountedX * c
          out[at++] = mountedX * b - mountedY * a
          out[at++] = a
          out[at++] = b
          out[at++] = c
          a = m[0] * out[at - 3]! + m[1] * out[at - 2]! + m[2] * out[at - 1]!
          b = m[3] * out[at - 3]! + m[4] * out[at - 2]! + m[5] * out[at - 1]!
          c = m[6] * out[at - 3]! + m[7] * out[at - 2]! + m[8] * out[at - 1]!
        }
        out[at++] = y * c - z * b
        out[at++] = z * a - x * c
        out[at++] = x * b - y * a
        out[at++] = a
        out[at++] = b
        out[at++] = c
        out[at++] = weight * io[row]!
      }
    }
  }
  return { residuals, linearize }
}
