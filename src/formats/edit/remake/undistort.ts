import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Vec2 from '../../../algebra/Vec2.js'
import { middleOf } from '../../../camera/image.js'
import { covering, inscribed, isPlain } from '../../../camera/plain/cameras.js'
import type { Pinhole } from '../../../camera/types.js'
import { refuseCall, type Flaw, type FormatError } from '../../io/input/faults.js'
import { labelOf } from '../../model/label.js'
import { atOrigin } from '../../model/poses.js'
import type { CameraFile } from '../../model/types.js'
import { refuseEdit } from '../remedies.js'
import { type Change, remake, type Remade } from './remake.js'

/** How much of the old images the new ones show. */
export interface ViewOptions {
  /** `'inscribed'`, the default, leaves no pixel blank. `'covering'` keeps every pixel, and leaves blank margins. */
  readonly fit?: 'inscribed' | 'covering'
  /** The view is cut off at this whole angle, across and down, in radians. A fisheye needs it. */
  readonly widestAngle?: number
}

/** Settings for `undistort`. */
export interface UndistortOptions extends ViewOptions {
  /**
   * Whether the principal point is put in the middle of the image, where some trainers take it to be. Unless it is given,
   * that is done for each camera that has to change anyway.
   */
  readonly centred?: boolean
}

export const checkView = ({ widestAngle = 1 }: ViewOptions): E.Either<FormatError, void> =>
  widestAngle > 0 && widestAngle < Math.PI
    ? E.right(undefined)
    : refuseCall('bad-argument', `the widest angle is ${widestAngle}, but must lie between 0 and π`)

export const TOO_WIDE: Flaw = { code: 'too-wide', message: 'no plain camera can hold a view of 180° or more' }

/** Toward 180° a plain image grows without end, and is nearly all margin. */
const MOST_GROWTH = 16

const changeOf = (source: Pinhole, options: UndistortOptions): E.Either<Flaw, Change | undefined> => {
  const { fit, widestAngle, centred = true } = options
  const isCentred = Vec2.distance(source.principalPoint, middleOf(source.size)) < 1e-9
  if (isPlain(source) && (isCentred || !options.centred)) return E.right(undefined)
  const plain = (settings: { centred: boolean }) =>
    O.toUndefined((fit === 'covering' ? covering : inscribed)(source, { ...settings, widestAngle }))
  const target = plain({ centred })
  if (!target && plain({ centred: false }))
    return E.left({
      code: 'off-axis',
      message: 'the principal point lies outside the image, so it cannot be its middle',
    })
  if (!target) return E.left(TOO_WIDE)
  return target.size[0] * target.size[1] > MOST_GROWTH * source.size[0] * source.size[1]
    ? E.left({
        code: 'too-wide',
        message: `the view is so wide that its plain image would be ${target.size.join('x')}`,
      })
    : E.right({ source, target })
}

/**
 * Puts a plain pinhole in the place of every camera that has distortion or skew, with pixels as fine as on its axis, and
 * moves the observations. The images are not touched: the result has the maps from which to make the new ones.
 */
export const undistort =
  (options: UndistortOptions = {}) =>
  (file: CameraFile): E.Either<FormatError, Remade> => {
    const checked = checkView(options)
    if (E.isLeft(checked)) return checked
    const known = new Map<string, ReturnType<typeof changeOf>>()
    const changes: (Change | undefined)[] = []
    for (const [i, named] of file.cameras.entries()) {
      const refused = (flaw: Flaw) => refuseEdit(flaw, labelOf(named, i))
      if (named.camera.kind !== 'pinhole')
        return refused({ code: 'bad-argument', message: 'only a pinhole camera can be undistorted' })
      const source = atOrigin(named.camera)
      const key = JSON.stringify(source)
      const change = known.get(key) ?? changeOf(source, options)
      if (E.isLeft(change)) return refused(change.left)
      known.set(key, change)
      changes.push(change.right)
    }
    return E.right(remake(file, changes, 'undistorted'))
  }
