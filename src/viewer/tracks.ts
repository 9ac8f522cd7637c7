// Observations, drawn: those of one camera in its image, and those of one point in the scene.
import * as O from 'fp-ts/lib/Option.js'
import * as Vec3 from '../algebra/Vec3.js'
import { outerEdges } from '../camera/border.js'
import * as Camera from '../camera/Camera.js'
import type { Part } from './drawing.js'
import { CLASS_NAMES, classOf, colourOfClass } from './errors.js'
import { figures, placeOf } from './figures.js'
import { cameraOf, type Entry, type Layer } from './layer.js'
import type { Layout } from './layout.js'
import { meshOfPoints, meshOfSketches } from './mesh.js'
import { outline, spoke } from './sketch.js'

/** One point of one file. */
export interface Spot {
  readonly layer: Layer
  readonly point: number
}

export const positionOf = ({ layer, point }: Spot): Vec3.Vec3 =>
  [...layer.file.points!.positions.subarray(3 * point, 3 * point + 3)] as unknown as Vec3.Vec3

/** The cameras that see a point, each with its error there. */
export const trackOf = ({ layer, point }: Spot): (Entry & { readonly error: number })[] => {
  const { starts, points } = layer.file.observations!
  return layer.order.flatMap((index) => {
    const at = points.subarray(starts[index], starts[index + 1]).indexOf(point)
    return at < 0 ? [] : [{ layer, index, error: layer.errors!.observations[starts[index]! + at]! }]
  })
}

/** Those cameras, with a line from each to the point. */
export const trackPart = (layout: Layout, spot: Spot): Part => {
  const [cameras, position] = [trackOf(spot).map(cameraOf), positionOf(spot)]
  const rays = { strokes: cameras.map((camera) => ({ ...spoke, points: [position, placeOf(camera)] })), faces: [] }
  return {
    kind: 'cameras',
    colour: 'ink',
    weight: 1.3,
    mesh: meshOfSketches(position, [rays, ...cameras.map(figures(layout.cameraSize))]),
  }
}

/** In front of all that `through` gives. */
const FRONT = -0.995

/** A dot at each observation of a camera, and a line from there to the projection of its point, in the camera's image. */
export const observationParts = (entry: Entry): Part[] => {
  const { layer, index } = entry
  if (!layer.errors) return []
  const { starts, points, pixels } = layer.file.observations!
  const [project, [[left, top]]] = [Camera.project(cameraOf(entry)), outerEdges(cameraOf(entry))]
  const rows = Array.from({ length: starts[index + 1]! - starts[index]! }, (_, i) => starts[index]! + i)
  return CLASS_NAMES.map((_, found) => {
    const paths = rows
      .filter((row) => classOf(layer.errors!.observations[row]!) === found)
      .map((row) =>
        [
          [pixels[2 * row]!, pixels[2 * row + 1]!],
          O.toUndefined(project(positionOf({ layer, point: points[row]! }))),
        ].flatMap((pixel): Vec3.Vec3[] => (pixel ? [[pixel[0] - left, pixel[1] - top, FRONT]] : [])),
      )
    const dots = meshOfPoints(
      Vec3.zero,
      { positions: Float64Array.from(paths.flatMap(([seen]) => seen!)), colours: new Uint8Array(3 * paths.length) },
      1e9,
    )
    const { lines } = meshOfSketches(Vec3.zero, [
      { strokes: paths.map((ends) => ({ ...outline, width: 2.5, points: ends })), faces: [] },
    ])
    return { kind: 'points', colour: colourOfClass(found), weight: 0.65, mesh: { ...dots, lines } }
  })
}
