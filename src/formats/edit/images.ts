// Edits that follow a change to the images.
import * as E from 'fp-ts/lib/Either.js'
import * as Vec2 from '../../algebra/Vec2.js'
import type { Region, Size } from '../../camera/Camera.js'
import { shiftOfResizing } from '../../camera/image.js'
import { count } from '../../text/wording.js'
import { refuse, refuseCall, type FormatError } from '../io/input/faults.js'
import { noteIf } from '../io/input/notes.js'
import { resample } from '../model/edit.js'
import { labelOf } from '../model/label.js'
import type { Resampling } from '../model/parts/part.js'
import type { CameraFile } from '../model/types.js'

const countOutside = ({ observations }: CameraFile, [width, height]: Size): number => {
  const pixels = observations?.pixels ?? []
  let outside = 0
  for (let i = 0; i < pixels.length; i += 2)
    if (pixels[i]! < -0.5 || pixels[i]! > width - 0.5 || pixels[i + 1]! < -0.5 || pixels[i + 1]! > height - 0.5)
      outside++
  return outside
}

/**
 * Follows a crop of every image, with the observations and ROS's rectification. An observation that now lies outside its
 * image still holds its point in place, so it is kept, with a warning.
 */
export const crop =
  ({ origin, size }: Region) =>
  (file: CameraFile): CameraFile => {
    const cropped = resample(file.cameras.map(() => ({ factor: Vec2.one, shift: Vec2.negate(origin), size })))(file)
    const outside = countOutside(cropped, size)
    const warning = `kept ${count(outside, '2D point')} outside the cropped images`
    return { ...cropped, warnings: [...cropped.warnings, ...noteIf(outside > 0, warning)] }
  }

/** Follows a resizing of every image, to one size or by a factor. It fails for an RPC that has no size. */
export const resize =
  (to: Size | number) =>
  (file: CameraFile): E.Either<FormatError, CameraFile> => {
    if (![to].flat().every((side) => side > 0 && side < Infinity))
      return refuseCall('bad-argument', `the new size is ${[to].flat().join('x')}, but must be positive`)
    const sizeless = file.cameras.findIndex(({ camera }) => !camera.size)
    const label = sizeless !== -1 && labelOf(file.cameras[sizeless]!, sizeless)
    if (label) return refuse({ name: '' }, label, 'there is no image size to resize from', 'needs-size')
    const changes = file.cameras.map(({ camera }): Resampling => {
      const from = camera.size!
      const size = typeof to === 'number' ? Vec2.max(Vec2.one, Vec2.round(Vec2.scale(to)(from))) : to
      const factor: Vec2.Vec2 = [size[0] / from[0], size[1] / from[1]]
      return { factor, shift: shiftOfResizing(factor), size }
    })
    return E.right(resample(changes)(file))
  }
