import * as E from 'fp-ts/lib/Either.js'
import { textEncoder } from '../../text/bytes.js'
import { quote } from '../../text/wording.js'
import { checkVariant, type LoadedFormat, type Output } from '../format.js'
import { lossesBetween } from '../loss/losses.js'
import { select } from '../model/edit.js'
import { labelOf } from '../model/label.js'
import { faultOfParts } from '../model/parts/index.js'
import { checkOrder } from '../model/reordered.js'
import { withoutStale } from '../model/stale.js'
import type { CameraFile, Encoded, EncodeOptions } from '../model/types.js'
import type { Trial } from '../shared/outputSize.js'
import { namedFor } from './imageNames.js'
import { refuseCall, showFault, type FormatError } from './input/faults.js'
import { innerPath, toInputFiles } from './input/inputFile.js'
import { isSize, readMatch } from './reading.js'
import { recogniseAmongFew } from './recognition.js'

const checkRequest = (
  format: LoadedFormat,
  file: CameraFile,
  { name, variant }: EncodeOptions,
): E.Either<FormatError, void> => {
  const object = (cause: string) => refuseCall('bad-argument', cause)
  const known = checkVariant(format, variant)
  if (E.isLeft(known)) return known
  if (name !== undefined && (innerPath(name) !== name || name.includes('/')))
    return object(`the name ${quote(name)} must be that of a file, with no folders`)
  const missized = file.cameras.findIndex(({ camera }) => camera.size && !isSize(camera.size))
  if (missized !== -1) {
    const named = file.cameras[missized]!
    return object(
      `the size of ${labelOf(named, missized)} is ${named.camera.size!.join('x')}, but must be two whole numbers from 1`,
    )
  }
  if (file.cameras.length === 0) return object('there is no camera to write')
  const misfit = faultOfParts(file)
  return misfit === undefined ? checkOrder(file, format.projectRpc) : object(misfit)
}

/** A name that already has the format's ending, such as `a.RPB`, is not given a second one. */
const withoutDoubledEnding = (fileName: string, name: string | undefined): string => {
  const ending = name !== undefined && fileName.startsWith(name) ? fileName.slice(name.length) : ''
  return ending !== '' && name?.toLowerCase().endsWith(ending.toLowerCase()) ? name : fileName
}

const toBytes = ({ files }: Output, name: string | undefined): Encoded['files'] =>
  Object.fromEntries(
    Object.entries(files).map(([fileName, content]) => [
      withoutDoubledEnding(fileName, name),
      typeof content === 'string' ? textEncoder().encode(content) : content,
    ]),
  )

/** Reads written files as a user would: with the first camera's size if, and only if, they need one. */
const readBack = (
  format: LoadedFormat,
  files: Encoded['files'],
  original: CameraFile,
  { rotationOrder }: EncodeOptions,
) =>
  E.flatMap(recogniseAmongFew([format], toInputFiles(files), format.id), (match) => {
    const unaided = readMatch(match, { rotationOrder })
    const needsSize = E.isLeft(unaided) && unaided.left.code === 'needs-size'
    const back = needsSize ? readMatch(match, { rotationOrder, size: original.cameras[0]!.camera.size }) : unaided
    if (E.isRight(back)) return E.right({ back: back.right, needsSize })
    const { code, faults } = back.left
    return refuseCall(
      code === 'too-large' ? code : 'cannot-hold',
      `${format.id} cannot hold these cameras: ${showFault(faults[0]!)}`,
    )
  })

const trialOf =
  (format: LoadedFormat, options: EncodeOptions): Trial =>
  (sample) =>
    E.flatMap(format.encode(sample, options), (output) => {
      const files = toBytes(output, options.name)
      return E.as(readBack(format, files, sample, options), files)
    })

const inOrder = (back: CameraFile, { order }: Output): CameraFile =>
  order ? select({ cameras: [...order.keys()].sort((a, b) => order[a]! - order[b]!) })(back) : back

/** What was written, and what that holds when it is read back. */
export interface Writing {
  readonly encoded: Encoded
  readonly back: CameraFile
}

/** Writes a file in a format, and measures what that loses. */
export const write = (
  format: LoadedFormat,
  given: CameraFile,
  options: EncodeOptions,
): E.Either<FormatError, Writing> => {
  const checked = checkRequest(format, given, options)
  if (E.isLeft(checked)) return checked
  const named = namedFor(format.id, given, options.imagesFolder)
  const { file, losses: stale } = withoutStale(named.file)
  const held = select({ cameras: [...file.cameras.keys()].slice(0, format.maxCameras) })(file)
  const fits = format.checkSize?.(format.id, trialOf(format, options), held) ?? E.right(undefined)
  const encoded = E.flatMap(fits, () => format.encode(held, options))
  if (E.isLeft(encoded)) return encoded
  const output = encoded.right
  const files = toBytes(output, options.name)
  const warnings = [...named.warnings, ...(output.warnings ?? [])]
  return E.flatMap(readBack(format, files, file, options), ({ back: read, needsSize }) => {
    const back = output.restore?.(read) ?? read
    const meant = select({ cameras: output.order })(file)
    const measured = lossesBetween(meant, back, {
      needsSize,
      isForTraining: output.isForTraining,
      shiftMeter: format.shiftMeter,
    })
    const losses = [...measured, ...stale, ...(output.losses ?? [])]
    return E.right({
      encoded: { files, losses, ...(warnings.length > 0 && { warnings }) },
      back: inOrder(back, output),
    })
  })
}
