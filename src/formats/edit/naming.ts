// Edits that give cameras the names of their images, which a log of poses does not hold.
import * as E from 'fp-ts/lib/Either.js'
import * as Rigid from '../../motion/Rigid.js'
import { byNumberedName, count, quote } from '../../text/wording.js'
import { baseName } from '../compare/matching.js'
import { refuseCall, type FormatError } from '../io/input/faults.js'
import { noteIf } from '../io/input/notes.js'
import { mapPose } from '../model/poses.js'
import { timeFrom } from '../model/time.js'
import type { CameraFile, NamedCamera } from '../model/types.js'
import { pickAt, rename } from './cameras.js'

interface Image {
  readonly name: string
  /** The time as a decimal of seconds. */
  readonly seconds: string
}

/** The number in a name, if it can be a time: one with a fraction, or too large to count frames. */
const stampOf = (name: string): string | undefined => /^\D*?(\d+\.\d+|0*[1-9]\d{8,})\D*$/.exec(baseName(name))?.[1]

/** The images in order of time, in that unit from seconds to nanoseconds in which most lie within these times. */
const timed = (names: readonly string[], from: number, to: number): readonly Image[] | undefined => {
  const stamps = names.map(stampOf)
  if (stamps.includes(undefined)) return undefined
  const countOf = (images: readonly Image[]): number =>
    images.filter(({ seconds }) => Number(seconds) >= from - SAME_TIME && Number(seconds) <= to + SAME_TIME).length
  const [best] = [0, 3, 6, 9]
    .map((digits) => names.map((name, i) => ({ name, seconds: `${stamps[i]!}e-${digits}` })))
    .sort((a, b) => countOf(b) - countOf(a))
  return countOf(best!) > 0 ? best!.sort((a, b) => Number(a.seconds) - Number(b.seconds)) : undefined
}

/** In seconds: what rounding a time to milliseconds leaves. */
const SAME_TIME = 0.00101
/** In seconds. Between poses that are farther apart, such as keyframes, the way is not known. */
const WIDEST_GAP = 0.0501

const poseOf = ({ camera }: NamedCamera): Rigid.Rigid => (camera.kind === 'rpc' ? Rigid.identity : camera.cameraToWorld)

const byTime = (file: CameraFile, images: readonly Image[]): E.Either<FormatError, CameraFile> => {
  const { cameras } = file
  const order = [...cameras.keys()].sort((a, b) => cameras[a]!.time! - cameras[b]!.time!)
  // Observations and rigs belong to the very pose that they were found with.
  const isLog = !file.observations && !file.rigFrames
  let next = 0
  const found = images.flatMap(({ name, seconds }): { index: number; named: NamedCamera; isBetween?: true }[] => {
    const time = Number(seconds)
    while (next < order.length - 1 && cameras[order[next]!]!.time! < time) next++
    const [i, j] = [order[Math.max(0, next - 1)]!, order[next]!]
    const [before, after] = [cameras[i]!, cameras[j]!]
    const index = Math.abs(time - before.time!) < Math.abs(after.time! - time) ? i : j
    if (Math.abs(cameras[index]!.time! - time) <= SAME_TIME) return [{ index, named: { ...cameras[index]!, name } }]
    const gap = after.time! - before.time!
    if (!isLog || gap > WIDEST_GAP || time < before.time! || time > after.time!) return []
    const pose = Rigid.interpolate(poseOf(before), poseOf(after), (time - before.time!) / gap)
    const { calibration, camera } = cameras[index]!
    const named = {
      name,
      camera: mapPose(camera, () => pose),
      ...timeFrom(seconds),
      ...(calibration && { calibration }),
    }
    return [{ index, named, isBetween: true }]
  })
  if (found.length === 0)
    return refuseCall('unpaired', 'the names of the images are times, but no pose has one of those times')
  const exact = found.filter(({ isBetween }) => !isBetween)
  const twice = exact.find(({ index }, i) => index === exact[i - 1]?.index)
  if (twice)
    return refuseCall('unpaired', `${quote(twice.named.name)} has the time of another image; pass those of one camera`)
  const [between, unused] = [found.length - exact.length, cameras.length - exact.length]
  const warnings = [
    ...file.warnings,
    ...noteIf(between > 0, `interpolated the pose of ${count(between, 'image')} between two of the log`),
    ...noteIf(unused > 0 && between === 0, `left out ${count(unused, 'pose')} with no image at that time`),
    ...noteIf(
      found.length < images.length,
      `found no pose at the time of ${count(images.length - found.length, 'image')}`,
    ),
  ]
  const picked = pickAt(found.map(({ index }) => index))(file)
  return E.right({ ...picked, cameras: found.map(({ named }) => named), warnings })
}

/**
 * Gives the cameras the names of these images. Names that are times on the file's clock go with the pose at that time, which is
 * interpolated in a dense log. Others go in natural order, with `9.png` before `10.png`, and must be as many as the cameras.
 */
export const nameImages =
  (names: readonly string[]) =>
  (file: CameraFile): E.Either<FormatError, CameraFile> => {
    const times = file.cameras.map(({ time }) => time ?? NaN)
    const images = timed(
      names,
      times.reduce((a, b) => Math.min(a, b), Infinity),
      times.reduce((a, b) => Math.max(a, b), -Infinity),
    )
    if (images) return byTime(file, images)
    if (names.length !== times.length) {
      const counts = `there are ${count(times.length, 'camera')}, but ${count(names.length, 'image')}`
      return refuseCall(
        'unpaired',
        `${counts}, whose names are not times on the cameras' clock; pass one image for each camera`,
      )
    }
    // Natural order would put 1.5 before 1.25.
    const sorted = timed(names, 0, Infinity)?.map(({ name }) => name) ?? names.toSorted(byNumberedName)
    return E.right(rename((_, i) => sorted[i]!)(file))
  }

/** Where a pattern has its number, as ffmpeg writes it: `%d`, or `%05d` for five digits. */
export const NUMBER_MARK = /%(0\d\d?)?d/

/**
 * Names the cameras as the frames of a video, by a pattern such as `frame_%05d.png`. The first camera gets the number `first`,
 * which is 1 for ffmpeg. Where the cameras have rising ids, those number the frames, so a frame with no pose is passed over.
 */
export const numberImages =
  (pattern: string, first: number) =>
  (file: CameraFile): E.Either<FormatError, CameraFile> => {
    const [before, digits = '', after, ...rest] = pattern.split(NUMBER_MARK)
    if (after === undefined || rest.length > 0)
      return refuseCall('bad-argument', `the pattern ${quote(pattern)} must have one %d, or one such as %05d`)
    if (!Number.isSafeInteger(first) || first < 0)
      return refuseCall('bad-argument', `the first number is ${first}, but must be a whole number from 0`)
    const ids = file.cameras.map(({ id }) => id ?? NaN)
    const isNumbered = ids.every((id, i) => id > (ids[i - 1] ?? -Infinity))
    const numberOf = (i: number): string => String(first + (isNumbered ? ids[i]! - ids[0]! : i))
    return E.right(rename((_, i) => before! + numberOf(i).padStart(Number(digits), '0') + after)(file))
  }
