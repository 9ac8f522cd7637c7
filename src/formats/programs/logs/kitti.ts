// The poses are those of the rectified camera 0.
import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import type { Pinhole } from '../../../camera/types.js'
import { fail } from '../../../codec/description/faults.js'
import { kittiRowOf, kittiTable, readKittiRow, type Row } from '../../../codec/dialects/poseRows.js'
import { ticksPerSecond } from '../../../codec/dialects/times.js'
import * as Rigid from '../../../motion/Rigid.js'
import { firstRowsOf } from '../../../table/log/lines.js'
import type { LogLayout } from '../../../table/log/read.js'
import { parseDecimal } from '../../../text/number.js'
import { count } from '../../../text/wording.js'
import type { Format } from '../../format.js'
import type { FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import type { CameraFile } from '../../model/types.js'
import { wordsOf } from '../../syntax/lines.js'
import { printLines, printRow } from '../../syntax/print.js'
import { headOf } from '../../syntax/text.js'
import { entriesIn, toContents, type Entries, type Entry } from './log.js'
import { KITTI_WIDTHS } from './marks.js'

const fromCamera0 = ({ cameras: [named], rigs }: CameraFile): Rigid.Rigid | undefined => {
  const sensors = rigs?.length === 1 ? rigs[0]!.sensors : []
  const [first, own] = [sensors.find(({ name }) => name === 'cam0'), sensors[named?.mount?.sensor ?? -1]]
  return first?.sensorToRig && own?.sensorToRig && Rigid.multiply(Rigid.invert(first.sensorToRig), own.sensorToRig)
}

/** The matrix may have its fourth row, and before it may come the number of a frame, as in KITTI-360, or a time. */
const layoutOf = (file: InputFile): { readonly table: LogLayout; readonly read: (row: Row) => t.Validation<Entry> } => {
  const rows = firstRowsOf(headOf(file))
  const width = KITTI_WIDTHS.find((known) => known === rows[0]?.length) ?? kittiTable.width
  const lead = width % 4
  const isTimed = lead === 1 && rows.some(([first]) => !/^\d{1,7}(?:\.0*)?$/.test(first!))
  const description = width === kittiTable.width ? kittiTable.description : `${width} numbers, as in the first row`
  const read = ({ numbers, decimals, context }: Row): t.Validation<Entry> => {
    if (width >= 16 && numbers.slice(-4).join() !== '0,0,0,1')
      return fail(numbers, context, 'the last row of the 4×4 matrix must be 0 0 0 1')
    const first = isTimed || !Number.isInteger(numbers[0]) ? { seconds: decimals[0] } : { id: numbers[0]! }
    return E.map((pose: Rigid.Rigid) => ({ pose, ...(lead === 1 && first) }))(
      readKittiRow({ numbers: numbers.slice(lead), context }),
    )
  }
  return { table: { description, width, ...(isTimed && { ticksOf: ticksPerSecond(1) }) }, read }
}

const listsTimes = (file: InputFile, length: number): boolean => {
  const times = wordsOf(file)
  for (let i = 0; i < length; i++) if (!Number.isFinite(parseDecimal(times.next() ?? ''))) return false
  return times.next() === undefined
}

/** The entries with the times of a `times.txt` beside the file, if that has one for each. */
const withTimesBeside = (file: InputFile, entries: Entries): Entries => {
  const other = file.sibling('times.txt')
  if (!other) return entries
  if (!listsTimes(other, entries.length))
    return { ...entries, unread: [`times.txt, which does not list ${count(entries.length, 'time')}`] }
  const map: Entries['map'] = (keep) => {
    const times = wordsOf(other)
    return entries.map((entry, i) => keep({ seconds: times.next(), ...entry }, i))
  }
  return { ...entries, map }
}

export const entriesOf = (file: InputFile): E.Either<FormatError, Entries> => {
  const { table, read } = layoutOf(file)
  return E.map((entries: Entries) => withTimesBeside(file, entries))(entriesIn(file, table, read))
}

/** The poses of KITTI's odometry benchmark. */
export const format: Format<Pinhole> = {
  decode: (file, options) =>
    E.flatMap(entriesOf(file), (entries) => toContents(file, entries, options, { mountOf: fromCamera0 })),
  encode: ({ cameras }, { name = 'poses' }) =>
    E.right({
      files: { [`${name}.txt`]: printLines(cameras.map(({ camera }) => printRow(kittiRowOf(camera.cameraToWorld)))) },
    }),
}
