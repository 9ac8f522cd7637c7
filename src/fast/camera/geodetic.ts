// Geodetic coordinates in bulk. They work in float64, whatever the arrays hold.
import * as Geodetic from '../../earth/Geodetic.js'
import { type Items, type Job, operand, run } from '../runtime/index.js'
import { jobOf, type Pure } from './job.js'
import { poseParameters } from './parameters.js'

export const conversion = (
  name: string,
  from: Items,
  out: Items,
  makePure: () => Pure,
  parameters: readonly number[] = [],
): Job =>
  jobOf({
    name,
    input: operand(name.startsWith('to') ? 'places' : 'points', from, 3),
    output: operand('out', out, 3),
    kernel: name,
    parameters,
    makePure,
  })

export const toEcefJob = (places: Items, out: Items): Job => conversion('toEcef', places, out, () => Geodetic.toEcef)

export const fromEcefJob = (points: Items, out: Items): Job =>
  conversion('fromEcef', points, out, () => Geodetic.fromEcef)

export const toEnuJob = (origin: Geodetic.Geodetic, places: Items, out: Items): Job =>
  conversion('toEnu', places, out, () => Geodetic.toEnu(origin), poseParameters(Geodetic.enuToEcef(origin)))

export const fromEnuJob = (origin: Geodetic.Geodetic, points: Items, out: Items): Job =>
  conversion('fromEnu', points, out, () => Geodetic.fromEnu(origin), poseParameters(Geodetic.enuToEcef(origin)))

/** `Geodetic.toEcef` of each longitude, latitude and height, to 1e-8 m near the Earth, for angles below 1e14°. */
export const toEcef = (places: Items, out: Items): void => {
  run(toEcefJob(places, out))
}

/** `Geodetic.fromEcef` of each point, to 1e-13° and, near the Earth, 1e-8 m. */
export const fromEcef = (points: Items, out: Items): void => {
  run(fromEcefJob(points, out))
}

/** `Geodetic.toEnu` of each longitude, latitude and height, to 2e-8 m near the Earth. */
export const toEnu = (origin: Geodetic.Geodetic, places: Items, out: Items): void => {
  run(toEnuJob(origin, places, out))
}

/** `Geodetic.fromEnu` of each point. Near the Earth the two places are within 2e-8 m of each other. */
export const fromEnu = (origin: Geodetic.Geodetic, points: Items, out: Items): void => {
  run(fromEnuJob(origin, points, out))
}
