// What is known of each camera before it is calibrated.
import type { Pinhole, Size } from '../../../camera/types.js'
import type { CalibrationModel } from '../../../estimate/calibration/models.js'
import type { CalibrationCamera } from '../../../estimate/calibration/types.js'
import { atLine } from '../../../table/error.js'
import { count } from '../../../text/wording.js'
import { open } from '../../cameras/reading.js'
import { BadCall, BadData } from '../../failure.js'
import type { Streams } from '../../output/terminal.js'
import { tableRefusal, warnOfSkipped } from '../../tables/refusal.js'
import type { CameraViews } from './cameras.js'
import type { Corner, View } from './table.js'

export interface SettingOptions {
  readonly size?: readonly Size[]
  readonly model?: readonly CalibrationModel[]
  /** Each may be a list with commas. */
  readonly hold?: readonly string[]
  /** Paths of camera files. */
  readonly initial?: readonly string[]
  readonly skipBad?: boolean
}

export interface Member extends CalibrationCamera, CameraViews {}

/** The value of an option for each of so many cameras. */
const forEach = <A>(
  flag: string,
  given: readonly A[] | undefined,
  cameras: number,
): ((index: number) => A | undefined) => {
  if (given && given.length !== 1 && given.length !== cameras)
    throw new BadCall(
      `${flag} is given ${given.length} times for ${count(cameras, 'camera')}; give it once, or once for each`,
    )
  return (index) => given?.[index % given.length]
}

/** The cameras of the `--initial` files: by name if they have all the names, and otherwise in order. */
const initialsOf = async (
  streams: Streams,
  { initial: paths, size }: SettingOptions,
  names: readonly string[],
): Promise<readonly Pinhole[]> => {
  if (!paths) return []
  const all: (readonly [string, Pinhole])[] = []
  for (const [i, path] of paths.entries())
    for (const { name, camera } of (await open(streams, path, { size: size?.[i % size.length] })).cameras) {
      if (camera.kind !== 'pinhole')
        throw new BadData(`${path}: a calibration cannot start from a camera of the kind ${camera.kind}`)
      all.push([name, camera])
    }
  const named = new Map(all)
  if (names.every((name) => named.has(name))) return names.map((name) => named.get(name)!)
  if (all.length === names.length) return all.map(([, camera]) => camera)
  throw new BadCall(`--initial gives ${count(all.length, 'camera')}, but the corners are of ${names.length}`)
}

/** A refined corner may lie a little outside its image, by this share of it. */
const MARGIN = 0.02

/** The views without the corners that lie outside the image, if those are few and may be skipped. */
const withinImage = async (
  streams: Streams,
  views: readonly View[],
  size: Size,
  skipBad = false,
): Promise<readonly View[]> => {
  const isInside = ({ pixel }: Corner): boolean =>
    pixel.every((x, axis) => Math.abs(x / size[axis]! - 0.5) <= 0.5 + MARGIN)
  const faults = views.flatMap(({ table, corners }) =>
    corners
      .filter((corner) => !isInside(corner))
      .map(({ pixel, line }) => {
        const cause = `the pixel (${pixel.join(', ')}) lies outside an image of ${size.join('x')}`
        return { table, fault: atLine(line, { code: 'bad-row', cause }) }
      }),
  )
  const [first, total] = [faults[0], views.reduce((sum, { corners }) => sum + corners.length, 0)]
  if (first && faults.length > Math.max(1, total / 100))
    throw new BadData(
      `${first.table}, ${first.fault.message}, as do ${faults.length - 1} more; check --size, whose width comes first`,
    )
  if (first && !skipBad) throw new BadData(`${first.table}, ${tableRefusal(first.fault).message}`)
  for (const { table, fault } of faults) await warnOfSkipped(streams, table, [fault])
  return views.map((view) => ({ ...view, corners: view.corners.filter(isInside) }))
}

/** The cameras with their settings. One that has no model and no initial camera gets the `usual` model. */
export const membersOf = async (
  streams: Streams,
  cameras: readonly CameraViews[],
  options: SettingOptions,
  usual: CalibrationModel | undefined,
): Promise<readonly Member[]> => {
  const [sizeOf, modelOf] = [
    forEach('--size', options.size, cameras.length),
    forEach('--model', options.model, cameras.length),
  ]
  const initials = await initialsOf(
    streams,
    options,
    cameras.map(({ name }) => name),
  )
  const hold = options.hold
    ?.flatMap((list) => list.split(','))
    .map((name) => name.trim().replace('principal-point', 'principalPoint'))
  const members: Member[] = []
  for (const [i, { name, views }] of cameras.entries()) {
    const size = sizeOf(i) ?? initials[i]!.size
    members.push({
      name,
      size,
      model: modelOf(i) ?? (initials[i] ? undefined : usual),
      hold,
      initial: initials[i],
      views: await withinImage(streams, views, size, options.skipBad),
    })
  }
  return members
}
