// All that is drawn, as a few parts whose number does not depend on that of the cameras.
import { clamp } from '../algebra/Scalar.js'
import type { Points } from '../formats/model/types.js'
import { figures, placeOf } from './figures.js'
import { axes, grid } from './guides.js'
import { cameraOf, type Entry, type Layer } from './layer.js'
import type { Layout } from './layout.js'
import { type Mesh, meshOfPoints, meshOfSketches } from './mesh.js'
import type { Sketch } from './sketch.js'
import { median } from './statistics.js'

/** A mesh, and how to paint it. */
export interface Part {
  readonly kind: 'grid' | 'points' | 'path' | 'cameras'
  readonly mesh: Mesh
  /** A custom property of the style sheet, without its dashes. */
  readonly colour: string
  /** Multiplies the widths of lines and dots. */
  readonly weight: number
  /** Whether dots have their own colours, and not the part's. */
  readonly isColoured?: boolean
  /** Whether it is dashed and faintly tinted, so that an equal part shows from under it. */
  readonly isOverlay?: boolean
}

const hasColours = ({ colours }: Points): boolean => colours.some((value, i) => value !== colours[i % 3])

/** One at a time, so that a large file's sketches are never all in memory. */
function* sketchesOf({ file }: Layer, size: number): Iterable<Sketch> {
  const draw = figures(size)
  for (const { camera } of file.cameras) yield draw(camera)
}

const partsOfLayer = (layout: Layout, layers: readonly Layer[], layer: Layer): Part[] => {
  const { file, order, hue } = layer
  const cameras = order.map((index) => file.cameras[index]!.camera)
  const origin = median(cameras.map(placeOf))
  const colour = `hue-${hue}`
  const weight = (layers.length > 1 ? 1.3 : 1) * (order.length > 1000 ? 0.7 : 1)
  const isOverlay = layer !== layers[0]
  const path = { opacity: 0.55, width: 1.2, points: cameras.filter(({ kind }) => kind !== 'rpc').map(placeOf) }
  const parts: Part[] = [
    { kind: 'path', colour, weight, isOverlay, mesh: meshOfSketches(origin, [{ strokes: [path], faces: [] }]) },
    { kind: 'cameras', colour, weight, isOverlay, mesh: meshOfSketches(origin, sketchesOf(layer, layout.cameraSize)) },
  ]
  if (!file.points) return parts
  const isFirstCloud = layers.find((other) => other.file.points?.positions.length) === layer
  const diameter = layout.radius * clamp(0.002, 0.014)(1.4 / Math.sqrt(file.points.positions.length / 3))
  const mesh = meshOfPoints(origin, file.points, diameter)
  return [
    ...parts,
    {
      kind: 'points',
      colour,
      mesh,
      weight: isFirstCloud ? 1 : 0.55,
      isColoured: isFirstCloud && hasColours(file.points),
    },
  ]
}

/** In the order of painting. Points come first, since only they hide what is behind them. */
export const partsOf = (layout: Layout, layers: readonly Layer[]): Part[] => {
  const guide = (colour: string, sketch: Sketch): Part => ({
    kind: 'grid',
    colour,
    weight: 1,
    mesh: meshOfSketches(layout.centre, [sketch]),
  })
  const parts = layers.flatMap((layer) => partsOfLayer(layout, layers, layer))
  return [
    ...parts.filter(({ kind }) => kind === 'points'),
    guide('grid', grid(layout)),
    ...axes(layout).map((sketch, i) => guide(`axis-${i}`, sketch)),
    ...parts.filter(({ kind }) => kind !== 'points'),
  ]
}

/** One camera, to stand out from the rest. */
export const highlightOf = (layout: Layout, entry: Entry): Part => {
  const camera = cameraOf(entry)
  return {
    kind: 'cameras',
    colour: 'ink',
    weight: 1.5,
    mesh: meshOfSketches(placeOf(camera), [figures(layout.cameraSize)(camera)]),
  }
}
