import { takesDegrees } from '../../../camera/modelOf.js'
import type { Rpc } from '../../../camera/types.js'
import * as Fast from '../../../fast/camera/index.js'
import { pixel } from '../../../table/head/quantities.js'
import { type Solver, withinRange } from '../../../table/solve/solver.js'
import { farOutside, type OneCamera, pointOf, span, taking } from '../../tables/oneCamera.js'

const outsideGround = ({ groundOffset: centre, groundScale: half }: Rpc): Solver['outside'] => ({
  test: (values, at) => {
    const east = values[at]! - centre[0]
    const wrapped = east - 360 * Math.round(east / 360)
    return Math.abs(wrapped / half[0]) > farOutside || Math.abs((values[at + 1]! - centre[1]) / half[1]) > farOutside
  },
  question: `(longitude ${span(centre[0], half[0], 3)}, latitude ${span(centre[1], half[1], 3)}). Are longitude and latitude swapped?`,
})

export const projectSolver = (operation: OneCamera): Solver => {
  const { camera } = operation
  const isRpc = camera.kind === 'rpc'
  return withinRange({
    ...taking(operation, ...pointOf(operation)),
    results: pixel,
    repeats: 0,
    solve: (points, pixels) => {
      Fast.project(camera, points, pixels)
    },
    whyUnsolved: isRpc
      ? "no pixel in the camera's model"
      : 'no pixel: behind the camera, or outside the field of its lens',
    outside: isRpc && takesDegrees(camera) ? outsideGround(camera) : undefined,
  })
}
