import type { Posed } from '../../../camera/Camera.js'
import { backThroughLens, throughLens } from './lens.js'
import { DIRECTION, enterPose, leavePose, put, type Step } from './steps.js'

const calibrationOf = (camera: Posed): readonly [xFocal: number, yFocal: number, skew: number] =>
  camera.kind === 'pinhole' ? [...camera.focal, camera.skew] : [...camera.pixelsPerUnit, 0]

export const projectPosed = (camera: Posed): readonly Step[] => {
  const [xFocal, yFocal, skew] = calibrationOf(camera)
  const calibrate: Step = (item) => {
    item[0] = xFocal * item[0]! + skew * item[1]! + camera.principalPoint[0]
    item[1] = yFocal * item[1]! + camera.principalPoint[1]
  }
  return [enterPose(camera.cameraToWorld), ...(camera.kind === 'pinhole' ? throughLens(camera.lens) : []), calibrate]
}

const fromCentre: Step = (item) => {
  put(item, item[0]!, item[1]!, item[2]!, DIRECTION)
  put(item, 0, 0, 0)
}

const alongAxis: Step = (item) => {
  item[2] = 0
  put(item, 0, 0, 1, DIRECTION)
}

export const sightPosed = (camera: Posed): readonly Step[] => {
  const [xFocal, yFocal, skew] = calibrationOf(camera)
  const uncalibrate: Step = (item) => {
    item[1] = (item[1]! - camera.principalPoint[1]) / yFocal
    item[0] = (item[0]! - camera.principalPoint[0] - skew * item[1]) / xFocal
  }
  const inOwnAxes = camera.kind === 'pinhole' ? [...backThroughLens(camera.lens), fromCentre] : [alongAxis]
  return [uncalibrate, ...inOwnAxes, leavePose(camera.cameraToWorld), leavePose(camera.cameraToWorld, DIRECTION)]
}

const HEIGHT = 6

export const localizePosed = (camera: Posed): readonly Step[] => {
  const keepHeight: Step = (item) => {
    item[HEIGHT] = item[2]!
  }
  const descend: Step = (item) => {
    const reach = (item[HEIGHT]! - item[2]!) / item[5]!
    const isSeen = reach > 0 || camera.kind === 'orthographic'
    put(item, item[0]! + reach * item[3]!, item[1]! + reach * item[4]!, isSeen ? item[HEIGHT]! : NaN)
  }
  return [keepHeight, ...sightPosed(camera), descend]
}
