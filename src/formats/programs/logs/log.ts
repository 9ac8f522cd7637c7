// A log holds poses and no lens. Each pose is of the camera itself, in our axes, unless a rig says where the camera sits.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as Pinhole from '../../../camera/Pinhole.js'
import { readTable, type Row, type Table } from '../../../codec/dialects/table.js'
import * as Rigid from '../../../motion/Rigid.js'
import { madeUp, noteIf } from '../../convert/notes.js'
import type { Contents } from '../../format.js'
import type { CameraFile, DecodeOptions } from '../../model/types.js'
import { refuse, type FormatError } from '../../read/faults.js'
import type { InputFile } from '../../read/inputFile.js'
import { warnOfOpenLastLine } from '../../read/lastLine.js'
import { readText } from '../../read/text.js'
import { inFile } from '../../read/validate.js'

export interface Entry {
  readonly pose: Rigid.Rigid
  readonly time?: number | undefined
}

const LOST: Entry = { pose: Rigid.fromTranslation([NaN, NaN, NaN]) }

/** A row with a NaN in it is kept as a lost pose. */
export const readEntries = (
  file: InputFile,
  table: Table,
  readRow: (row: Row) => t.Validation<Entry>,
): E.Either<FormatError, readonly Entry[]> =>
  E.flatMap(readText(file), (text) =>
    inFile(
      file,
      readTable(text, [{ key: '', type: t.unknown }], { ...table, mayBeLost: true }, (row) =>
        row.numbers.some(Number.isNaN) ? E.right(LOST) : readRow(row),
      ),
    ),
  )

const STAND_IN = {
  cause: 'a log has no lens, so a camera of 640 × 480 pixels with a focal length of 500 stands in',
  code: 'needs-intrinsics',
} as const

/** The camera at each pose. `mountOf` gives its pose in the frame that the log follows, if that is not its own. */
export const toContents = (
  file: InputFile,
  entries: readonly Entry[],
  { intrinsics }: DecodeOptions,
  mountOf: (rig: CameraFile) => Rigid.Rigid | undefined = () => undefined,
): E.Either<FormatError, Contents> => {
  const camera = intrinsics ? intrinsics.cameras[0]?.camera : Pinhole.make({ size: [640, 480], focal: 500 })
  if (camera?.kind !== 'pinhole') return refuse(file, '', 'the intrinsics must start with a pinhole camera')
  const mount = intrinsics && mountOf(intrinsics)
  const isIgnored = !mount && intrinsics?.cameras[0]!.mount !== undefined
  return E.right({
    cameras: entries.map(({ pose, time }) => ({
      name: '',
      camera: { ...camera, cameraToWorld: mount ? Rigid.multiply(pose, mount) : pose },
      ...(time !== undefined && { time }),
    })),
    warnings: [
      ...noteIf(!intrinsics, STAND_IN),
      ...noteIf(isIgnored, "the poses are taken to be the camera's own, and not those of its rig"),
      ...warnOfOpenLastLine(file),
    ],
  })
}

/** The time of each camera, or else its place in the file. */
export const timesOf = ({
  cameras,
}: CameraFile): { readonly times: readonly number[]; readonly warnings: readonly string[] } => {
  const isTimed = cameras.every(({ time }) => time !== undefined)
  const times = cameras.map(({ time }, i) => (isTimed ? time! : i))
  const isOrdered = times.every((time, i) => i === 0 || time > times[i - 1]!)
  return {
    times,
    warnings: [
      ...noteIf(!isTimed, madeUp('the times 0, 1, 2 and so on')),
      ...noteIf(!isOrdered, 'the times do not rise, as readers of a log expect'),
    ],
  }
}
