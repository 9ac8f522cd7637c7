// Looks for a part of a model that can turn or grow against the rest. The strain of a camera is its turn, and the growth
// of its distance to a point. A move of the whole model strains all cameras alike, so only differences count.
import * as E from 'fp-ts/lib/Either.js'
import { tripleAt } from '../../../algebra/triples.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import * as Vec4 from '../../../algebra/Vec4.js'
import { CENTRE, VIEW_LENGTH } from '../../../fast/adjust/kernels/layout.js'
import { median } from '../../../numeric/median.js'
import { inDegrees, MOST_RADIANS } from '../../../solve/doubt.js'
import type { Evidence, Verdict } from './weakness.js'

type Strain = Vec4.Vec4

const four = (at: (index: number) => number): Strain => [at(0), at(1), at(2), at(3)]

/** For each camera, the point that it and another camera see well from the widest angle, or -1. */
const widestPointsOf = ({ bundle: { ties }, state: { views, points }, errors, noise }: Evidence): Int32Array => {
  const { starts, cameras, rows, counts } = ties
  const [found, widths] = [new Int32Array(counts.length).fill(-1), new Float64Array(counts.length)]
  for (let point = 0, at = 0; point + 1 < starts.length; point++, at += 3)
    for (let i = starts[point]!, other = starts[point + 1]! - 1; i < starts[point + 1]!; other = i++) {
      const own = VIEW_LENGTH * cameras[i]! + CENTRE
      const far = VIEW_LENGTH * cameras[other]! + CENTRE
      let product = 0
      let first = 0
      let second = 0
      for (let axis = 0; axis < 3; axis++) {
        const a = points[at + axis]! - views[own + axis]!
        const b = points[at + axis]! - views[far + axis]!
        product += a * b
        first += a * a
        second += b * b
      }
      const width = 1 - (product * product) / (first * second)
      if (!(width > widths[cameras[i]!]! && errors[rows[i]!]! + errors[rows[other]!]! < 5 * noise)) continue
      widths[cameras[i]!] = width
      found[cameras[i]!] = point
    }
  return found
}

/** For each number of a camera's strain, the places in a step that it depends on, and its derivatives by them. */
type Probe = readonly (readonly (readonly [place: number, slope: number])[])[]

const probeOf = (
  { bundle: { network }, blocks, state }: Evidence,
  camera: number,
  point: number | undefined,
): Probe => {
  const body = network.bodyOf[camera]!
  const at = blocks.bodyAt(body)
  const turn = [0, 1, 2].map((axis) => [[at + axis, 1] as const])
  if (point === undefined) return [...turn, []]
  const ray = Vec3.subtract(tripleAt(state.points, point), state.bodies[body]!.translation)
  const slopes = Vec3.scale(1 / Vec3.lengthSquared(ray))(ray)
  return [
    ...turn,
    slopes.flatMap((slope, axis) => [[3 * point + axis, slope] as const, [at + 3 + axis, -slope] as const]),
  ]
}

const indexOfLeast = (values: readonly number[]): number =>
  values.reduce((best, x, i) => (x < values[best]! ? i : best), 0)

/** A long path drifts by some degrees, and is sound for all that. */
const MOST_STRAIN = 4 * MOST_RADIANS

/** Pushing all cameras at random shows which gives way most, and pushing that one against a firm one shows how far. */
export const judgeJoints = (evidence: Evidence): Verdict => {
  const { bundle, blocks, pieces, state, cofactors, noise, labelOf } = evidence
  const { network, free } = bundle
  const hasDepths = free.points && state.calibrations.every(({ kind }) => kind === 'pinhole')
  const widest = hasDepths ? widestPointsOf(evidence) : undefined
  const cameras = pieces.cameras[0]!.filter((camera) => free.bodies[network.bodyOf[camera]!] && widest?.[camera] !== -1)
  if (cameras.length < 2) return E.right([])
  const probes = cameras.map((camera) => probeOf(evidence, camera, widest?.[camera]))
  const column = new Float64Array(blocks.held!.length)
  const strainsUnder = (pushOn: (index: number) => Strain): Strain[] => {
    column.fill(0)
    for (const [i, probe] of probes.entries())
      for (const [k, push] of pushOn(i).entries())
        for (const [place, slope] of probe[k]!) column[place]! += push * slope
    cofactors.solve(column, column)
    return probes.map((probe) =>
      four((k) => probe[k]!.reduce((sum, [place, slope]) => sum + slope * column[place]!, 0)),
    )
  }

  const pushAt = (i: number): Strain => four((k) => Math.sin((k + 1) * ((i % cameras.length) ** 2 + 1)))
  // These add up to nothing, so they do not move the whole.
  const strains = strainsUnder((i) => Vec4.subtract(pushAt(i), pushAt(i + 1)))
  const gapsFrom = (strain: Strain): number[] => strains.map((other) => Vec4.distance(strain, other))
  const firm = indexOfLeast(gapsFrom(four((k) => median(strains.map((strain) => strain[k]!)))))
  const gaps = gapsFrom(strains[firm]!)
  const loose = indexOfLeast(gaps.map((gap) => -gap))
  const way = Vec4.scale(1 / gaps[loose]!)(Vec4.subtract(strains[loose]!, strains[firm]!))
  const given = strainsUnder((i) => Vec4.scale(Number(i === loose) - Number(i === firm))(way))
  const deviation = noise * Math.sqrt(Math.abs(Vec4.dot(way, Vec4.subtract(given[loose]!, given[firm]!))))
  if (!(deviation > MOST_STRAIN)) return E.right([])

  const [one, other] = [labelOf(cameras[loose]!), labelOf(cameras[firm]!)]
  const what =
    way[3] ** 2 > 1 / 2
      ? `what ${one} sees grow or shrink against what ${other} sees, as too few points are seen from three places`
      : `${one} turn against ${other} by ${deviation < 1 ? inDegrees(deviation) : 'any angle'}, as the points that join them are too few or lie on a line`
  const message = `the observations let ${what}; add points that both sides see, or leave out one side`
  const along = gaps.filter((gap) => gap > gaps[loose]! / 10).length
  return 4 * along >= cameras.length ? E.left({ code: 'degenerate', message }) : E.right([message])
}
