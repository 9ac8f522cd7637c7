// The shifts of RPCs as a sparse problem. The blocks are the points, which step in metres, and then the cameras' shifts.
import { tripleAt } from '../../../algebra/triples.js'
import * as Vec2 from '../../../algebra/Vec2.js'
import { levelJacobian } from '../../../camera/ground.js'
import { modelOf, takesDegrees } from '../../../camera/modelOf.js'
import type { Rpc } from '../../../camera/types.js'
import { metresPerDegree } from '../../../earth/ellipsoid.js'
import type { Vector } from '../../../numeric/dense.js'
import type { Evaluate, Evaluator, SparseProblem, Terms } from '../../../solve/sparse/problem.js'
import type { Sighted, Target } from './sightings.js'

/** How far each point has come in metres east, north and up, and then the x and y of each shift. A step is added to it. */
export type Offsets = Float64Array

export interface Shifting extends Sighted {
  readonly cameras: readonly Rpc[]
  /** The cameras whose shifts are sought. */
  readonly free: readonly number[]
  readonly openings: readonly Vector[]
}

interface List {
  readonly terms: Terms
  readonly evaluator: Evaluator<Offsets>
}

/** `write` gives the rows of a term, with their derivatives if `withSlopes`, and the index after them. */
const evaluatorOf = (
  write: (value: Offsets, term: number, out: Float64Array, at: number, withSlopes: boolean) => number,
): Evaluator<Offsets> => {
  const each =
    (withSlopes: boolean): Evaluate<Offsets> =>
    (value, start, end, out, first) => {
      for (let term = start, at = first; term < end; term++) at = write(value, term, out, at, withSlopes)
    }
  return { residuals: each(false), linearize: each(true) }
}

const targetsOf = ({ ties, controls }: Sighted): readonly Target[] => [...ties, ...controls]

/** Where the shifts start among the offsets. */
export const shiftsAt = ({ ties, controls }: Sighted): number => 3 * (ties.length + controls.length)

/** The position of each point, by its index among the tie points and then the control points. */
export const positionsIn = (shifting: Shifting) => {
  const targets = targetsOf(shifting)
  const units = targets.map(({ position }) =>
    takesDegrees(shifting.cameras[0]!) ? metresPerDegree(position) : Vec2.one,
  )
  return (value: Offsets, point: number): readonly [number, number, number] => {
    const [{ position }, unit, offset] = [targets[point]!, units[point]!, tripleAt(value, point)]
    return [position[0] + offset[0] / unit[0], position[1] + offset[1] / unit[1], position[2] + offset[2]]
  }
}

const sightingsOf = (shifting: Shifting, targets: readonly Target[], first: number): List => {
  const [models, positionOf, start] = [shifting.cameras.map(modelOf), positionsIn(shifting), shiftsAt(shifting)]
  const marks = targets.flatMap((target) => target.marks)
  const points = Int32Array.from(targets.flatMap((target, i) => target.marks.map(() => first + i)))
  const slots = [
    { size: 3, blocks: points },
    { size: 2, blocks: Int32Array.from(marks, ({ camera }) => start / 3 + camera) },
  ]
  const evaluator = evaluatorOf((value, term, out, from, withSlopes) => {
    const [{ camera, pixel }, position] = [marks[term]!, positionOf(value, points[term]!)]
    const projected = models[camera]!.project(position)!
    const slopes = withSlopes && levelJacobian(shifting.cameras[camera]!, models[camera]!, position)
    let at = from
    for (let axis = 0; axis < 2; axis++) {
      if (slopes) {
        out.set(slopes[axis]!, at)
        out[at + 3] = 1 - axis
        out[at + 4] = axis
        at += 5
      }
      out[at++] = projected[axis]! + value[start + 2 * camera + axis]! - pixel[axis]!
    }
    return at
  })
  return { terms: { count: marks.length, rows: 2, slots }, evaluator }
}

/** A control point's miss counts in its deviations, times the noise of a pixel. */
const priorsOf = ({ ties, controls }: Shifting, noise: number): List => {
  const loose = controls.flatMap(({ deviations }, i) => (deviations ? [{ point: ties.length + i, deviations }] : []))
  const slots = [{ size: 3, blocks: Int32Array.from(loose, ({ point }) => point) }]
  const evaluator = evaluatorOf((value, term, out, from, withSlopes) => {
    const { point, deviations } = loose[term]!
    const rows = deviations.flatMap((deviation, axis) =>
      [...(withSlopes ? [0, 1, 2].map((i) => Number(i === axis)) : []), value[3 * point + axis]!].map(
        (x) => (x * noise) / deviation,
      ),
    )
    out.set(rows, from)
    return from + rows.length
  })
  return { terms: { count: loose.length, rows: 3, slots }, evaluator }
}

/** Each opening is held at 0, so the RPCs change as little as they can. It weighs more than all the points together. */
const gaugeOf = (shifting: Shifting): List => {
  const { free, openings } = shifting
  const [start, weight] = [shiftsAt(shifting), 10 * Math.sqrt(shiftsAt(shifting))]
  const slots = free.map((camera) => ({ size: 2, blocks: new Int32Array(openings.length).fill(start / 3 + camera) }))
  const evaluator = evaluatorOf((value, term, out, at, withSlopes) => {
    const slopes = openings[term]!.map((x) => weight * x)
    const residual = slopes.reduce((sum, slope, i) => sum + slope * value[start + 2 * free[i >> 1]! + (i % 2)]!, 0)
    const row = withSlopes ? [...slopes, residual] : [residual]
    out.set(row, at)
    return at + row.length
  })
  return { terms: { count: openings.length, rows: 1, slots }, evaluator }
}

/** Its first two lists of terms are the tie points' observations and the control points' marks. */
export const problemOf = (shifting: Shifting, start: Offsets, noise: number): SparseProblem<Offsets> => {
  const { cameras, ties, controls, free } = shifting
  const targets = targetsOf(shifting)
  const lists = [
    sightingsOf(shifting, ties, 0),
    sightingsOf(shifting, controls, ties.length),
    priorsOf(shifting, noise),
    gaugeOf(shifting),
  ]
  const held = new Uint8Array(start.length).fill(1)
  for (const [i, { isHeld }] of targets.entries()) held.fill(Number(isHeld), 3 * i, 3 * i + 3)
  for (const camera of free) held.fill(0, shiftsAt(shifting) + 2 * camera, shiftsAt(shifting) + 2 * camera + 2)
  const blocks = targets.length + cameras.length
  return {
    sizes: new Int32Array(blocks).fill(3).fill(2, targets.length),
    eliminated: new Uint8Array(blocks).fill(1, 0, targets.length),
    held,
    terms: lists.map(({ terms }) => terms),
    model: () => ({
      start,
      move: (value, step) => value.map((x, i) => x + step[i]!),
      evaluators: lists.map(({ evaluator }) => evaluator),
    }),
    nameOf: (block) => (block < targets.length ? 'a point' : `the shift of camera ${block - targets.length}`),
  }
}
