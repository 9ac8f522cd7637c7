// Cameras in bulk. They work in float64, whatever the arrays hold.
import type { Camera } from '../../camera/Camera.js'
import { isGeodetic } from '../../camera/Rpc.js'
import { type Items, type Job, operand, run } from '../runtime/index.js'
import { jobOf } from './job.js'
import { cameraParameters, projectionParameters } from './parameters.js'
import { localizePosed, projectPosed, sightPosed } from './plain/posed.js'
import { localizeRpc, projectRpc, sightRpc } from './plain/rpc.js'
import { normalizeDirection } from './plain/steps.js'

const kernelFor = (
  name: string,
  camera: Camera,
  parametersOf = cameraParameters,
): readonly [string, readonly number[]] => [name + (camera.kind === 'rpc' ? 'Rpc' : 'Posed'), parametersOf(camera)]

export const projectJob = (camera: Camera, points: Items, out: Items): Job =>
  jobOf({
    name: 'project',
    input: operand('points', points, 3),
    output: operand('out', out, 2),
    kernel: kernelFor('project', camera, projectionParameters),
    steps: () => (camera.kind === 'rpc' ? projectRpc(camera) : projectPosed(camera)),
  })

export const localizeJob = (camera: Camera, pixels: Items, out: Items): Job =>
  jobOf({
    name: 'localize',
    input: operand('pixels', pixels, 3),
    output: operand('out', out, 3),
    kernel: kernelFor('localize', camera),
    steps: () => (camera.kind === 'rpc' ? [localizeRpc(camera)] : localizePosed(camera)),
  })

export const raysJob = (camera: Camera, pixels: Items, out: Items): Job => {
  const operands = { name: 'rays', input: operand('pixels', pixels, 2), output: operand('out', out, 6) }
  if (camera.kind === 'rpc' && !isGeodetic(camera))
    return jobOf({ ...operands, steps: () => [(item) => item.fill(NaN)] })
  return jobOf({
    ...operands,
    kernel: kernelFor('rays', camera),
    steps: () => [...(camera.kind === 'rpc' ? sightRpc(camera) : sightPosed(camera)), normalizeDirection],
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
