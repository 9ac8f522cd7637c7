// All that is drawn, as a few parts whose number does not depend on that of the cameras.
import { clamp } from '../algebra/Scalar.js'
import type { Vec3 } from '../algebra/Vec3.js'
import { isLog } from '../formats/compare/logs.js'
import { pickRows } from '../formats/model/parts/part.js'
import type { Points } from '../formats/model/types.js'
import { spaced } from '../numeric/spacing.js'
import { CLASS_NAMES, classOf, colourOfClass, type Errors } from './errors.js'
import { figures, placeOf } from './figures.js'
import { axes, grid } from './guides.js'
import { cameraOf, type Entry, type Layer } from './layer.js'
import type { Layout } from './layout.js'
import { joined, type Mesh, meshOfPoints, meshOfSketches } from './mesh.js'
import { bonesOf } from './robot.js'
import { sensorAxes, sensorsOf } from './sensors.js'
import { type Sketch, traced } from './sketch.js'
import { inRuns, type Work } from './slices.js'
import { middleOrZero } from './statistics.js'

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

/** A log has too many poses for a figure at each. */
const FIGURES_OF_LOG = 24

/** The indices of some things, by the colour of their errors. */
const byClass = (errors: ArrayLike<number>): [colour: string, indices: number[]][] => {
  const groups = new Map<number, number[]>([-1, ...CLASS_NAMES.keys()].map((found) => [found, []]))
  for (let i = 0; i < errors.length; i++) groups.get(classOf(errors[i]!))!.push(i)
  return [...groups].map(([found, indices]) => [colourOfClass(found), indices])
}

function* cameraParts(
  layout: Layout,
  { file, order, hue }: Layer,
  origin: Vec3,
  errors: Errors | undefined,
): Work<Pick<Part, 'colour' | 'mesh'>[]> {
  const draw = figures(layout.cameraSize)
  const parts = []
  for (const [colour, indices] of errors
    ? byClass(errors.cameras)
    : [[`hue-${hue}`, isLog(file) ? spaced(order, FIGURES_OF_LOG) : order] as const]) {
    const meshes = yield* inRuns(indices.length, 100, (start, end) =>
      meshOfSketches(
        origin,
        indices.slice(start, end).map((index) => draw(file.cameras[index]!.camera)),
      ),
    )
    parts.push({ colour, mesh: joined(origin, meshes) })
  }
  return parts
}

const pointParts = (
  layout: Layout,
  { file: { points }, hue }: Layer,
  origin: Vec3,
  isFirstCloud: boolean,
  errors: Errors | undefined,
): Part[] => {
  if (!points) return []
  const diameter = layout.radius * clamp(0.002, 0.014)(1.4 / Math.sqrt(points.positions.length / 3))
  const common = { kind: 'points', weight: isFirstCloud ? 1 : 0.55 } as const
  if (!errors) {
    const mesh = meshOfPoints(origin, points, diameter)
    return [{ ...common, colour: `hue-${hue}`, mesh, isColoured: isFirstCloud && hasColours(points) }]
  }
  return byClass(errors.points).map(([colour, indices]) => {
    const some = { positions: pickRows(points.positions, indices, 3), colours: new Uint8Array(3 * indices.length) }
    return { ...common, colour, mesh: meshOfPoints(origin, some, diameter) }
  })
}

function* partsOfLayer(layout: Layout, layers: readonly Layer[], layer: Layer, isByError: boolean): Work<Part[]> {
  const { file, order, hue, robot } = layer
  const cameras = order.map((index) => file.cameras[index]!.camera)
  const [origin, errors] = [middleOrZero(cameras.map(placeOf)), isByError ? layer.errors : undefined]
  const style = {
    weight: (layers.length > 1 ? 1.3 : 1) * (order.length > 1000 ? 0.7 : 1),
    isOverlay: layer !== layers[0],
  }
  const pen = isLog(file) ? { opacity: 1, width: 2.4 } : { opacity: 0.55, width: 1.2 }
  const path = robot ? bonesOf(robot) : traced(pen, [cameras.filter(({ kind }) => kind !== 'rpc').map(placeOf)])
  const figured = yield* cameraParts(layout, layer, origin, errors)
  const sensors = robot?.frames ?? sensorsOf(file)
  return [
    {
      kind: 'path',
      colour: `hue-${hue}`,
      ...style,
      isOverlay: style.isOverlay && !isLog(file),
      mesh: meshOfSketches(origin, [path]),
    },
    ...figured.map((part): Part => ({ kind: 'cameras', ...style, ...part })),
    ...(robot || sensors.length > 1 ? sensorAxes(sensors, 0.7 * layout.cameraSize) : []).map((sketch, i): Part => ({
      kind: 'cameras',
      colour: `axis-${i}`,
      weight: 1,
      mesh: meshOfSketches(origin, [sketch]),
    })),
    ...pointParts(layout, layer, origin, layers.find((other) => other.file.points?.positions.length) === layer, errors),
  ]
}

/** In the order of painting. Points come first, since only they hide what is behind them. */
export function* partsOf(layout: Layout, layers: readonly Layer[], isByError = false): Work<Part[]> {
  const guide = (colour: string, sketch: Sketch): Part => ({
    kind: 'grid',
    colour,
    weight: 1,
    mesh: meshOfSketches(layout.centre, [sketch]),
  })
  const parts: Part[] = []
  for (const layer of layers) parts.push(...(yield* partsOfLayer(layout, layers, layer, isByError)))
  return [
    ...parts.filter(({ kind }) => kind === 'points'),
    guide('grid', grid(layout)),
    ...axes(layout).map((sketch, i) => guide(`axis-${i}`, sketch)),
    ...parts.filter(({ kind }) => kind !== 'points'),
  ]
}

/** One camera, to stand out from the rest. */
export const highlightOf = (layout: Layout, entry: Entry, colour = 'ink'): Part => {
  const camera = cameraOf(entry)
  return {
    kind: 'cameras',
    colour,
    weight: 1.5,
    mesh: meshOfSketches(placeOf(camera), [figures(layout.cameraSize)(camera)]),
  }
}
