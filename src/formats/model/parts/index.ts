// What becomes of each part of a `CameraFile` when the file is stored, edited or written as another format.
import { array } from '../../../codec/description/lists.js'
import { defaulted } from '../../../codec/description/records.js'
import { string } from '../../../codec/description/scalars.js'
import { printable } from '../../../text/wording.js'
import type { CameraFile } from '../types.js'
import { cameras } from './cameras.js'
import { georeference } from './georeference.js'
import { observations } from './observations.js'
import { same, type Part } from './part.js'
import { points } from './points.js'
import { rigFrames, rigs } from './rigs.js'

/** The name of a part. `format` is none: it says where the parts came from. */
export type PartName = Exclude<keyof CameraFile, 'format'>

/** The value of each part, where a file has it. */
export type PartValues = Required<Pick<CameraFile, PartName>>

/** The type of the table, which makes the compiler ask for a row for every field of `CameraFile`. */
export type Parts = { readonly [Name in PartName]: Part<PartValues[Name]> }

const notes = {
  stored: defaulted(array(string), []),
  moved: same,
  resampled: same,
  selected: same,
  joined: (first: readonly string[] = [], second: readonly string[] = []) => [...new Set([...first, ...second])],
}

/** In the order in which the parts are stored. */
export const parts = {
  unread: {
    ...notes,
    lost: (unread) =>
      unread.map((what) => ({
        message: `not read from the source, so not written: ${printable(what)}`,
        pixels: 0,
        dropped: 1,
      })),
  },
  warnings: {
    ...notes,
    moved: (warnings, _, { cameras }) =>
      cameras.some(({ camera }) => camera.kind === 'rpc')
        ? [...warnings, 'an RPC is fixed to the Earth, and was not moved']
        : warnings,
    lost: () => [],
  },
  georeference,
  rigs,
  rigFrames,
  cameras,
  observations,
  points,
} satisfies Parts

const names = Object.keys(parts) as readonly PartName[]

/** The description of each part, under its name. */
export const storedParts = Object.fromEntries(names.map((name) => [name, parts[name].stored])) as {
  readonly [Name in PartName]: (typeof parts)[Name]['stored']
}

/** What `visit` gives for each part that a file has. */
export const eachPart = <B>(
  file: Partial<PartValues>,
  visit: <Name extends PartName>(row: Parts[Name], part: PartValues[Name], name: Name) => B,
): readonly B[] => names.flatMap((name) => (file[name] === undefined ? [] : [visit(parts[name], file[name], name)]))

/** Why the parts of a file do not fit each other, if they do not. */
export const faultOfParts = (file: CameraFile): string | undefined =>
  eachPart(file, (row, part) => row.fault?.(part, file)).findLast((fault) => fault !== undefined)
