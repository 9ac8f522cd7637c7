// The poses are those of the rectified camera 0.
import * as E from 'fp-ts/lib/Either.js'
import type { Pinhole } from '../../../camera/types.js'
import { kittiRowOf, kittiTable, readKittiRow } from '../../../codec/dialects/poseRows.js'
import * as Rigid from '../../../motion/Rigid.js'
import { parseNumber, words } from '../../../text/number.js'
import { printLines, printRow } from '../../convert/print.js'
import type { Format } from '../../format.js'
import type { CameraFile } from '../../model/types.js'
import type { InputFile } from '../../read/inputFile.js'
import { readText } from '../../read/text.js'
import { readEntries, toContents } from './log.js'

const fromCamera0 = ({ format, cameras: [named], rigs }: CameraFile): Rigid.Rigid | undefined => {
  const sensors = format === 'kitti' ? (rigs?.[0]?.sensors ?? []) : []
  const [first, own] = [sensors.find(({ name }) => name === 'cam0'), sensors[named?.mount?.sensor ?? -1]]
  return first?.sensorToRig && own?.sensorToRig && Rigid.multiply(Rigid.invert(first.sensorToRig), own.sensorToRig)
}

/** Those of a `times.txt` beside the file, if it has one for each pose. */
const timesBeside = (file: InputFile, total: number): readonly number[] => {
  const other = file.sibling('times.txt')
  const times = words(other ? E.getOrElse(() => '')(readText(other)) : '').map(parseNumber)
  return times.length === total && times.every(Number.isFinite) ? times : []
}

/** The poses of KITTI's odometry benchmark. */
export const format: Format<Pinhole> = {
  decode: (file, options) =>
    E.flatMap(
      readEntries(file, kittiTable, (row) => E.map((pose: Rigid.Rigid) => ({ pose }))(readKittiRow(row))),
      (entries) => {
        const times = timesBeside(file, entries.length)
        return toContents(
          file,
          entries.map(({ pose }, i) => ({ pose, time: times[i] })),
          options,
          fromCamera0,
        )
      },
    ),
  encode: ({ cameras }, { name = 'poses' }) =>
    E.right({
      files: { [`${name}.txt`]: printLines(cameras.map(({ camera }) => printRow(kittiRowOf(camera.cameraToWorld)))) },
    }),
}
