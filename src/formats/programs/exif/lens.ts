// The lens of a photograph, from the best of what its tags say.
import * as E from 'fp-ts/lib/Either.js'
import * as Vec2 from '../../../algebra/Vec2.js'
import { middleOf } from '../../../camera/image.js'
import * as Lens from '../../../camera/Lens.js'
import * as Pinhole from '../../../camera/Pinhole.js'
import { parseDecimal } from '../../../text/number.js'
import { quote } from '../../../text/wording.js'
import { invalid, type Flaw } from '../../io/input/faults.js'
import type { Tags } from './tags.js'

/** In pixels of the image as the camera took it. */
interface Taken {
  readonly focal: Vec2.Vec2
  readonly fromMiddle?: Vec2.Vec2
  readonly lens?: Lens.Lens
}

/** Cameras write 0, or 0/0, for what they do not know. */
const positive = (value: unknown): number | undefined =>
  typeof value === 'number' && value > 0 && value < Infinity ? value : undefined

/** In each `FocalPlaneResolutionUnit`. */
const MILLIMETRES: Readonly<Partial<Record<number, number>>> = { 2: 25.4, 3: 10, 4: 1, 5: 0.001 }

/** Of a frame of 36 × 24 mm. */
const DIAGONAL = 43.27

const dewarping = (text: string): E.Either<Flaw, Taken> => {
  const numbers = text
    .replace(/^[^;]*;/, '')
    .split(',')
    .map((word) => parseDecimal(word.trim()))
  const [fx = 0, fy = 0, cx = 0, cy = 0, k1, k2, p1, p2, k3] = numbers
  return numbers.length === 9 && numbers.every(Number.isFinite) && fx > 0 && fy > 0
    ? E.right({
        focal: [fx, fy],
        fromMiddle: [cx, cy],
        lens: Lens.polynomial({ radial: [k1, k2, k3], tangential: [p1, p2] }),
      })
    : invalid(`DewarpData is ${quote(text)}, but must be a date and then fx,fy,cx,cy,k1,k2,p1,p2,k3`)
}

/** In millimetres. No camera has a smaller sensor. */
const LEAST_WIDTH = 1.2

/** Many editors put the new size in `PixelXDimension` and leave the resolution, which then gives another sensor. */
const isStale = ({ exif, size }: Tags, length: number, perMillimetre: number): boolean => {
  const width = (positive(exif.PixelXDimension) ?? size[0]) / perMillimetre
  const equivalent = (length * DIAGONAL) / Math.hypot(width, (width * size[1]) / size[0])
  return width < LEAST_WIDTH || equivalent > 1.5 * (positive(exif.FocalLengthIn35mmFilm) ?? Infinity)
}

const takenOf = (tags: Tags): E.Either<Flaw, Taken> | undefined => {
  const { exif, xmp } = tags
  const dewarp = xmp.get('dji:DewarpData')
  if (dewarp && parseDecimal(xmp.get('dji:DewarpFlag') ?? '') !== 1) return dewarping(dewarp)
  const calibrated = positive(parseDecimal(xmp.get('dji:CalibratedFocalLength') ?? ''))
  if (calibrated) return E.right({ focal: [calibrated, calibrated] })
  const [length, x] = [exif.FocalLength, exif.FocalPlaneXResolution].map(positive)
  const unit = MILLIMETRES[Number(exif.FocalPlaneResolutionUnit ?? 2)]
  if (!length || !x || !unit) return undefined
  if (isStale(tags, length, x / unit))
    return invalid(
      'its focal plane resolution is for a larger image, so it was resized and its first size is lost; use the original',
    )
  return E.right({ focal: Vec2.scale(length / unit)([x, positive(exif.FocalPlaneYResolution) ?? x]) })
}

/** The tags stay as they were when an image is resized. */
const resized = (
  { size, exif }: Tags,
  { focal, fromMiddle = Vec2.zero, lens }: Taken,
): E.Either<Flaw, Pinhole.Pinhole> => {
  const factor = size[0] / (positive(exif.PixelXDimension) ?? size[0])
  const scale = Vec2.scale(factor)
  const zoom = positive(exif.DigitalZoomRatio) ?? 1
  return zoom > 1.01
    ? invalid(`it has a digital zoom of ${zoom}, and the tags do not say whether the focal length allows for that`)
    : E.right(
        Pinhole.make({ size, focal: scale(focal), principalPoint: Vec2.add(middleOf(size), scale(fromMiddle)), lens }),
      )
}

const checkShape = ({ size, exif }: Tags): E.Either<Flaw, void> => {
  const [width, height] = [exif.PixelXDimension, exif.PixelYDimension].map(positive)
  return width && height && Math.abs((size[0] / size[1]) * (height / width) - 1) > 0.01
    ? invalid(
        `the image has ${size.join(' x ')} pixels, but its tags are for ${width} x ${height}, so it was cropped or turned; use the original`,
      )
    : E.right(undefined)
}

/** Whether the tags say that the image is a panorama or a fisheye's, which a focal length does not describe. */
const isCurved = ({ xmp }: Tags): boolean =>
  xmp.has('panorama:ProjectionType') || xmp.get('pix4d:ModelType') === 'fisheye'

/** The camera at the origin, or undefined if the tags give no pinhole's focal length. */
export const lensOf = (tags: Tags): E.Either<Flaw, Pinhole.Pinhole> | undefined => {
  if (isCurved(tags)) return undefined
  const [taken, equivalent] = [takenOf(tags), positive(tags.exif.FocalLengthIn35mmFilm)]
  const camera = taken
    ? E.flatMap(taken, (found) => resized(tags, found))
    : equivalent &&
      E.right(Pinhole.make({ size: tags.size, focal: (equivalent * Math.hypot(...tags.size)) / DIAGONAL }))
  return camera ? E.flatMap(checkShape(tags), () => camera) : undefined
}
