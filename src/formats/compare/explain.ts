import type { Camera } from '../../camera/types.js'
import { NEGLIGIBLE } from '../loss/search.js'
import { shiftMeter } from '../loss/shift.js'
import { mapPose, posesOf } from '../model/poses.js'
import { imageMistakes } from './imageMistakes.js'
import { pixelShifts } from './measure.js'
import { findPoseMistake } from './poseMistakes.js'
import { largest } from './poses.js'
import type { Sides } from './mistake.js'

/** Usual mistakes that account for the difference between two files. */
export interface Explanation {
  readonly messages: readonly string[]
  /** The worst difference in pixels once they are undone. */
  readonly pixelsLeft: number
}

/** A slip in the pixels explains a difference if undoing it leaves no more than this share. */
const SHARE_LEFT = 0.1

/** Looks for a mistake in the poses, and then for one in the pixels. `pixels` is the worst difference as it stands. */
export const explain = (
  a: readonly Camera[],
  b: readonly Camera[],
  pixels: number,
  sides: Sides,
): Explanation | undefined => {
  if (pixels <= NEGLIGIBLE) return undefined
  const shiftOf = shiftMeter()
  const worst = (cameras: readonly Camera[]): number => largest(pixelShifts(a, cameras))
  const poses = posesOf(a)
  const inPose = poses.length > 0 ? findPoseMistake(poses, posesOf(b), sides) : undefined
  const posed = inPose ? b.map((camera) => mapPose(camera, inPose.undo)) : b
  const pixelsLeft = inPose ? worst(posed) : pixels
  const allowed = SHARE_LEFT * Math.min(pixelsLeft, 10)
  const inImage = imageMistakes(a[0]!, posed[0]!, sides).find(
    ({ undo }) => pixelsLeft > NEGLIGIBLE && a.every((camera, i) => shiftOf(camera, undo(posed[i]!)) <= allowed),
  )
  if (inImage)
    return { messages: [...(inPose?.messages ?? []), ...inImage.messages], pixelsLeft: worst(posed.map(inImage.undo)) }
  return inPose && { messages: inPose.messages, pixelsLeft }
}
