// The move that takes some places of a model to where they were measured.
import * as E from 'fp-ts/lib/Either.js'
import { tripleAt } from '../../algebra/triples.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { type AlignmentOptions, rigid, similarity } from '../../estimate/alignment.js'
import { bulkOf } from '../../estimate/spread.js'
import type { Rigid } from '../../motion/Rigid.js'
import * as Similarity from '../../motion/Similarity.js'
import { spacedIndices } from '../../numeric/spacing.js'
import type { Estimate, Result } from '../../solve/result.js'
import type { CameraFile } from '../model/types.js'

/** The cameras and the nearer half of the points. Strays, and a far background, are not what the model is used for. */
export const bodyOf = ({ cameras, points }: CameraFile): Vec3.Vec3[] => {
  const centres = cameras.flatMap(({ camera }) => (camera.kind === 'rpc' ? [] : [camera.cameraToWorld.translation]))
  const positions = points?.positions ?? []
  const cloud = spacedIndices(positions.length / 3, 1000).map((i) => tripleAt(positions, i))
  const { middle, radius } = bulkOf(centres)
  const distanceOf = (point: Vec3.Vec3): number => Vec3.distance(point, middle)
  const near = cloud.filter((point) => point.every(Number.isFinite)).sort((a, b) => distanceOf(a) - distanceOf(b))
  return [...centres.filter((centre) => distanceOf(centre) <= 5 * radius), ...near.slice(0, near.length / 2)]
}

/** A similarity, whose scale is 1 if it `isRigid`. */
export const moveOnto = (
  from: readonly Vec3.Vec3[],
  to: readonly Vec3.Vec3[],
  isRigid: boolean | undefined,
  options: AlignmentOptions,
): Result<Similarity.Similarity> =>
  isRigid
    ? E.map((found: Estimate<Rigid>) => ({ ...found, value: Similarity.fromRigid(found.value) }))(
        rigid(options)(from, to),
      )
    : similarity(options)(from, to)
