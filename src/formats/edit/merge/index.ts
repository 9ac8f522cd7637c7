// Edits that make one model of two.
import * as E from 'fp-ts/lib/Either.js'
import { count } from '../../../text/wording.js'
import { namedFor } from '../../io/imageNames.js'
import { refuseCall, type FormatError } from '../../io/input/faults.js'
import { noteIf } from '../../io/input/notes.js'
import { join, move } from '../../model/edit.js'
import { faultOfParts } from '../../model/parts/index.js'
import { inWorldOf } from '../../model/place.js'
import type { CameraFile } from '../../model/types.js'
import { refuseEdit } from '../remedies.js'
import { fuse } from './fusing.js'
import { type Placement, placementOf, twinsOf } from './placing.js'
import { sharedImagesOf } from './shared.js'

/**
 * Adds another model's cameras, points and observations after the file's own, with higher ids where they would repeat.
 * If both have a georeference the other is moved into the file's world, and otherwise it is taken to be there already.
 * Nothing becomes one, even where names repeat: `mergeByImages` is for models that share images.
 */
export const merge =
  (other: CameraFile) =>
  (file: CameraFile): CameraFile =>
    join(file, namedFor(file.format, inWorldOf(file)(other), undefined).file)

/** Two models as one, and what was found on the way. */
export interface Merged {
  readonly file: CameraFile
  /** How many images both had, and how many points. */
  readonly sharedImages: number
  readonly sharedPoints: number
  /** How the other model was moved. Absent where the models' places on the Earth settled that. */
  readonly placement?: Placement
}

const isPlaced = ({ georeference, cameras }: CameraFile): boolean =>
  georeference !== undefined || cameras.every(({ camera }) => camera.kind === 'rpc')

/** The images move the other model a little on the Earth, but what was surveyed there stays where it is. */
const placedBy = ({ similarity }: Placement, file: CameraFile, other: CameraFile): CameraFile => {
  const isSurveyed = other.controlPoints && other.georeference && file.georeference
  return { ...move(similarity)(other), ...(isSurveyed && { controlPoints: inWorldOf(file)(other).controlPoints }) }
}

const MIXED_HEIGHTS =
  'only the Earth places one model in the other, and their heights are not known to be above one datum; convert each with --altitudes first'

const causeOf = (shared: number): string =>
  shared === 0
    ? 'the models share no image by name, so nothing says where one lies in the other'
    : `the models share ${count(shared, 'image')}${shared > 1 ? ' in one place' : ''} and too few points, which leaves the scale open`

/**
 * Moves, turns and scales another model onto the file by the images that both name, and joins the tracks that meet in them. A
 * shared image keeps the file's own camera. It fails if those images disagree, or if neither they nor the models' places on
 * the Earth settle the move.
 */
export const mergeByImages =
  (given: CameraFile) =>
  (file: CameraFile): E.Either<FormatError, Merged> => {
    const misfit = faultOfParts(file) ?? faultOfParts(given)
    if (misfit !== undefined) return refuseCall('bad-argument', misfit)
    const other = namedFor(file.format, given, undefined).file
    const shared = sharedImagesOf(file, other)
    const found = placementOf(file, other, shared, twinsOf(file, other, shared))
    if (E.isLeft(found)) return refuseEdit(found.left)
    const placement = found.right
    if (!placement && !(isPlaced(file) && isPlaced(other)))
      return refuseEdit({ code: 'no-overlap', message: causeOf(shared.length) })
    if (
      !placement &&
      file.georeference &&
      other.georeference &&
      file.georeference.heights !== other.georeference.heights
    )
      return refuseCall('bad-argument', MIXED_HEIGHTS)
    const moved = placement ? placedBy(placement, file, other) : inWorldOf(file)(other)
    const { file: fused, joined, dropped } = fuse(file, moved, shared)
    const isUnjoined = shared.length > 0 && joined === 0 && file.points !== undefined && other.points !== undefined
    const warnings = [
      ...fused.warnings,
      ...noteIf(isUnjoined, 'the models have no 2D point in common, so their points were added and not joined'),
      ...noteIf(dropped > 0, `left out ${count(dropped, 'point')} whose observations the first model has for others`),
    ]
    return E.right({
      file: { ...fused, warnings },
      sharedImages: shared.length,
      sharedPoints: joined,
      ...(placement && { placement }),
    })
  }
