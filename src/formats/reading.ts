import * as E from 'fp-ts/lib/Either.js'
import type { Format } from './format.js'
import { fail, refuse, type FormatError } from './io/error.js'
import type { CameraFile, DecodeOptions, NamedCamera } from './model.js'
import type { Match } from './recognition.js'

/** Turns an exception into a failure: a caller's `ByteSource` may throw, and so may an engine that is out of memory. */
export const guarded = <A>(name: string, run: () => E.Either<FormatError, A>): E.Either<FormatError, A> => {
  try {
    return run()
  } catch (error) {
    return refuse({ name }, '', `stopped by an exception: ${error instanceof Error ? error.message : String(error)}`)
  }
}

const isSize = (size: readonly number[]): boolean =>
  size.length === 2 && size.every((n) => Number.isSafeInteger(n) && n > 0)

/** Reads a file as the format that it was matched with. */
export const readMatch = (
  { format, file, warnings }: Match<Format>,
  options: DecodeOptions,
): E.Either<FormatError, CameraFile> => {
  const { size } = options
  if (size && !isSize(size)) return fail(`the size is ${size.join('x')}, but must be two whole numbers from 1`)
  const withSize = (named: NamedCamera): NamedCamera =>
    size && named.camera.kind === 'rpc' && !named.camera.size ? { ...named, camera: { ...named.camera, size } } : named
  const result = E.flatMap(format.decode(file, options), (contents) =>
    contents.cameras.length === 0
      ? refuse(file, '', 'the file holds no camera')
      : E.right({
          format: format.id,
          cameras: contents.cameras.map(withSize),
          ...(contents.points && { points: contents.points }),
          unread: contents.unread ?? [],
          warnings: [...warnings, ...(contents.warnings ?? [])],
        }),
  )
  return E.mapLeft((error: FormatError) => ({
    ...error,
    message: error.message.replace(/$/m, ` (read as ${format.id})`),
  }))(result)
}
