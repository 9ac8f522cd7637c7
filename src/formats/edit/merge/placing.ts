// The similarity that takes one model into the world of another, from the images that they share.
import * as E from 'fp-ts/lib/Either.js'
import * as Quat from '../../../algebra/Quat.js'
import { toDegrees, toRadians } from '../../../algebra/Scalar.js'
import { tripleAt } from '../../../algebra/triples.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import type { Posed } from '../../../camera/types.js'
import type { Rigid } from '../../../motion/Rigid.js'
import * as Similarity from '../../../motion/Similarity.js'
import { median } from '../../../numeric/median.js'
import { count, quote, rounded } from '../../../text/wording.js'
import { bestSimilarity, fitOrientations, largest, spreadOf } from '../../compare/poses.js'
import type { Flaw } from '../../io/input/faults.js'
import { observationsOf } from '../../model/parts/observations.js'
import { posesOf } from '../../model/poses.js'
import { matchedRowsOf, UNMATCHED } from '../../model/tracks.js'
import type { CameraFile } from '../../model/types.js'
import type { SharedImage } from './shared.js'

/** One point as each model has it, and the index of a shared image that shows it. */
export interface Twin {
  readonly image: number
  readonly points: readonly [first: number, second: number]
  readonly positions: readonly [first: Vec3.Vec3, second: Vec3.Vec3]
}

export const twinsOf = (file: CameraFile, other: CameraFile, shared: readonly SharedImage[]): Twin[] => {
  const [a, b] = [observationsOf(file).points, observationsOf(other).points]
  return shared.flatMap(({ rows }, image) =>
    [...rows].flatMap(([own, row]): Twin[] => {
      const points = [a[row]!, b[own]!] as const
      if (points.includes(UNMATCHED)) return []
      const positions = [
        tripleAt(file.points!.positions, points[0]),
        tripleAt(other.points!.positions, points[1]),
      ] as const
      return [{ image, points, positions }]
    }),
  )
}

export const poseAt = ({ cameras }: CameraFile, index: number): Rigid => (cameras[index]!.camera as Posed).cameraToWorld

/** Two reconstructions of one scene agree far better than this, and two scenes far worse. */
const MOST_ANGLE = /* @__PURE__ */ toRadians(2)
/** The same for a place, as a share of the distance from which it is seen. */
export const MOST_SHARE = 0.05
/** So many points outvote a few wrong matches. */
const LEAST_TWINS = 8
/** In metres. Receivers differ by less, and two surveys that reuse their names mostly by more. */
const MOST_METRES = 30

/** The usual distance of what these cameras observe, or NaN. */
const depthOf = (file: CameraFile, cameras: readonly number[]): number => {
  const observations = observationsOf(file)
  const distances = cameras.flatMap((camera) =>
    matchedRowsOf(observations, camera).map((row) =>
      Vec3.distance(tripleAt(file.points!.positions, observations.points[row]!), poseAt(file, camera).translation),
    ),
  )
  return distances.length < LEAST_TWINS ? NaN : median(distances)
}

const disagree = (message: string): E.Either<Flaw, never> => E.left({ code: 'models-disagree', message })

/** Refuses images that have one name, but cannot be one image. */
const checkSame = (file: CameraFile, other: CameraFile, shared: readonly SharedImage[]): E.Either<Flaw, void> => {
  for (const { first, second } of shared) {
    const name = quote(file.cameras[first]!.name)
    const [a, b] = [file.cameras[first]!, other.cameras[second]!].map(({ camera }) => camera.size!.join('x'))
    if (a !== b) return disagree(`${name} is ${a!} in one model and ${b!} in the other`)
    if (!file.georeference || !other.georeference) continue
    const apart = Vec3.distance(
      Similarity.transformPoint(file.georeference.worldToEcef)(poseAt(file, first).translation),
      Similarity.transformPoint(other.georeference.worldToEcef)(poseAt(other, second).translation),
    )
    if (apart > MOST_METRES)
      return disagree(`the models put ${name} in places on the Earth that are ${rounded(apart, 3)} m apart`)
  }
  return E.right(undefined)
}

/** How well the shared images agree once a model is moved. */
export interface Placement {
  readonly similarity: Similarity.Similarity
  /** The most that the two poses of an image differ, in radians and in the first model's units. */
  readonly angle: number
  readonly distance: number
}

/**
 * The turn comes from the poses. The scale comes from the distances between the cameras, or from those to the points that both
 * models have, which serve where there is one image or the cameras are close together. Undefined if neither settles it.
 */
export const placementOf = (
  file: CameraFile,
  other: CameraFile,
  shared: readonly SharedImage[],
  twins: readonly Twin[],
): E.Either<Flaw, Placement | undefined> => {
  const same = checkSame(file, other, shared)
  if (E.isLeft(same) || shared.length === 0) return E.as(same, undefined)
  const [inFile, inOther] = [shared.map(({ first }) => first), shared.map(({ second }) => second)]
  const [a, b] = [inFile.map((i) => poseAt(file, i)), inOther.map((i) => poseAt(other, i))]
  const rangeOf = ({ image, positions }: Twin, side: 0 | 1): number =>
    Vec3.distance(positions[side], [a, b][side]![image]!.translation)
  const hasTwins = twins.length >= LEAST_TWINS
  // Less than this is the rounding of cameras that stand in one place.
  const isSpread = (model: CameraFile, poses: readonly Rigid[]): boolean =>
    spreadOf(poses) > 1e-4 * spreadOf(posesOf(model.cameras.map(({ camera }) => camera)))
  const candidates = [
    ...(isSpread(file, a) && isSpread(other, b) ? [bestSimilarity(a, b)] : []),
    ...(hasTwins ? [fitOrientations(a, b, median(twins.map((twin) => rangeOf(twin, 0) / rangeOf(twin, 1))))] : []),
  ]
  // A camera's miss is judged by what gave the scale, since the rest of the model is off by the same share.
  const reach = Math.max(spreadOf(a), hasTwins ? median(twins.map((twin) => rangeOf(twin, 0))) : 0)
  const judged = candidates.map((similarity) => {
    const moved = b.map(Similarity.transformPose(similarity))
    const angles = a.map(({ rotation }, i) => Quat.angleBetween(rotation, moved[i]!.rotation))
    const distances = a.map(({ translation }, i) => Vec3.distance(translation, moved[i]!.translation))
    const move = Similarity.transformPoint(similarity)
    const misses = twins.map((twin) => Vec3.distance(twin.positions[0], move(twin.positions[1])) / rangeOf(twin, 0))
    const faults = angles.map((angle, i) => Math.max(angle / MOST_ANGLE, distances[i]! / reach / MOST_SHARE))
    return { similarity, angles, distances, faults, ofPoints: hasTwins ? median(misses) / MOST_SHARE : 0 }
  })
  judged.sort((x, y) => largest(x.faults) + x.ofPoints - largest(y.faults) - y.ofPoints)
  const best = judged.find(({ faults }) => largest(faults) <= 1) ?? judged[0]
  if (!best) return E.right(undefined)
  const { similarity, angles, distances, faults, ofPoints } = best
  const all = `the ${count(shared.length, 'image')} that the models share by name`
  const worst = faults.indexOf(largest(faults))
  if (!(largest(faults) <= 1)) {
    const gap = `${rounded(toDegrees(angles[worst] ?? NaN), 3)}° and ${rounded(distances[worst] ?? NaN, 3)} units`
    return disagree(
      `no similarity fits ${all}: at best ${quote(file.cameras[inFile[worst] ?? 0]!.name)} is off by ${gap}`,
    )
  }
  // Two walks straight ahead have poses that agree, but not scenes.
  const depths = depthOf(file, inFile) / (similarity.scale * depthOf(other, inOther))
  if (ofPoints > 1 || (!hasTwins && Math.abs(Math.log(depths)) > Math.log(1.5)))
    return disagree(`${all} show points in other places in each`)
  return E.right({ similarity, angle: largest(angles), distance: largest(distances) })
}
