// Two models of one world as one, in which a shared image has one camera and a shared point one track.
import { tripleAt } from '../../../algebra/triples.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import { sizeOfCloud } from '../../model/cloud.js'
import { join, select } from '../../model/edit.js'
import { featuresOf, joinObservations, observationsOf, withRows } from '../../model/parts/observations.js'
import { atOrigin } from '../../model/poses.js'
import type { Observations } from '../../model/reconstruction.js'
import { featureOf, rowsOfCamera, trackLengthsOf, UNMATCHED } from '../../model/tracks.js'
import type { CameraFile, NamedCamera, Points } from '../../model/types.js'
import { withoutOrphans } from '../cameras.js'
import { MOST_SHARE, poseAt, twinsOf } from './placing.js'
import type { SharedImage } from './shared.js'

/** For a point of the second model, the nearest of the first's that a shared 2D point shows, unless that is far from it. */
const partnersOf = (file: CameraFile, other: CameraFile, shared: readonly SharedImage[]): Map<number, number> => {
  const near = twinsOf(file, other, shared).flatMap(({ image, points, positions }) => {
    const miss = Vec3.distance(...positions)
    const range = Vec3.distance(positions[0], poseAt(file, shared[image]!.first).translation)
    return miss <= MOST_SHARE * range ? [{ points, miss }] : []
  })
  return new Map(near.sort((x, y) => y.miss - x.miss).map(({ points: [first, second] }) => [second, first]))
}

/** Each joined point lies between its two places, nearer to the one that more images vouch for. */
const averaged = (
  points: Points,
  lengths: Uint32Array,
  partners: ReadonlyMap<number, number>,
  offset: number,
): Points => {
  const [positions, weights] = [points.positions.slice(), lengths.slice()]
  for (const [own, first] of partners) {
    const second = own + offset
    weights[first]! += weights[second]!
    positions.set(
      Vec3.lerp(tripleAt(positions, first), tripleAt(positions, second), weights[second]! / weights[first]!),
      3 * first,
    )
  }
  return { ...points, positions }
}

/** `both` is the two side by side. A shared image has the first model's rows, and then those that only the second has. */
const fusedObservations = (
  first: Observations,
  both: Observations,
  shared: readonly SharedImage[],
  kept: readonly number[],
  partners: ReadonlyMap<number, number>,
): Observations => {
  const [cameras, offset] = [first.starts.length - 1, first.points.length]
  const points = both.points.map((point) => partners.get(point - first.pointCount) ?? point)
  const lists = [...Array(cameras).keys(), ...kept.map((i) => cameras + i)].map((camera) => rowsOfCamera(both, camera))
  const features = featuresOf(both).slice()
  for (const image of shared) {
    const list = lists[image.first]!
    let next = list.reduce((most, row) => Math.max(most, featureOf(both, image.first, row) + 1), 0)
    for (const row of rowsOfCamera(both, cameras + image.second)) {
      const same = image.rows.get(row - offset)
      if (same === undefined) {
        list.push(row)
        features[row] = next++
      } else if (points[same] === UNMATCHED) points[same] = points[row]!
    }
  }
  return withRows({ ...both, points, features }, lists)
}

const valuesOf = ({ camera }: NamedCamera): string => JSON.stringify(camera.kind !== 'rpc' && atOrigin(camera))

/** A calibration that a shared image has with the same values in both is one. A rig names its own, so there it stays two. */
const withCalibrationsShared = (
  joined: CameraFile,
  file: CameraFile,
  other: CameraFile,
  shared: readonly SharedImage[],
  kept: readonly number[],
): CameraFile => {
  const keyOf = (named: NamedCamera): string => `${named.calibration?.id} ${valuesOf(named)}`
  const known = new Map(
    shared.flatMap(({ first, second }) => {
      const [a, b] = [file.cameras[first]!, other.cameras[second]!]
      return a.calibration && valuesOf(a) === valuesOf(b) ? [[keyOf(b), a.calibration] as const] : []
    }),
  )
  const added = joined.cameras.slice(file.cameras.length).map((named, i) => {
    const calibration = named.mount ? undefined : known.get(keyOf(other.cameras[kept[i]!]!))
    return calibration ? { ...named, calibration } : named
  })
  return { ...joined, cameras: [...file.cameras, ...added] }
}

/** The fused model, how many points became one, and how many were left with too few observations of their own. */
export const fuse = (
  file: CameraFile,
  other: CameraFile,
  shared: readonly SharedImage[],
): { readonly file: CameraFile; readonly joined: number; readonly dropped: number } => {
  const repeated = new Set(shared.map(({ second }) => second))
  const kept = [...other.cameras.keys()].filter((i) => !repeated.has(i))
  const joined = withCalibrationsShared(join(file, select({ cameras: kept })(other)), file, other, shared, kept)
  if (!other.observations) return { file: joined, joined: 0, dropped: 0 }
  const [first, partners] = [observationsOf(file), partnersOf(file, other, shared)]
  const both = joinObservations(first, other.observations)
  const observations = fusedObservations(first, both, shared, kept, partners)
  const points = joined.points && averaged(joined.points, trackLengthsOf(both), partners, first.pointCount)
  const fused = withoutOrphans(
    { ...joined, observations: both },
    { ...joined, observations, ...(points && { points }) },
  )
  const fewer = sizeOfCloud(points) - sizeOfCloud(fused.points)
  return { file: fused, joined: partners.size, dropped: fewer - partners.size }
}
