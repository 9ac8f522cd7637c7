import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import { quote } from '../../text/wording.js'
import { toFile, type LoadedFormat } from '../format.js'
import { select } from '../model/edit.js'
import { faultOfParts } from '../model/parts/index.js'
import { areOrdinals } from '../model/parts/part.js'
import type { CameraFile, DecodeOptions, NamedCamera } from '../model/types.js'
import { checkNames } from '../syntax/encodedNames.js'
import { optionAdvice, type Note } from './input/advice.js'
import { refuse, refuseCall, withAdvice, type FormatError } from './input/faults.js'
import { checkInput, toInputFiles, type Input, type InputFile } from './input/inputFile.js'
import { noteIf, skipped } from './input/notes.js'
import type { Match } from './recognition.js'
import { checkFinished } from './unfinished.js'

/** Turns an exception into a failure: a caller's `ByteSource` may throw, and so may an engine that is out of memory. */
export const guarded = <A>(name: string, run: () => E.Either<FormatError, A>): E.Either<FormatError, A> => {
  try {
    return run()
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error)
    return refuse({ name }, '', `stopped by an exception: ${cause}`, 'io-failed')
  }
}

/** Whether an image can have this size. */
export const isSize = (size: readonly number[]): boolean =>
  size.length === 2 && size.every((n) => Number.isSafeInteger(n) && n > 0)

/** It skips the parts that are the very same in `sound`, as most of a camera's are in the one before it. */
const isFiniteThroughout = (value: unknown, sound?: unknown): boolean => {
  if (typeof value !== 'object' || value === null) return typeof value !== 'number' || Number.isFinite(value)
  if (value === sound) return true
  if (Array.isArray(value)) return value.every((part) => Number.isFinite(part) || isFiniteThroughout(part))
  const [parts, others] = [value, sound] as [Record<string, unknown>, Record<string, unknown> | undefined]
  for (const key in parts) if (!isFiniteThroughout(parts[key], others?.[key])) return false
  return true
}

/** For a caller who declined them, whether or not the reader could skip them. */
const withoutObservations = ({ observations, points, ...rest }: CameraFile): CameraFile => ({
  ...rest,
  ...(points && { points: { positions: points.positions, colours: points.colours } }),
  unread: [
    ...rest.unread,
    ...noteIf(observations !== undefined, 'the observations of the points'),
    ...noteIf(!areOrdinals(points?.ids ?? []) || points?.errors !== undefined, 'the ids and errors of the points'),
  ],
})

const isLost = ({ camera }: NamedCamera): boolean =>
  camera.kind !== 'rpc' &&
  !(camera.cameraToWorld.rotation.every(Number.isFinite) && camera.cameraToWorld.translation.every(Number.isFinite))

/** The file without the cameras whose pose is NaN or infinite, as programs write one that they lost. */
const withoutLost = (file: CameraFile): CameraFile => {
  const labels = file.cameras.flatMap((named, i) => (isLost(named) ? [named.name ? quote(named.name) : String(i)] : []))
  if (labels.length === 0) return file
  const kept = select({ cameras: file.cameras.flatMap((named, i) => (isLost(named) ? [] : [i])) })(file)
  return toFile(file.format, { ...kept, warnings: [...kept.warnings, ...skipped(labels, 'with no finite pose')] })
}

/** What no reader need check for itself. */
const settle = (input: InputFile, found: CameraFile): E.Either<FormatError, CameraFile> => {
  if (found.cameras.length === 0) return refuse(input, '', 'the file holds no camera')
  const misfit = faultOfParts(found)
  if (misfit !== undefined) return refuse(input, '', misfit)
  const names = checkNames(input, found)
  if (E.isLeft(names)) return names
  const file = withoutLost(found)
  if (file.cameras.length === 0) return refuse(input, 'camera 0', 'its pose is not finite, nor is that of any other')
  // Finite numbers can still overflow on their way into a camera, as a field of view of 1e-320 does.
  const overflowed = file.cameras.findIndex(
    ({ camera, depthRange }, i, all) =>
      !isFiniteThroughout(camera, all[i - 1]?.camera) || !isFiniteThroughout(depthRange),
  )
  if (overflowed === -1 && isFiniteThroughout([file.rigs, file.rigFrames, file.georeference])) return E.right(file)
  const place = overflowed === -1 ? '' : `camera ${overflowed}`
  return refuse(input, place, 'its numbers are too large or too small to compute with')
}

/** Reads a file as the format that it was matched with. */
export const readMatch = (
  { format, file, warnings, gathered = [file], image }: Match<LoadedFormat>,
  options: DecodeOptions,
  advice = optionAdvice,
): E.Either<FormatError, CameraFile> => {
  const { size, observations = true, ignoring = [] } = options
  if (size && !isSize(size))
    return refuseCall('bad-argument', `the size is ${size.join('x')}, but must be two whole numbers from 1`)
  const finished = checkFinished(file)
  if (E.isLeft(finished)) return finished
  const withSize = (named: NamedCamera): NamedCamera =>
    size && named.camera.kind === 'rpc' && !named.camera.size ? { ...named, camera: { ...named.camera, size } } : named
  const matters = (note: Note): boolean => typeof note === 'string' || !note.about || !ignoring.includes(note.about)
  const result = pipe(
    format.decode(file, { ...options, observations }, gathered),
    E.flatMap((contents) =>
      image && format.sidecars ? format.sidecars.ofImage(image, file, contents) : E.right(contents),
    ),
    E.flatMap((found) =>
      settle(file, toFile(format.id, { ...found, warnings: found.warnings?.filter(matters) }, advice)),
    ),
    E.map((whole) => (observations ? whole : withoutObservations(whole))),
    E.map((read) => ({
      ...read,
      cameras: size ? read.cameras.map(withSize) : read.cameras,
      warnings: [...warnings, ...read.warnings],
    })),
  )
  return E.mapLeft((error: FormatError) => withAdvice(advice)({ ...error, format: format.id }))(result)
}

/** Reads an input as the format that `recognise` finds for its files. It never throws. */
export const readInput = (
  recognise: (files: readonly InputFile[]) => E.Either<FormatError, Match<LoadedFormat>>,
  input: Input,
  options: DecodeOptions,
  advice = optionAdvice,
): E.Either<FormatError, CameraFile> =>
  guarded('', () => {
    const checked = checkInput(input)
    if (E.isLeft(checked)) return checked
    const match = recognise(toInputFiles(input))
    return E.isLeft(match) ? E.left(withAdvice(advice)(match.left)) : readMatch(match.right, options, advice)
  })
