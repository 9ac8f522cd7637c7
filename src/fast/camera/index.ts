import type { Camera } from '../../camera/Camera.js'
import { modelOf } from '../../camera/modelOf.js'
import { type Items, type Job, operand, run } from '../frame/index.js'

const writeOrNaN = (out: Float64Array, at: number, width: number, found: readonly number[] | undefined): void => {
  if (found?.every(Number.isFinite)) out.set(found, at)
  else out.fill(NaN, at, at + width)
}

export const projectJob = (camera: Camera, points: Items, out: Items): Job => {
  const model = modelOf(camera)
  return {
    name: 'project',
    inputs: [operand('points', points, 3)],
    outputs: [operand('out', out, 2)],
    plain: (count, from, to) => {
      for (let i = 0; i < count; i++)
        writeOrNaN(to, 2 * i, 2, model.project([from[3 * i]!, from[3 * i + 1]!, from[3 * i + 2]!]))
    },
  }
}

export const localizeJob = (camera: Camera, pixels: Items, out: Items): Job => {
  const model = modelOf(camera)
  return {
    name: 'localize',
    inputs: [operand('pixels', pixels, 3)],
    outputs: [operand('out', out, 3)],
    plain: (count, from, to) => {
      for (let i = 0; i < 3 * count; i += 3)
        writeOrNaN(to, i, 3, model.localize([from[i]!, from[i + 1]!], from[i + 2]!))
    },
  }
}

/** `Camera.project` of each point, xyz to xy, with NaN where that gives none. */
export const project = (camera: Camera, points: Items, out: Items): void => {
  run(projectJob(camera, points, out))
}

/** `Camera.localize` of each pixel at its own height, xy and height to xyz, with NaN where that gives none. */
export const localize = (camera: Camera, pixels: Items, out: Items): void => {
  run(localizeJob(camera, pixels, out))
}
