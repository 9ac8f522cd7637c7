import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import type * as t from 'io-ts'
import * as Mat3 from '../../algebra/Mat3.js'
import * as Quat from '../../algebra/Quat.js'
import * as Rigid from '../../motion/Rigid.js'
import * as Trajectory from '../../motion/Trajectory.js'
import { printNumber } from '../../text/number.js'
import { fail } from '../description/faults.js'
import { textCodecOf } from '../media/codec.js'
import { toRotation } from '../values/invariants.js'
import { trajectory } from '../values/motion.js'
import { readTable, type Row } from './table.js'

/** Settings for TUM files. The file holds no options of the trajectory, so it gets these. */
export interface TumOptions extends Trajectory.Options {
  /** What becomes of a line with the time of the one before: it is refused unless this is `'keepLast'`. */
  readonly repeatedTimes?: 'refuse' | 'keepLast'
}

/** Settings for KITTI files. The file holds no options of the trajectory, so it gets these. */
export interface KittiOptions extends Trajectory.Options {
  /** One for each pose, as in the sequence's `times.txt`: 0, 1, 2… unless given. */
  readonly times?: readonly number[]
}

/** Allows for rotations printed with three decimals, but not for columns in another order. */
const SLACK = 1e-2

const printLines = (
  value: Trajectory.Trajectory,
  numbersOf: (sample: Trajectory.Sample) => readonly number[],
): string =>
  Trajectory.toSamples(value)
    .map((sample) => `${numbersOf(sample).map(printNumber).join(' ')}\n`)
    .join('')

const toTrajectory = (
  samples: readonly Trajectory.Sample[],
  options: Trajectory.Options,
  context: t.Context,
): t.Validation<Trajectory.Trajectory> => {
  const result = Trajectory.fromSamples(samples, options)
  return O.isSome(result)
    ? E.right(result.value)
    : fail(samples, context, 'each time must be later than the one before')
}

const TUM_HEADER = 'timestamp tx ty tz qx qy qz qw'

const tumTable = {
  layout: `8 numbers (${TUM_HEADER})`,
  width: 8,
  columns: [/^(t|time.*)$/i, /^[tp]?_?x$/i, /^[tp]?_?y$/i, /^[tp]?_?z$/i, /^q_?x$/i, /^q_?y$/i, /^q_?z$/i, /^q_?w$/i],
}

const readTumRow = ({ numbers, context }: Row): t.Validation<Trajectory.Sample> => {
  const q = numbers.slice(4) as readonly number[] as Quat.Quat
  const rotation = toRotation(q)
  return E.isRight(rotation) && Math.abs(Quat.length(q) - 1) <= SLACK
    ? E.right({
        time: numbers[0]!,
        pose: { rotation: rotation.right, translation: [numbers[1]!, numbers[2]!, numbers[3]!] },
      })
    : fail(q, context, `found length ${Quat.length(q)}, but expected a quaternion of length 1`)
}

/** A TUM RGB-D pose file: `timestamp tx ty tz qx qy qz qw` on each line. Times and poses keep every bit. */
export const tumText = (options: TumOptions = {}): t.Type<Trajectory.Trajectory, string> => {
  const decode = (text: string, context: t.Context): t.Validation<Trajectory.Trajectory> => {
    let latest = -Infinity
    const samples = readTable(text, context, tumTable, (row) => {
      const [time, before] = [row.numbers[0]!, latest]
      latest = time
      if (time > before || (time === before && options.repeatedTimes === 'keepLast')) return readTumRow(row)
      const cause =
        time < before ? `is before ${before}` : "is repeated; to allow that, set repeatedTimes to 'keepLast'"
      return fail(time, row.context, `the time ${time} ${cause}`)
    })
    return E.flatMap(samples, (all) =>
      toTrajectory(
        all.filter(({ time }, i) => time !== all[i + 1]?.time),
        options,
        context,
      ),
    )
  }
  const encode = (value: Trajectory.Trajectory): string =>
    `# ${TUM_HEADER}\n${printLines(value, ({ time, pose }) => [time, ...pose.translation, ...pose.rotation])}`
  return textCodecOf('TUM poses', trajectory, decode, encode)
}

const kittiTable = { layout: '12 numbers (a 3×4 matrix, row by row)', width: 12 }

const readKittiRow = ({ numbers, context }: Row): t.Validation<Rigid.Rigid> => {
  const column = (i: number) => [numbers[i]!, numbers[i + 4]!, numbers[i + 8]!] as const
  const matrix = Mat3.fromColumns(column(0), column(1), column(2))
  const rotation = Quat.fromMat3(matrix)
  return O.isSome(rotation) && Mat3.isClose(SLACK)(matrix, Quat.toMat3(rotation.value))
    ? E.right({ rotation: rotation.value, translation: column(3) })
    : fail(matrix, context, `the left 3×3 is not a rotation; its determinant is ${Mat3.determinant(matrix)}`)
}

/**
 * A KITTI odometry pose file: a 3×4 matrix on each line, row by row. It holds no times. Translations keep every bit;
 * a rotation passes through its matrix, and comes back to rounding with w not negative.
 */
export const kittiText = (options: KittiOptions = {}): t.Type<Trajectory.Trajectory, string> => {
  const { times } = options
  const decode = (text: string, context: t.Context): t.Validation<Trajectory.Trajectory> =>
    E.flatMap(readTable(text, context, kittiTable, readKittiRow), (poses) =>
      times && times.length !== poses.length
        ? fail(text, context, `there are ${poses.length} poses, but ${times.length} times were given`)
        : toTrajectory(
            poses.map((pose, i) => ({ time: times?.[i] ?? i, pose })),
            options,
            context,
          ),
    )
  const encode = (value: Trajectory.Trajectory): string =>
    printLines(value, ({ pose }) => {
      const m = Rigid.toMat4(pose)
      return [0, 1, 2].flatMap((row) => [m[row]!, m[row + 4]!, m[row + 8]!, m[row + 12]!])
    }) || '# no poses\n'
  return textCodecOf('KITTI poses', trajectory, decode, encode)
}
