// What the calibration files of OpenCV and ROS share: top-level keys and two lenses.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import type { Size } from '../../camera/Camera.js'
import type * as Lens from '../../camera/Lens.js'
import type { LensFamily } from '../../estimate/nearestLens.js'
import { quote } from '../../text/wording.js'
import { refuse, refuseWithoutSize, type FormatError } from '../io/input/faults.js'
import type { InputFile } from '../io/input/inputFile.js'
import { unreadNames } from '../io/input/notes.js'
import { Count, fromText, optional } from '../syntax/validate.js'
import type { Entry } from '../syntax/yaml.js'
import { shortestOf } from './cameras.js'

/** The keys that give the size of the image. */
export const sizeKeys = { image_width: optional(fromText(Count)), image_height: optional(fromText(Count)) }

/** The values of the known keys, and a note of the others. `knownAs` gives the reader's own spelling of a key. */
export const pickEntries = (
  file: InputFile,
  entries: readonly Entry[],
  knownAs: (key: string) => string | undefined,
): E.Either<
  FormatError,
  { readonly values: Readonly<Record<string, unknown>>; readonly unread: readonly string[] }
> => {
  const values = new Map<string, unknown>()
  const others: string[] = []
  for (const [key, value] of entries) {
    const known = knownAs(key)
    if (known === undefined) others.push(key)
    else if (values.has(known)) return refuse(file, '', `${quote(key)} is given twice; keep one`)
    else values.set(known, value)
  }
  return E.right({ values: Object.fromEntries(values), unread: unreadNames('key', others) })
}

/** The size in the file, or else the caller's. */
export const sizeOf = (
  file: InputFile,
  { image_width: width, image_height: height }: t.TypeOf<t.TypeC<typeof sizeKeys>>,
  given: Size | undefined,
): E.Either<FormatError, Size> => {
  if (width !== undefined && height !== undefined) return E.right([width, height])
  if (width !== height)
    return refuse(file, width === undefined ? 'image_width' : 'image_height', 'missing, though the other side is given')
  return given ? E.right(given) : refuseWithoutSize(file)
}

/** OpenCV's fisheye lens. */
export const FISHEYE: LensFamily = { start: 'angular', radial: 4 }

/** OpenCV's lens, with all its 14 coefficients. */
export const FLAT: LensFamily = { start: 'flat', radial: 3, rational: 3, tangential: 2, prism: 'all', tilt: 2 }

/** Whether the name of a distortion model is that of the fisheye, as one program or another spells it. */
export const namesFisheye = (model: string): boolean => /fish|equidist|^equi$|kannala|^kb4$/i.test(model)

/** The same for the flat lens. */
export const namesFlat = (model: string): boolean =>
  /^(?:|none|plumb.?bob|rational.*|radtan\d*|radial.?tangential|brown(?:.?conrady)?|opencv|pinhole|standard)$/i.test(
    model,
  )

/** The shortest of OpenCV's usual lists that holds a lens of its own: 4 for a fisheye, else 5, 8, 12 or 14. */
export const coefficientsOf = (lens: Lens.Polynomial): readonly number[] => {
  const { start, radial, rational, tangential, prism, tilt } = lens
  if (start === 'angular') return radial.slice(0, 4)
  return shortestOf([radial[0], radial[1], ...tangential, radial[2], ...rational, ...prism, ...tilt], [5, 8, 12])
}
