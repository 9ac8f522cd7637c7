import * as E from 'fp-ts/lib/Either.js'
import * as Quat from '../../../algebra/Quat.js'
import { toDegrees } from '../../../algebra/Scalar.js'
import * as Pinhole from '../../../camera/Pinhole.js'
import {
  compare,
  type CompareOptions,
  type Comparison,
  type Difference,
  type Pair,
  type PixelDifference,
} from '../../../formats/compare/index.js'
import { columnsOfLog, isLog, type PoseColumns } from '../../../formats/compare/logs.js'
import { readMatch } from '../../../formats/io/reading.js'
import { NEGLIGIBLE } from '../../../formats/loss/search.js'
import { DEPTHS } from '../../../formats/loss/posedShift.js'
import { select } from '../../../formats/model/edit.js'
import type { CameraFile } from '../../../formats/model/types.js'
import type { MatchReader } from '../../../node/files/cameraFile.js'
import { count, listed, quote } from '../../../text/wording.js'
import { chooseCameras } from '../../cameras/choosing.js'
import { lensRefusal, open, type ReadingOptions } from '../../cameras/reading.js'
import { BadCall, BadData, orThrow } from '../../failure.js'
import { print, printJson, type Streams } from '../../output/terminal.js'
import { aligned, section, showNumber as show, showSimilarity } from '../../output/wording.js'
import type { Log, LogOptions } from './logs.js'

interface CompareCommandOptions extends ReadingOptions, CompareOptions, LogOptions {}

/** A file cut down to the chosen cameras, and the index that each has in the whole file. */
interface Side {
  readonly path: string
  readonly file: CameraFile
  readonly indices: readonly number[]
}

/** Two logs are compared by their poses alone, so any lens will do. */
const ANY_LENS: CameraFile = {
  format: '',
  cameras: [{ name: '', camera: Pinhole.make({ size: [1, 1], focal: 1 }) }],
  unread: [],
  warnings: [],
}

/** The cameras of a long log would take several times the memory of its poses. */
const withPosesAlone: MatchReader = async (match, ...rest) => {
  const log = isLog({ format: match.format.id }) && (await import('./logPoses.js')).readLogPoses(match)
  return log ? E.right(log) : readMatch(match, ...rest)
}

/** A log is kept as cameras too only if they have a lens, which lets it be compared with a model. */
const openSide = async (
  streams: Streams,
  path: string,
  options: ReadingOptions,
): Promise<{ readonly side: Side | BadCall; readonly log?: Log }> => {
  const needsCameras = [options.intrinsics, options.camera, options.worldCrs, options.altitudes].some(
    (given) => given !== undefined,
  )
  const whole: CameraFile & { readonly poses?: PoseColumns } = await open(
    streams,
    path,
    options,
    ANY_LENS,
    needsCameras ? undefined : withPosesAlone,
  )
  const indices = chooseCameras(path, whole.cameras, whole.cameras.length > 1 ? options.camera : undefined)
  const side = { path, indices, file: select({ cameras: indices })(whole) }
  return isLog(whole)
    ? { side: lensRefusal(path, whole, options) ?? side, log: { path, poses: whole.poses ?? columnsOfLog(side.file) } }
    : { side }
}

const withLens = (side: Side | BadCall): Side => {
  if (side instanceof BadCall) throw side
  return side
}

const identify = ({ file, indices }: Side, i: number) => ({ index: indices[i]!, name: file.cameras[i]!.name })

const label = (side: Side, i: number): string => {
  const { index, name } = identify(side, i)
  return name === '' ? `camera ${index}` : quote(name)
}

const showPixels = (pixels: number): string => (pixels === Infinity ? 'out of view' : `${show(pixels)} px`)

/** Those of the pair whose calibrations differ most once turned, if any differ. */
const calibrationRows = (a: Side, pairs: readonly Pair[]): string[][] => {
  const differing = pairs.filter(({ calibration }) => calibration && calibration.asGiven.median > NEGLIGIBLE)
  if (differing.length === 0) return []
  const turnedOf = ({ calibration }: Pair): number => calibration!.turned.median
  const { indices, calibration } = differing.reduce((x, y) => (turnedOf(y) > turnedOf(x) ? y : x))
  const { asGiven, turned, turn } = calibration!
  const figures = ({ middle, median }: PixelDifference): string =>
    `${showPixels(middle)} at the middle of the image, median ${showPixels(median)}`
  return [
    ['Calibrations', `${figures(asGiven)}${pairs.length > 1 ? `, in ${label(a, indices[0])}` : ''}`],
    ['Once turned', `${figures(turned)} (by the ${show(toDegrees(Quat.angle(turn)))}° that the two imply)`],
  ]
}

const report = (sides: readonly [Side, Side], comparison: Comparison): string[] => {
  const { matchedBy, pairs, unmatched, worst, alignment, explanation } = comparison
  const [a, b] = sides
  const isRpc = a.file.cameras[pairs[0]!.indices[0]]!.camera.kind === 'rpc'
  const where = (measure: keyof Difference): string => {
    const { indices } = pairs.find((pair) => pair[measure] === worst[measure])!
    return pairs.length > 1 && show(worst[measure]) !== '0' && worst.pixels > NEGLIGIBLE
      ? `, in ${label(a, indices[0])}`
      : ''
  }
  const resized = pairs.filter(({ indices }) => {
    const [first, second] = [a.file.cameras[indices[0]]!.camera.size, b.file.cameras[indices[1]]!.camera.size]
    return first && second && first.join() !== second.join()
  })
  const table = aligned([
    ['Matched', `${count(pairs.length, 'camera')} by ${matchedBy}`],
    ...sides.flatMap((side, i) => {
      const names = unmatched[i]!.map((index) => label(side, index))
      return section('Unmatched', [
        names.length > 0 && `${names.length} in ${side.path}: ${listed(names, { most: 4 })}`,
      ])
    }),
    ...section('Image sizes', [resized.length > 0 && `differ for ${count(resized.length, 'camera')}`]),
    ...section('Aligned', [alignment && `${b.path} was ${showSimilarity(alignment)}`]),
    [
      'Worst pixel',
      `${showPixels(worst.pixels)}${where('pixels')}${isRpc ? '' : ` (at depths of ${listed(DEPTHS.map(String), { last: 'and' })})`}`,
    ],
    ['Worst angle', `${show(toDegrees(worst.angle))}°${where('angle')}${isRpc ? ' between rays' : ''}`],
    ['Worst distance', `${show(worst.distance)}${isRpc ? ' m on the ground' : ''}${where('distance')}`],
    ...calibrationRows(a, pairs),
    ...section('Explained by', explanation?.messages ?? []),
    ...section('With that undone', [explanation && showPixels(explanation.pixelsLeft)]),
  ])
  const agrees = worst.pixels <= NEGLIGIBLE && resized.length === 0
  return agrees ? [...table, '', `The matched cameras agree to ${NEGLIGIBLE} pixels.`] : table
}

const toJson = (sides: readonly [Side, Side], { pairs, unmatched, worst, ...rest }: Comparison): unknown => {
  const inDegrees = ({ pixels, angle, distance }: Difference) => ({ pixels, angleDegrees: toDegrees(angle), distance })
  return {
    worst: inDegrees(worst),
    ...rest,
    unmatched: { a: unmatched[0].map((i) => identify(sides[0], i)), b: unmatched[1].map((i) => identify(sides[1], i)) },
    pairs: pairs.map((pair) => ({
      a: identify(sides[0], pair.indices[0]),
      b: identify(sides[1], pair.indices[1]),
      ...inDegrees(pair),
      calibration: pair.calibration && {
        ...pair.calibration,
        turnDegrees: toDegrees(Quat.angle(pair.calibration.turn)),
      },
    })),
  }
}

/** Runs `compare`. */
export const run = async (streams: Streams, a: string, b: string, options: CompareCommandOptions): Promise<void> => {
  const [first, second] = [await openSide(streams, a, options), await openSide(streams, b, options)]
  if (first.log && second.log)
    return (await import('./logs.js')).compareLogFiles(streams, [first.log, second.log], options)
  const sides = [withLens(first.side), withLens(second.side)] as const
  if (options.rigid || options.maxTimeDifference !== undefined)
    throw new BadCall('--rigid and --max-time-difference are for two logs of poses')
  const compared = compare(sides[0].file, sides[1].file, options)
  if (E.isLeft(compared) && compared.left.code === 'unpaired')
    throw new BadData(
      `${compared.left.faults[0]!.cause}; pass --by-order if both are in the same order, or pick one with --camera`,
    )
  const comparison = orThrow(compared)
  await (options.json ? printJson(streams, toJson(sides, comparison)) : print(streams, report(sides, comparison)))
}
