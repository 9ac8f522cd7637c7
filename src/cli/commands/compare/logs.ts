import * as O from 'fp-ts/lib/Option.js'
import { toDegrees } from '../../../algebra/Scalar.js'
import { type PoseColumns, samplesOfLogs } from '../../../formats/compare/logs.js'
import { compareLogs, type PoseErrors } from '../../../motion/trajectoryError.js'
import type { Statistics } from '../../../numeric/statistics.js'
import { count } from '../../../text/wording.js'
import { BadData } from '../../failure.js'
import { print, printJson, type Streams } from '../../output/terminal.js'
import { aligned, showNumber, showSimilarity } from '../../output/wording.js'

export interface LogOptions {
  readonly align?: boolean
  readonly byOrder?: boolean
  readonly rigid?: boolean
  readonly maxTimeDifference?: number
  readonly json?: boolean
}

export interface Log {
  readonly path: string
  readonly poses: PoseColumns
}

const inDegrees = ({ distance, angle: { rms, mean, median, worst } }: PoseErrors) => ({
  distance,
  angleDegrees: { rms: toDegrees(rms), mean: toDegrees(mean), median: toDegrees(median), worst: toDegrees(worst) },
})

const rowOf = (title: string, { rms, mean, median, worst }: Statistics): string[] => [
  title,
  ...[rms, mean, median, worst].map(showNumber),
]

/** Runs `compare` for two logs of poses, of which the first is the reference. Logs without times are paired row by row. */
export const compareLogFiles = async (
  streams: Streams,
  logs: readonly [Log, Log],
  options: LogOptions,
): Promise<void> => {
  const [a, b] = logs
  const lengths = logs.map(({ poses }) => poses.times.length)
  const paired = samplesOfLogs(a.poses, b.poses, options.byOrder)
  if (!paired)
    throw new BadData(`${a.path} and ${b.path} have ${lengths.join(' and ')} poses, and cannot be paired without times`)
  const { isTimed, samples } = paired
  const { maxTimeDifference = 0.01 } = options
  const align = options.rigid ? 'rigid' : options.align ? 'similarity' : 'none'
  const found = compareLogs(...samples, { align, maxTimeDifference })
  if (O.isNone(found))
    throw new BadData(
      `${a.path} and ${b.path} have too few poses within ${maxTimeDifference} s of each other${align === 'none' ? '' : ', or those lie on one line'}; --max-time-difference allows more`,
    )
  const { pairs, alignment } = found.value
  const [absolute, relative] = [inDegrees(found.value.absolute), inDegrees(found.value.relative)]
  if (options.json) return printJson(streams, { pairs, absolute, relative, alignment })
  await print(streams, [
    `Paired ${count(pairs, 'pose')} ${isTimed ? 'by time' : 'row by row'}, of ${lengths.join(' and ')}.`,
    ...(align === 'none' ? [] : [`${b.path} was ${showSimilarity(alignment)}.`]),
    '',
    ...aligned([
      ['', 'rms', 'mean', 'median', 'worst'],
      rowOf('Absolute distance', absolute.distance),
      rowOf('Absolute angle (°)', absolute.angleDegrees),
      rowOf('Relative distance', relative.distance),
      rowOf('Relative angle (°)', relative.angleDegrees),
    ]),
  ])
}
