// A log holds poses and no lens. Each pose is of the camera itself, in our axes, unless a rig says where the camera sits.
import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { readTumRow, tumTable, type Row, type Rows } from '../../../codec/dialects/poseRows.js'
import * as Rigid from '../../../motion/Rigid.js'
import { firstRowsOf } from '../../../table/log/lines.js'
import type { LogLayout } from '../../../table/log/read.js'
import type { Contents } from '../../format.js'
import type { FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { madeUp, noteIf } from '../../io/input/notes.js'
import { timeFrom } from '../../model/time.js'
import type { CameraFile, DecodeOptions, NamedCamera } from '../../model/types.js'
import { withPose } from '../../shared/cameras.js'
import { cameraFor } from '../../shared/intrinsics.js'
import { logRowsOf, LOST_POSE } from '../../shared/logRows.js'
import { warnOfOpenLastLine } from '../../syntax/lastLine.js'
import { headOf } from '../../syntax/text.js'
import { inFile } from '../../syntax/validate.js'

export interface Entry {
  readonly pose: Rigid.Rigid
  /** Its time as a decimal, with every digit that the file has. */
  readonly seconds?: string
  readonly id?: number
}

/** The entries of a log, before they are read. A caller keeps of each only what it needs, since a log may be long. */
export interface Entries {
  readonly length: number
  readonly map: <A>(keep: (entry: Entry, index: number) => A) => E.Either<FormatError, readonly A[]>
  readonly unread: readonly string[]
}

/** A row of TUM's eight columns. */
export const readTimedRow = (row: Row): t.Validation<Entry> =>
  E.map(({ pose }: Entry) => ({ pose, seconds: row.decimals[0] }))(readTumRow(row))

/** The note `what`, if the rows hold more than a time and a pose. */
export const unreadColumns = (file: InputFile, what: string): readonly string[] =>
  noteIf((firstRowsOf(headOf(file))[0]?.length ?? 0) > tumTable.width, what)

/** A row with a NaN in it is kept as a lost pose. */
export const entriesIn = (
  file: InputFile,
  table: LogLayout,
  readRow: (row: Row) => t.Validation<Entry>,
  unread: readonly string[] = [],
): E.Either<FormatError, Entries> => {
  const entryOf = (row: Row): t.Validation<Entry> =>
    row.numbers.some(Number.isNaN) ? E.right({ pose: LOST_POSE }) : readRow(row)
  return E.map(({ length, read }: Rows): Entries => ({
    length,
    map: (keep) =>
      inFile(
        file,
        read((row, i) => E.map((entry: Entry) => keep(entry, i))(entryOf(row))),
      ),
    unread,
  }))(logRowsOf(file, table))
}

interface Log {
  /** The camera's pose in the frame that the log follows, if that is not its own. */
  readonly mountOf?: (rig: CameraFile) => Rigid.Rigid | undefined
  /** Whether the format's poses are those of no camera. */
  readonly isOfBody?: boolean
}

/** The camera at each pose. */
export const toContents = (
  file: InputFile,
  { map, unread }: Entries,
  { intrinsics }: DecodeOptions,
  { mountOf, isOfBody = false }: Log = {},
): E.Either<FormatError, Contents> => {
  const found = cameraFor(file, { intrinsics }, 'a log')
  if (E.isLeft(found)) return found
  const { camera, warnings } = found.right
  const mount = intrinsics && mountOf?.(intrinsics)
  const isIgnored = !mount && intrinsics !== undefined && (isOfBody || intrinsics.cameras[0]!.mount !== undefined)
  const cameraOf = ({ pose, seconds, id }: Entry): NamedCamera => ({
    name: '',
    camera: withPose(camera, mount ? Rigid.multiply(pose, mount) : pose),
    ...(seconds !== undefined && timeFrom(seconds)),
    ...(id !== undefined && { id }),
  })
  return E.map((cameras: readonly NamedCamera[]) => ({
    cameras,
    unread,
    warnings: [
      ...warnings,
      ...noteIf(isIgnored, "the poses are taken to be the camera's own, and not those of its rig"),
      ...warnOfOpenLastLine(file),
    ],
  }))(map(cameraOf))
}

/** The time of each camera, or else its place in the file. */
export const timesOf = ({
  cameras,
}: CameraFile): { readonly times: readonly { readonly time: number }[]; readonly warnings: readonly string[] } => {
  const isTimed = cameras.every(({ time }) => Number.isFinite(time))
  const times = cameras.map(({ time, nanoseconds }, i) => (isTimed ? { time: time!, nanoseconds } : { time: i }))
  const isOrdered = times.every(({ time }, i) => i === 0 || time > times[i - 1]!.time)
  return {
    times,
    warnings: [
      ...noteIf(!isTimed, madeUp('the times 0, 1, 2 and so on')),
      ...noteIf(!isOrdered, 'the times do not rise, as readers of a log expect'),
    ],
  }
}
