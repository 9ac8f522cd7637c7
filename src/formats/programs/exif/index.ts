// A photograph's tags give its lens, and a drone's give its pose too. The world is east, north and up of the first.
import * as E from 'fp-ts/lib/Either.js'
import type { Pinhole } from '../../../camera/types.js'
import * as Geodetic from '../../../earth/Geodetic.js'
import * as Rigid from '../../../motion/Rigid.js'
import * as Similarity from '../../../motion/Similarity.js'
import { quote } from '../../../text/wording.js'
import type { Contents, Reader } from '../../format.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import { noteIf, skipped } from '../../io/input/notes.js'
import { lensOf } from './lens.js'
import { readPhotographs, type Photograph } from './photographs.js'
import { heightsOfAll, poseOf, type Fix } from './pose.js'

type Shot = Photograph & { readonly camera: Pinhole }

const NO_LENS =
  'its tags give no focal length in pixels or for 35 mm film, or are those of a fisheye or a panorama; pass the camera file that goes with it'

const skippedOf = (
  all: readonly Photograph[],
  kept: readonly Photograph[],
  why: string,
): ReturnType<typeof skipped> => {
  const files = new Set(kept.map(({ file }) => file))
  return skipped(
    all.filter(({ file }) => !files.has(file)).map(({ name }) => quote(name)),
    why,
  )
}

const withLenses = (photographs: readonly Photograph[]): E.Either<FormatError, readonly Shot[]> => {
  const shots: Shot[] = []
  for (const photograph of photographs) {
    const lens = lensOf(photograph.tags)
    if (lens && E.isLeft(lens)) return refuse(photograph.file, '', lens.left)
    if (lens) shots.push({ ...photograph, camera: lens.right })
  }
  return shots.length > 0 ? E.right(shots) : refuse(photographs[0]!.file, '', NO_LENS)
}

const placed = (shots: readonly Shot[]): E.Either<FormatError, Contents> => {
  const posed = shots.flatMap((shot) => {
    const pose = shot.fix && poseOf(shot.tags, shot.fix)
    return pose ? [{ ...shot, ...shot.fix, pose }] : []
  })
  if (posed.length === 0)
    return E.right({
      cameras: shots.map(({ name, camera }) => ({ name, camera })),
      unread: noteIf(
        shots.some(({ fix }) => fix),
        'the GPS positions',
      ),
      warnings: [
        'no photograph has both a position and three angles that are understood, so each is a lens at the origin',
      ],
    })
  const enuToEcef = Geodetic.enuToEcef(posed[0]!.place)
  const ecefToEnu = Rigid.invert(enuToEcef)
  return E.map((heights: Fix['heights']) => ({
    cameras: posed.map(({ name, camera, pose }) => ({
      name,
      camera: { ...camera, cameraToWorld: Rigid.multiply(ecefToEnu, pose) },
    })),
    georeference: { worldToEcef: Similarity.fromRigid(enuToEcef), ...(heights && { heights }) },
    warnings: skippedOf(shots, posed, 'with no position or no angles'),
  }))(heightsOfAll(posed))
}

const CALIBRATION =
  "the lens in Pix4D's tags is not read, so the nominal focal length stands for it, with no distortion"

/** JPEG and TIFF photographs with EXIF and XMP. */
export const format: Reader = {
  decode: (_, __, gathered) =>
    E.flatMap(readPhotographs(gathered), (photographs) =>
      E.flatMap(withLenses(photographs), (shots) =>
        E.map((contents: Contents) => ({
          ...contents,
          warnings: [
            ...skippedOf(photographs, shots, 'with no focal length'),
            ...(contents.warnings ?? []),
            ...noteIf(
              shots.some(({ tags: { xmp } }) => xmp.has('pix4d:PerspectiveDistortion') && !xmp.has('dji:DewarpData')),
              CALIBRATION,
            ),
          ],
        }))(placed(shots)),
      ),
    ),
}
