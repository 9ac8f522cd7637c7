import * as O from 'fp-ts/lib/Option.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import * as Camera from '../../camera/Camera.js'
import { takesDegrees } from '../../camera/modelOf.js'
import type { Rpc } from '../../camera/types.js'
import * as Geodetic from '../../earth/Geodetic.js'
import * as Fast from '../../fast/camera/index.js'
import { byNames, byPairs, type Quantity } from '../../table/head/columns.js'
import { cartesian, cartesianNames, geodetic, geodeticNames, pixel, pixelNames } from '../../table/head/quantities.js'
import type { Wanted } from '../../table/head/structure.js'

/** What to do with each row. Plain data, for worker threads. */
export type Operation =
  | {
      readonly verb: 'project' | 'localize'
      readonly camera: Camera.Camera
      readonly height?: number
      /** The metres in a unit of a Cartesian world, if that is known. */
      readonly worldUnit?: number
    }
  | { readonly verb: 'triangulate'; readonly cameras: readonly Camera.Camera[] }

/** An operation, ready to run on batches of rows. */
export interface Solver extends Wanted {
  /** Numbers that the operation gives for every row. They follow the row's own. */
  readonly constants: readonly number[]
  readonly results: readonly Quantity[]
  /** How many of the last results only repeat an input, so that a table with a header need not gain them. */
  readonly repeats: number
  /** A row with no answer gets NaN. */
  readonly solve: (values: Float64Array, results: Float64Array) => void
  /** Why a row may have no answer. */
  readonly whyUnsolved: string
  /** The rows that are so far from the image that the model means nothing there, and what to ask about them. */
  readonly outside?: { readonly test: (values: Float64Array, at: number) => boolean; readonly question: string }
}

/** In units of an RPC's scale, half the width of what it was fitted to. */
const farOutside = 3

const span = (centre: number, half: number, decimals: number): string =>
  `${(centre - Math.abs(half)).toFixed(decimals)} to ${(centre + Math.abs(half)).toFixed(decimals)}`

const outsideGround = ({ groundOffset: centre, groundScale: half }: Rpc): Solver['outside'] => ({
  test: (values, at) => {
    const east = values[at]! - centre[0]
    const wrapped = east - 360 * Math.round(east / 360)
    return Math.abs(wrapped / half[0]) > farOutside || Math.abs((values[at + 1]! - centre[1]) / half[1]) > farOutside
  },
  question: `(longitude ${span(centre[0], half[0], 3)}, latitude ${span(centre[1], half[1], 3)}). Are longitude and latitude swapped?`,
})

const outsideImage = ({ pixelOffset: centre, pixelScale: half }: Rpc): Solver['outside'] => ({
  test: (values, at) =>
    Math.abs((values[at]! - centre[0]) / half[0]) > farOutside ||
    Math.abs((values[at + 1]! - centre[1]) / half[1]) > farOutside,
  question: `(x ${span(centre[0], half[0], 0)}, y ${span(centre[1], half[1], 0)}). Are these pixels of this image?`,
})

/** Gives NaN for the rows that are `outside`, where an RPC's polynomials could give any number, even one in the image. */
export const withinRange = (solver: Solver): Solver => {
  const {
    outside,
    inputs,
    constants,
    results: { length: width },
  } = solver
  const valuesPerRow = inputs.length + constants.length
  if (!outside) return solver
  return {
    ...solver,
    solve: (values, results) => {
      solver.solve(values, results)
      for (let row = 0; width * row < results.length; row++)
        if (outside.test(values, valuesPerRow * row)) results.fill(NaN, width * row, width * (row + 1))
    },
  }
}

const oneCameraSolver = ({
  verb,
  camera,
  height,
  worldUnit: size,
}: Extract<Operation, { camera: unknown }>): Solver => {
  const isRpc = camera.kind === 'rpc'
  const [point, pointNames] = takesDegrees(camera)
    ? [geodetic, geodeticNames]
    : [cartesian.map((axis) => ({ ...axis, size })), cartesianNames]
  const constants = height === undefined ? [] : [height]
  const taking = (inputs: readonly Quantity[], names: Parameters<typeof byNames>[0]) => ({
    constants,
    inputs: inputs.slice(0, 3 - constants.length),
    match: byNames(names.slice(0, 3 - constants.length)),
    allowsGaps: false,
    withoutLast: height === undefined ? 'pass --height to give every point the same one' : undefined,
  })
  return verb === 'project'
    ? {
        ...taking(point, pointNames),
        results: pixel,
        repeats: 0,
        solve: (points, pixels) => {
          Fast.project(camera, points, pixels)
        },
        whyUnsolved: isRpc
          ? "no pixel in the camera's model"
          : 'no pixel: behind the camera, or outside the field of its lens',
        outside: isRpc && takesDegrees(camera) ? outsideGround(camera) : undefined,
      }
    : {
        ...taking([...pixel, point[2]!], [...pixelNames, pointNames[2]]),
        results: point,
        repeats: 1 - constants.length,
        solve: (pixels, points) => {
          Fast.localize(camera, pixels, points)
        },
        whyUnsolved: 'no position: the ray does not reach that height',
        outside: isRpc ? outsideImage(camera) : undefined,
      }
}

/** Triangulates with the cameras at these indices, in the coordinates of the whole set. */
const triangulator = (cameras: readonly Camera.Camera[], seen: readonly number[]) => {
  const subset = seen.map((i) => cameras[i]!)
  const triangulate = Camera.triangulate(subset)
  const toCommon = subset.every(takesDegrees) && !cameras.every(takesDegrees) ? Geodetic.toEcef : (point: Vec3) => point
  return (row: Float64Array): readonly number[] => {
    const found = triangulate(seen.map((i) => [row[2 * i]!, row[2 * i + 1]!]))
    return O.isSome(found) ? [...toCommon(found.value.point), found.value.residual] : [NaN, NaN, NaN, NaN]
  }
}

const triangulationSolver = (cameras: readonly Camera.Camera[]): Solver => ({
  constants: [],
  inputs: cameras.flatMap((_, i) => pixel.map(({ name, unit }) => ({ name: `${name}_${i + 1}`, unit }))),
  match: byPairs(cameras.length),
  allowsGaps: true,
  results: [...(cameras.every(takesDegrees) ? geodetic : cartesian), { name: 'residual', unit: 'pixels' }],
  repeats: 0,
  solve: (pixels, results) => {
    const triangulators = new Map<string, ReturnType<typeof triangulator>>()
    for (let i = 0; 4 * i < results.length; i++) {
      const row = pixels.subarray(2 * cameras.length * i)
      const seen = [...cameras.keys()].filter((camera) => !Number.isNaN(row[2 * camera]))
      const key = seen.join()
      if (!triangulators.has(key)) triangulators.set(key, triangulator(cameras, seen))
      results.set(triangulators.get(key)!(row), 4 * i)
    }
  },
  whyUnsolved: 'no position: it takes two rays that meet in front of their cameras',
})

/** The solver that carries out an operation. */
export const solverOf = (operation: Operation): Solver =>
  operation.verb === 'triangulate' ? triangulationSolver(operation.cameras) : withinRange(oneCameraSolver(operation))
