// All that is drawn, as a few parts whose number does not depend on that of the cameras.
import { clamp } from '../algebra/Scalar.js'
import type { Vec3 } from '../algebra/Vec3.js'
import type { Camera } from '../camera/types.js'
import { isLog } from '../formats/compare/logs.js'
import { pickRows } from '../formats/model/parts/part.js'
import type { CameraFile, Points } from '../formats/model/types.js'
import { controlParts, controlsOf, stretchOf } from './control.js'
import { CLASS_NAMES, classOf, colourOfClass, type Errors } from './errors.js'
import { figures, placeOf } from './figures.js'
import { axes, grid } from './guides.js'
import { cameraOf, type Entry, type Layer } from './layer.js'
import type { Layout } from './layout.js'
import { arrowsOf, figuredIn } from './logs.js'
import { joined, type Mesh, meshOfPoints, meshOfSketches } from './mesh.js'
import { type Part, symbolsAt } from './part.js'
import { bonesOf } from './robot.js'
import { sensorAxes, sensorsOf } from './sensors.js'
import { blank, merge, outline, type Sketch, traced } from './sketch.js'
import { inRuns, type Work } from './slices.js'
import { middleOrZero } from './statistics.js'

const hasColours = ({ colours }: Points): boolean => colours.some((value, i) => value !== colours[i % 3])

/** The indices of some things, by the colour of their errors. */
const byClass = (errors: ArrayLike<number>): [colour: string, indices: number[]][] => {
  const groups = new Map<number, number[]>([-1, ...CLASS_NAMES.keys()].map((found) => [found, []]))
  for (let i = 0; i < errors.length; i++) groups.get(classOf(errors[i]!))!.push(i)
  return [...groups].map(([found, indices]) => [colourOfClass(found), indices])
}

/** One mesh of what is drawn for each of some cameras. */
function* meshOfCameras(
  { cameras }: CameraFile,
  indices: readonly number[],
  origin: Vec3,
  draw: (camera: Camera) => Sketch,
): Work<Mesh> {
  const meshes = yield* inRuns(indices.length, 100, (start, end) =>
    meshOfSketches(
      origin,
      indices.slice(start, end).map((index) => draw(cameras[index]!.camera)),
    ),
  )
  return joined(origin, meshes)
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
    : [[`hue-${hue}`, isLog(file) ? figuredIn(file) : order] as const])
    parts.push({ colour, mesh: yield* meshOfCameras(file, indices, origin, draw) })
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

const pathOf = (layout: Layout, { file, robot }: Layer, cameras: readonly Camera[]): Sketch => {
  if (robot) return bonesOf(robot)
  const places = cameras.filter(({ kind }) => kind !== 'rpc').map(placeOf)
  return isLog(file)
    ? merge([traced({ opacity: 1, width: 2.4 }, [places]), arrowsOf(file, 0.4 * layout.cameraSize)])
    : traced({ opacity: 0.55, width: 1.2 }, [places])
}

function* partsOfLayer(layout: Layout, layers: readonly Layer[], layer: Layer, isByError: boolean): Work<Part[]> {
  const { file, order, hue, robot } = layer
  const cameras = order.map((index) => file.cameras[index]!.camera)
  const [origin, errors] = [middleOrZero(cameras.map(placeOf)), isByError ? layer.errors : undefined]
  const style = {
    weight: (layers.length > 1 ? 1.3 : 1) * (order.length > 1000 ? 0.7 : 1),
    isOverlay: layer !== layers[0],
  }
  const colour = `hue-${hue}`
  const footprints = layout.footprints.get(layer)
  const ground: Part[] = footprints
    ? [{ kind: 'footprints', colour, ...style, mesh: yield* meshOfCameras(file, order, origin, footprints) }]
    : []
  const figured = yield* cameraParts(layout, layer, origin, errors)
  const sensors = robot?.frames ?? sensorsOf(file)
  const path = meshOfSketches(origin, [pathOf(layout, layer, cameras)])
  const start = isLog(file) ? [symbolsAt([placeOf(cameras[0]!)], { kind: 'path', colour, symbol: 'ring' })] : []
  return [
    ...ground,
    { kind: 'path', colour, ...style, isOverlay: style.isOverlay && !isLog(file), mesh: path },
    ...figured.map((part): Part => ({ kind: 'cameras', ...style, ...part })),
    ...(sensors.length > 0 ? sensorAxes(sensors, layout.cameraSize) : []).map((sketch, i): Part => ({
      kind: 'cameras',
      colour: `axis-${i}`,
      weight: 1,
      mesh: meshOfSketches(origin, [sketch]),
    })),
    ...start,
    ...controlParts(controlsOf(layer), stretchOf(layers.flatMap(controlsOf), layout.radius), colour),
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

/** One camera, with its footprint if that is shown, to stand out from the rest. */
export const highlightOf = (layout: Layout, entry: Entry, colour = 'ink'): Part => {
  const camera = cameraOf(entry)
  const { strokes } = layout.footprints.get(entry.layer)?.(camera) ?? blank
  const footprint = traced(
    outline,
    strokes.map(({ points }) => points),
  )
  return {
    kind: 'cameras',
    colour,
    weight: 1.5,
    mesh: meshOfSketches(placeOf(camera), [figures(layout.cameraSize)(camera), footprint]),
  }
}

/** A cross on each camera that has no partner in another file. */
export const crossesOn = (unpaired: readonly Entry[]): Part =>
  symbolsAt(unpaired.map(cameraOf).map(placeOf), { kind: 'cameras', colour: 'bad', symbol: 'cross' })
