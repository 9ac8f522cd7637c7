import type { Rpc } from '../../../camera/types.js'
import * as Fast from '../../../fast/camera/index.js'
import { pixel, pixelNames } from '../../../table/head/quantities.js'
import { type Solver, withinRange } from '../../../table/solve/solver.js'
import { farOutside, type OneCamera, pointOf, span, taking } from '../../tables/oneCamera.js'

const outsideImage = ({ pixelOffset: centre, pixelScale: half }: Rpc): Solver['outside'] => ({
  test: (values, at) =>
    Math.abs((values[at]! - centre[0]) / half[0]) > farOutside ||
    Math.abs((values[at + 1]! - centre[1]) / half[1]) > farOutside,
  question: `(x ${span(centre[0], half[0], 0)}, y ${span(centre[1], half[1], 0)}). Are these pixels of this image?`,
})

export const localizeSolver = (operation: OneCamera): Solver => {
  const [{ camera, height }, [point, names]] = [operation, pointOf(operation)]
  return withinRange({
    ...taking(operation, [...pixel, point[2]!], [...pixelNames, names[2]!]),
    results: point,
    repeats: height === undefined ? 1 : 0,
    solve: (pixels, points) => {
      Fast.localize(camera, pixels, points)
    },
    whyUnsolved: 'no position: the ray does not reach that height',
    outside: camera.kind === 'rpc' ? outsideImage(camera) : undefined,
  })
}
