// Cameras in bulk. They work in float64, whatever the arrays hold.
import { norm } from '../../algebra/norm.js'
import type { Camera } from '../../camera/Camera.js'
import { modelOf, takesDegrees } from '../../camera/modelOf.js'
import { type Items, type Job, operand, run } from '../runtime/index.js'
import { jobOf, type Pure } from './job.js'
import { cameraParameters, projectionParameters } from './parameters.js'

const kernelFor = (name: string, camera: Camera): string => name + (camera.kind === 'rpc' ? 'Rpc' : 'Posed')

export const projectJob = (camera: Camera, points: Items, out: Items): Job =>
  jobOf({
    name: 'project',
    input: operand('points', points, 3),
    output: operand('out', out, 2),
    kernel: kernelFor('project', camera),
    parameters: projectionParameters(camera),
    makePure: () => modelOf(camera).project,
  })

export const localizeJob = (camera: Camera, pixels: Items, out: Items): Job =>
  jobOf({
    name: 'localize',
    input: operand('pixels', pixels, 3),
    output: operand('out', out, 3),
    kernel: kernelFor('localize', camera),
    parameters: cameraParameters(camera),
    makePure: () => {
      const model = modelOf(camera)
      return (pixel) => model.localize([pixel[0], pixel[1]], pixel[2])
    },
  })

const rayOf = (camera: Camera): Pure => {
  const model = modelOf(camera)
  return (pixel) => {
    const line = model.sight([pixel[0], pixel[1]])
    if (!line) return undefined
    const { origin, direction } = line
    const length = norm(direction[0], direction[1], direction[2])
    return [origin[0], origin[1], origin[2], direction[0] / length, direction[1] / length, direction[2] / length]
  }
}

export const raysJob = (camera: Camera, pixels: Items, out: Items): Job => {
  const hasRays = camera.kind !== 'rpc' || takesDegrees(camera)
  return jobOf({
    name: 'rays',
    input: operand('pixels', pixels, 2),
    output: operand('out', out, 6),
    kernel: kernelFor('rays', camera),
    parameters: hasRays ? cameraParameters(camera) : undefined,
    makePure: () => (hasRays ? rayOf(camera) : () => undefined),
  })
}

/**
 * `Camera.project` of each point, xyz to xy, with NaN where that gives none.
 * Within the image the two differ by less than 1e-9 pixels.
 */
export const project = (camera: Camera, points: Items, out: Items): void => {
  run(projectJob(camera, points, out))
}

/**
 * `Camera.localize` of each pixel at its own height, xy and height to xyz, with NaN where that gives none.
 * For an RPC the two differ by less than 1e-12°; otherwise by what the error of `rays` comes to at that distance.
 */
export const localize = (camera: Camera, pixels: Items, out: Items): void => {
  run(localizeJob(camera, pixels, out))
}

/**
 * `Camera.ray` of each pixel, xy to six numbers, the origin and then the direction, with NaN where that gives none.
 * Away from a fold the directions differ by less than 1e-13; for an RPC by 1e-9, and the origins by 1e-7 m.
 */
export const rays = (camera: Camera, pixels: Items, out: Items): void => {
  run(raysJob(camera, pixels, out))
}
