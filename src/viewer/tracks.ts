// Observations, drawn: those of one camera in its image, and those of one point in the scene.
import * as O from 'fp-ts/lib/Option.js'
import { tripleAt } from '../algebra/triples.js'
import * as Vec3 from '../algebra/Vec3.js'
import { outerEdges } from '../camera/border.js'
import * as Camera from '../camera/Camera.js'
import { matchedRowsOf, pixelOf } from '../formats/model/tracks.js'
import type { Part } from './drawing.js'
import { CLASS_NAMES, classOf, colourOfClass } from './errors.js'
import { figures, placeOf } from './figures.js'
import { cameraOf, type Entry, type Layer } from './layer.js'
import type { Layout } from './layout.js'
import { meshOfPoints, meshOfSketches } from './mesh.js'
import { outline, spoke, traced } from './sketch.js'

/** One point of one file. */
export interface Spot {
  readonly layer: Layer
  readonly point: number
}

export const positionOf = ({ layer, point }: Spot): Vec3.Vec3 => tripleAt(layer.file.points!.positions, point)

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
  const observations = layer.file.observations!
  const [project, [[left, top]]] = [Camera.project(cameraOf(entry)), outerEdges(cameraOf(entry))]
  const pathOf = (row: number): Vec3.Vec3[] => {
    const projected = O.toUndefined(project(positionOf({ layer, point: observations.points[row]! })))
    return [pixelOf(observations, row), projected].flatMap((at) => (at ? [[at[0] - left, at[1] - top, FRONT]] : []))
  }
  const rows = matchedRowsOf(observations, index)
  return CLASS_NAMES.map((_, found) => {
    const paths = rows.filter((row) => classOf(layer.errors!.observations[row]!) === found).map(pathOf)
    const positions = Float64Array.from(paths.flatMap(([seen]) => seen!))
    const dots = meshOfPoints(Vec3.zero, { positions, colours: new Uint8Array(positions.length) }, 1e9)
    const { lines } = meshOfSketches(Vec3.zero, [traced({ ...outline, width: 2.5 }, paths)])
    return { kind: 'points', colour: colourOfClass(found), weight: 0.65, mesh: { ...dots, lines } }
  })
}
