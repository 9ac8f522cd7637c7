// What all three native formats store. Files of every past version must stay readable: to change the stored form, raise
// VERSION and keep this description for the old files.
import * as E from 'fp-ts/lib/Either.js'
import { refine } from '../../codec/describe/adapters.js'
import { float64Array, uint8Array } from '../../codec/describe/flat.js'
import { array } from '../../codec/describe/lists.js'
import { defaulted, optional, struct } from '../../codec/describe/records.js'
import { string } from '../../codec/describe/scalars.js'
import { camera } from '../../codec/values/camera.js'
import type { Output } from '../format.js'
import { count, fail, type FormatError, refuse } from '../io/error.js'
import { limits } from '../io/limits.js'
import type { Source } from '../io/source.js'
import type { CameraFile, Points } from '../model.js'

export const VERSION = 1

const points = /* @__PURE__ */ refine(
  ({ positions, colours }: Points) => positions.length === colours.length,
  ({ positions, colours }) =>
    `there are ${count(positions.length / 3, 'position')}, but ${count(colours.length / 3, 'colour')}`,
)(struct({ positions: float64Array(3), colours: uint8Array(3) }))

const notes = /* @__PURE__ */ defaulted(array(string), [])

export const fields = {
  unread: notes,
  warnings: notes,
  cameras: /* @__PURE__ */ array(struct({ name: defaulted(string, ''), camera })),
  points: /* @__PURE__ */ optional(points),
}

/** Comes before any other check, since a newer file may break every one of them. */
export const checkVersion = (file: Source, id: string, version: unknown): E.Either<FormatError, undefined> =>
  typeof version === 'number' && version > VERSION
    ? refuse(file, '', `this is ${id} version ${version}, but version ${VERSION} is the newest known; update alidade`)
    : E.right(undefined)

/** More could outgrow the longest string that an engine makes. */
const MOST_TEXT_POINTS = 4_000_000

/** A text file, unless it would be too large to read again. */
export const textOutput = (name: string, file: CameraFile, print: () => string): E.Either<FormatError, Output> => {
  const text = (file.points?.positions.length ?? 0) / 3 > MOST_TEXT_POINTS ? undefined : print()
  return text === undefined || text.length > limits.textBytes
    ? fail(`text holds at most ${MOST_TEXT_POINTS} points and ${limits.textBytes} bytes; write alidade-binary instead`)
    : E.right({ files: { [name]: text } })
}
