// A log that is read for its poses alone, with no camera made for each.
import * as E from 'fp-ts/lib/Either.js'
import { createColumns, type PoseColumns, setPose } from '../../../formats/compare/logs.js'
import { type Signature, toFile } from '../../../formats/format.js'
import { skipped } from '../../../formats/io/input/notes.js'
import type { Match } from '../../../formats/io/recognition.js'
import { checkFinished } from '../../../formats/io/unfinished.js'
import type { CameraFile } from '../../../formats/model/types.js'
import * as euroc from '../../../formats/programs/logs/euroc.js'
import * as kitti from '../../../formats/programs/logs/kitti.js'
import * as tum from '../../../formats/programs/logs/tum.js'
import { LOST_POSE } from '../../../formats/shared/logRows.js'
import { warnOfOpenLastLine } from '../../../formats/syntax/lastLine.js'

const READERS: Readonly<Record<string, typeof tum.entriesOf>> = {
  'euroc-trajectory': euroc.entriesOf,
  'kitti-trajectory': kitti.entriesOf,
  'tum-trajectory': tum.entriesOf,
}

const firstOf = ({ times, rotations, positions }: PoseColumns, length: number): PoseColumns => ({
  times: times.subarray(0, length),
  rotations: rotations.subarray(0, 4 * length),
  positions: positions.subarray(0, 3 * length),
})

/** A log as a file with `poses` in place of its cameras. Undefined for one that `readMatch` refuses, which says why. */
export const readLogPoses = ({
  format,
  file,
  warnings,
}: Match<Signature>): (CameraFile & { readonly poses: PoseColumns }) | undefined => {
  const entries = E.flatMap(checkFinished(file), () => READERS[format.id]!(file))
  if (E.isLeft(entries)) return undefined
  const [columns, lost] = [createColumns(entries.right.length), [] as string[]]
  const read = entries.right.map(({ pose, seconds }, i) => {
    if (pose === LOST_POSE) lost.push(String(i))
    else setPose(columns, i - lost.length, Number(seconds), pose)
  })
  const length = entries.right.length - lost.length
  if (E.isLeft(read) || length === 0) return undefined
  const notes = [...warnings, ...warnOfOpenLastLine(file), ...skipped(lost, 'with no finite pose')]
  return { ...toFile(format.id, { cameras: [], warnings: notes }), poses: firstOf(columns, length) }
}
