import type { Vec3 } from '../../../algebra/Vec3.js'
import type { AdjustOptions } from '../../../formats/adjust/types.js'
import { indicesOf } from '../../../formats/edit/cameras.js'
import type { CameraFile } from '../../../formats/model/types.js'
import { checkNeeds } from '../../arguments/needs.js'
import { findCamera } from '../../cameras/choosing.js'
import type { StructureOptions } from '../../cameras/structure.js'
import { BadCall } from '../../failure.js'
import type { ControlOptions } from '../../measurements/control.js'
import type { PositionOptions } from '../align/positions.js'

export interface Options
  extends
    ControlOptions,
    PositionOptions,
    StructureOptions,
    Pick<AdjustOptions, 'hold' | 'free' | 'loss' | 'noise' | 'maxIterations'> {
  readonly positions?: string
  readonly positionAccuracy?: Vec3
  readonly tiePoints?: string
  readonly control?: string
  readonly crossCheck: boolean
  readonly holdCamera?: readonly string[]
}

/** Whether something is held that keeps the model from moving as a whole. */
export const holdsPlace = ({ hold = [], holdCamera }: Options): boolean =>
  !!holdCamera || hold.includes('poses') || hold.includes('points')

/** Refuses a flag that would change nothing without another, and two that contradict each other. */
export const checkFlags = (options: Options): void => {
  const { positions, control, tiePoints, hold = [], free = [] } = options
  const table = ['--positions or --control', positions ?? control] as const
  checkNeeds([
    ['--position-accuracy', options.positionAccuracy, '--positions', positions],
    ['--name-column', options.nameColumn, '--positions', positions],
    ['--control-accuracy', options.controlAccuracy, '--control', control],
    ['--pixel-origin', options.pixelOrigin, '--control or --tie-points', control ?? tiePoints],
    ['--columns', options.columns, ...table],
    ['--gps-order', options.gpsOrder, ...table],
    ['--gps', options.gps, ...table],
  ])
  const both = hold.find((part) => free.includes(part))
  if (both) throw new BadCall(`--hold and --free both name ${both}`)
}

/** What the library is to be told. */
export const settingsOf = (path: string, { cameras }: CameraFile, options: Options): AdjustOptions => {
  const { loss, threshold, noise, hold, free, maxIterations, maxUncertainty, holdCamera = [] } = options
  const holdCameras = holdCamera.flatMap((choice) => {
    const fitting = indicesOf(choice, cameras)
    return fitting.length > 0 ? fitting : [findCamera(path, cameras, choice)]
  })
  return { loss, threshold, noise, hold, free, maxIterations, maxUncertainty, holdCameras }
}
