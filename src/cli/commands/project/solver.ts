import { takesDegrees } from '../../../camera/modelOf.js'
import type { Rpc } from '../../../camera/types.js'
import { describe } from '../../../chain/check.js'
import { drape, fromSeaLevel, project, toEcef } from '../../../chain/make.js'
import type { Chain } from '../../../chain/types.js'
import { applier } from '../../../fast/chain/apply.js'
import { pixel } from '../../../table/head/quantities.js'
import { type Solver, withinRange } from '../../../table/solve/solver.js'
import { converter, inTurn } from '../../tables/chains.js'
import { orOffTheMap } from '../../tables/mapResults.js'
import { farOutside, type OneCamera, pointOf, span, taking } from '../../tables/oneCamera.js'

const outsideGround = (
  { groundOffset: centre, groundScale: half }: Rpc,
  places: () => Float64Array,
): Solver['outside'] => ({
  test: (_, at) => {
    const east = places()[at]! - centre[0]
    const wrapped = Math.abs(east) < 180 ? east : east - 360 * Math.round(east / 360)
    return Math.abs(wrapped / half[0]) > farOutside || Math.abs((places()[at + 1]! - centre[1]) / half[1]) > farOutside
  },
  question: `(longitude ${span(centre[0], half[0], 3)}, latitude ${span(centre[1], half[1], 3)}). Are longitude and latitude swapped?`,
})

/** Puts the points whose rows have no height on the ground. Where there is none, only those that fall back keep theirs. */
const grounder = (onGround: Chain, fallsBack: boolean) => {
  const groundAt = converter(onGround)
  return (values: Float64Array, places: Float64Array, points: Float64Array): void => {
    let ground: Float64Array | undefined
    for (let at = 0; at < values.length; at += 3) {
      if (!Number.isNaN(values[at + 2])) continue
      ground ??= groundAt(places)
      if (!fallsBack || !Number.isNaN(ground[at])) for (let k = at; k < at + 3; k++) points[k] = ground[k]!
    }
  }
}

export const projectSolver = (operation: OneCamera): Solver => {
  const { camera, height, setting } = operation
  const [{ terrain, crs, sea }, isRpc] = [setting ?? {}, camera.kind === 'rpc']
  // The chain is run in three parts, since an RPC's range and a DEM are both judged by the places between them.
  const [fromMap, fromSea] = [inTurn(crs?.toPlaces), inTurn(sea && fromSeaLevel(sea))]
  const toImage = inTurn(setting && !isRpc ? toEcef : undefined, project(camera))
  const [toPlaces, toEllipsoid, toPixels] = [converter(fromMap), converter(fromSea), applier(toImage)]
  const ground = terrain && grounder(drape(terrain), height !== undefined)
  const orElse = height === undefined ? '' : `, or else take ${height}`
  const why = isRpc ? "no pixel in the camera's model" : 'no pixel: behind the camera, or outside the field of its lens'
  let places: Float64Array = new Float64Array()
  return withinRange({
    ...taking(!terrain && height !== undefined, ...pointOf(operation)),
    constants: terrain || height === undefined ? [] : [height],
    isLastOptional: terrain !== undefined,
    results: pixel,
    repeats: 0,
    steps: [
      ...(terrain || height === undefined ? [] : [`give every row the height ${height}`]),
      ...describe(inTurn(fromMap, fromSea)),
      ...(terrain ? [`for a row with no height, ${describe(drape(terrain))[0]!}${orElse}`] : []),
      ...describe(toImage),
    ],
    solve: (values, pixels) => {
      places = toPlaces(ground ? values.map((x) => (Number.isNaN(x) ? (height ?? 0) : x)) : values)
      const points = ground ? toEllipsoid(places).slice() : toEllipsoid(places)
      ground?.(values, places, points)
      toPixels(points, pixels)
    },
    whyUnsolved: orOffTheMap(
      `${terrain ? 'no height, over a void or off the DEM (--height gives one to fall back on), or ' : ''}${why}`,
      setting,
    ),
    outside: camera.kind === 'rpc' && takesDegrees(camera) ? outsideGround(camera, () => places) : undefined,
  })
}
