// What becomes of each part of a `CameraFile` when the file is stored, edited or written as another format.
// There is a table for each of these, so that a page which only reads and writes one format bundles only `parts`.
import { printable } from '../../../text/wording.js'
import type { CameraFile } from '../types.js'
import { cameras, editsOfCameras } from './cameras.js'
import { controlPoints, editsOfControlPoints } from './controlPoints.js'
import { editsOfGeoreference, georeference } from './georeference.js'
import { editsOfObservations, observations } from './observations.js'
import { same, type Part, type PartEdits } from './part.js'
import { editsOfPoints, points } from './points.js'
import { editsOfRigFrames, editsOfRigs, rigFrames, rigs } from './rigs.js'

/** The name of a part. `format` is none: it says where the parts came from. */
export type PartName = Exclude<keyof CameraFile, 'format'>

/** The value of each part, where a file has it. */
export type PartValues = Required<Pick<CameraFile, PartName>>

/** The type of the table, which makes the compiler ask for a row for every field of `CameraFile`. */
export type Parts = { readonly [Name in PartName]: Part<PartValues[Name]> }

export const parts: Parts = {
  unread: {
    selected: same,
    lost: (unread) =>
      unread.map((what) => ({
        message: `not read from the source, so not written: ${printable(what)}`,
        pixels: 0,
        dropped: 1,
      })),
  },
  warnings: { selected: same, lost: () => [] },
  georeference,
  rigs,
  rigFrames,
  cameras,
  controlPoints,
  observations,
  points,
}

const joinNotes = (first: readonly string[] = [], second: readonly string[] = []): readonly string[] => [
  ...new Set([...first, ...second]),
]

export const edits: { readonly [Name in PartName]: PartEdits<PartValues[Name]> } = {
  unread: { moved: same, resampled: same, joined: joinNotes },
  warnings: {
    moved: (warnings, _, { cameras }) =>
      cameras.some(({ camera }) => camera.kind === 'rpc')
        ? [...warnings, 'an RPC is fixed to the Earth, and was not moved']
        : warnings,
    resampled: same,
    joined: joinNotes,
  },
  georeference: editsOfGeoreference,
  rigs: editsOfRigs,
  rigFrames: editsOfRigFrames,
  cameras: editsOfCameras,
  controlPoints: editsOfControlPoints,
  observations: editsOfObservations,
  points: editsOfPoints,
}

const names = Object.keys(parts) as readonly PartName[]

/** What `visit` gives for each part that a file has. */
export const eachPart = <B>(
  file: Partial<PartValues>,
  visit: <Name extends PartName>(row: Parts[Name], part: PartValues[Name], name: Name) => B,
): readonly B[] => names.flatMap((name) => (file[name] === undefined ? [] : [visit(parts[name], file[name], name)]))

/** Why the parts of a file do not fit each other, if they do not. */
export const faultOfParts = (file: CameraFile): string | undefined =>
  eachPart(file, (row, part) => row.fault?.(part, file)).findLast((fault) => fault !== undefined)
