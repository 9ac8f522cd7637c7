import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import * as Trajectory from '../../motion/Trajectory.js'
import { printNumber } from '../../text/number.js'
import { fail } from '../description/faults.js'
import { textCodecOf } from '../media/codec.js'
import { trajectory } from '../values/motion.js'
import { readRows, kittiRowOf, kittiTable, readKittiRow, readTumRow, tumHeaderFor, tumTable } from './poseRows.js'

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
  return E.isRight(result) ? result : fail(samples, context, 'each time must be later than the one before')
}

/** A TUM RGB-D pose file: `timestamp tx ty tz qx qy qz qw` on each line, unless a header says otherwise. Times and poses keep every bit. */
export const tumText = (options: TumOptions = {}): t.Type<Trajectory.Trajectory, string> => {
  const decode = (text: string, context: t.Context): t.Validation<Trajectory.Trajectory> => {
    let latest = -Infinity
    const samples = readRows(text, context, tumTable, (row) => {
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
    `${tumHeaderFor(Trajectory.toSamples(value).map(({ time }) => time))}\n${printLines(value, ({ time, pose }) => [time, ...pose.translation, ...pose.rotation])}`
  return textCodecOf('TUM poses', trajectory, decode, encode)
}

/**
 * A KITTI odometry pose file: a 3×4 matrix on each line, row by row. It holds no times. Translations keep every bit;
 * a rotation passes through its matrix, and comes back to rounding with w not negative.
 */
export const kittiText = (options: KittiOptions = {}): t.Type<Trajectory.Trajectory, string> => {
  const { times } = options
  const decode = (text: string, context: t.Context): t.Validation<Trajectory.Trajectory> =>
    E.flatMap(readRows(text, context, kittiTable, readKittiRow), (poses) =>
      times && times.length !== poses.length
        ? fail(text, context, `there are ${poses.length} poses, but ${times.length} times were given`)
        : toTrajectory(
            poses.map((pose, i) => ({ time: times?.[i] ?? i, pose })),
            options,
            context,
          ),
    )
  const encode = (value: Trajectory.Trajectory): string =>
    printLines(value, ({ pose }) => kittiRowOf(pose)) || '# no poses\n'
  return textCodecOf('KITTI poses', trajectory, decode, encode)
}
