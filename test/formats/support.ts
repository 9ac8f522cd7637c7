import { readFileSync } from 'node:fs'
import * as E from 'fp-ts/lib/Either.js'
import { CameraFile, type FormatError, type NamedCamera } from '../../src/formats/index.js'
import { right } from '../support.js'

export { right }

/** The error of a result that must have failed. */
export const errorOf = (result: E.Either<FormatError, unknown>): FormatError => {
  if (E.isRight(result)) throw new Error('expected a failure, but got a value')
  return result.left
}

export const messageOf = (result: E.Either<FormatError, unknown>): string => errorOf(result).message

export const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text)
export const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes)

/** A camera file of these cameras, which need no names. */
export const fileOf = (
  cameras: readonly (NamedCamera | NamedCamera['camera'])[],
  more = {},
): CameraFile.CameraFile => ({
  format: 'alidade-json',
  cameras: cameras.map((camera) => ('kind' in camera ? { name: '', camera } : camera)),
  unread: [],
  warnings: [],
  ...more,
})

export const satellitePath = new URL('../../examples/satellite.RPB', import.meta.url).pathname
export const satellite = right(CameraFile.decode(readFileSync(satellitePath)))

/** The first file that a format writes. */
export const written = (format: string, file = satellite, variant?: string): Uint8Array =>
  Object.values(right(CameraFile.encode(format, { variant })(file)).files)[0]

export const writable = CameraFile.formats.filter(({ isReadOnly }) => !isReadOnly)

/** Every format that is written, in every variant. */
export const targets = writable.flatMap((format) =>
  (format.variants ?? [undefined]).map((variant) => ({
    ...format,
    variant,
    label: [format.id, variant].join(' ').trim(),
  })),
)
