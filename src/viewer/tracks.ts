// Observations, drawn: those of one camera in its image, and those of one point in the scene.
import { tripleAt } from '../algebra/triples.js'
import * as Vec3 from '../algebra/Vec3.js'
import { matchedRowsOf, pixelOf } from '../formats/model/tracks.js'
import { CLASS_NAMES, classOf, colourOfClass } from './errors.js'
import { figures, placeOf } from './figures.js'
import { cameraOf, type Entry, type Layer } from './layer.js'
import type { Layout } from './layout.js'
import { meshOfSketches } from './mesh.js'
import { type Part, symbolsAt } from './part.js'
import { bold, spoke, traced } from './sketch.js'
import { missIn } from './through.js'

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

/** Some cameras, with a line from each to a place that they see. */
export const sightLines = (layout: Layout, entries: readonly Entry[], position: Vec3.Vec3): Part => {
  const cameras = entries.map(cameraOf)
  const rays = { strokes: cameras.map((camera) => ({ ...spoke, points: [position, placeOf(camera)] })), faces: [] }
  return {
    kind: 'cameras',
    colour: 'ink',
    weight: 1.3,
    mesh: meshOfSketches(position, [rays, ...cameras.map(figures(layout.cameraSize))]),
  }
}

/** A ring at each observation of a camera, and a line from there to the projection of its point, in the camera's image. */
export const observationParts = (entry: Entry): Part[] => {
  const { layer, index } = entry
  if (!layer.errors) return []
  const [observations, miss] = [layer.file.observations!, missIn(cameraOf(entry))]
  const pathOf = (row: number): Vec3.Vec3[] =>
    miss(pixelOf(observations, row), positionOf({ layer, point: observations.points[row]! }))
  const rows = matchedRowsOf(observations, index)
  return CLASS_NAMES.map((_, found) => {
    const paths = rows.filter((row) => classOf(layer.errors!.observations[row]!) === found).map(pathOf)
    const style = { kind: 'observations', colour: colourOfClass(found), symbol: 'ring' } as const
    const rings = symbolsAt(
      paths.map(([seen]) => seen!),
      style,
      Vec3.zero,
    )
    const { lines } = meshOfSketches(Vec3.zero, [traced(bold, paths)])
    return { ...rings, weight: rows.length > 1000 ? 0.5 : 0.7, mesh: { ...rings.mesh, lines } }
  })
}
