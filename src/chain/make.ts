// Chains of one step, and how chains are joined.
import type { Mat4 } from '../algebra/Mat4.js'
import type { Camera } from '../camera/types.js'
import type * as Geodetic from '../earth/Geodetic.js'
import type { Zone } from '../earth/maps/zone.js'
import type { Terrain } from '../earth/terrain/types.js'
import type { Rigid } from '../motion/Rigid.js'
import type { Similarity } from '../motion/Similarity.js'
import type { Trajectory } from '../motion/Trajectory.js'
import type { Space } from './kind.js'
import type { Custom } from './steps/custom.js'
import type { Step } from './steps/index.js'
import type { Chain, End, Pixel, PixelAndHeight, Place, WorldOf } from './types.js'

const only = (step: Step): Chain => ({ steps: [step] })

/** The chain with no steps, which fits any end. */
export const identity: Chain = { steps: [] }

/** Takes the steps of `first`, and then those of `next`. */
export const andThen =
  <Via extends End, To extends End>(next: Chain<Via, To>) =>
  <From extends End>(first: Chain<From, Via>): Chain<From, To> => ({ steps: [...first.steps, ...next.steps] })

/** Moves points by a pose, a similarity or an affine matrix. A matrix has no names, so annotate its chain. */
export const move = <From extends string = string, To extends string = string>(
  by: Rigid<From, To> | Similarity<From, To> | Mat4,
): Chain<From, To> => {
  if (!('rotation' in by)) return only({ kind: 'matrix', matrix: by })
  return only(by.scale === undefined ? { kind: 'pose', pose: by } : { kind: 'similarity', similarity: by })
}

/** Moves each point by the pose that a trajectory has at the point's own time. */
export const along = <From extends string, To extends string>(trajectory: Trajectory<From, To>): Chain<From, To> =>
  only({ kind: 'along', trajectory, isInverse: false })

/** It undoes `along`. */
export const backAlong = <From extends string, To extends string>(trajectory: Trajectory<From, To>): Chain<To, From> =>
  only({ kind: 'along', trajectory, isInverse: true })

/** From a camera's world to its pixels, as `Camera.project` goes. */
export const project = <C extends Camera>(camera: C): Chain<WorldOf<C>, Pixel> => only({ kind: 'project', camera })

/** What the heights at which a camera localizes are measured from. */
export interface LocalizeOptions {
  /**
   * The ellipsoid, or a geoid. With either, the world of a camera with a pose is Earth-centred metres. Without, a
   * height is z in that world, and for an RPC it is above the ellipsoid.
   */
  readonly above?: 'ellipsoid' | Terrain
}

/** From pixels to a height or a terrain, in the camera's world. That is Earth-centred if a posed camera sees a terrain in degrees. */
export function localize<C extends Camera>(
  camera: C,
  onto: number | Terrain,
  options?: LocalizeOptions,
): Chain<Pixel, WorldOf<C>>
/** The same, where each pixel brings its height as a third number. */
export function localize<C extends Camera>(
  camera: C,
  onto?: undefined,
  options?: LocalizeOptions,
): Chain<PixelAndHeight, WorldOf<C>>
export function localize(camera: Camera, onto?: number | Terrain, { above }: LocalizeOptions = {}): Chain {
  if (typeof onto === 'object') return only({ kind: 'localizeOnTerrain', camera, terrain: onto })
  return only({
    kind: 'localize',
    camera,
    ...(onto !== undefined && { height: onto }),
    isEarthCentred: above !== undefined && camera.kind !== 'rpc',
    ...(typeof above === 'object' && { geoid: above }),
  })
}

/** From places to Earth-centred metres. There is no answer for a latitude beyond 90°. */
export const toEcef: Chain<Place, string> = { steps: [{ kind: 'ecef', isInverse: false }] }

/** From Earth-centred metres to places. */
export const fromEcef: Chain<string, Place> = { steps: [{ kind: 'ecef', isInverse: true }] }

/** From places to metres east, north and up from `origin`. */
export const toEnu = (origin: Geodetic.Place): Chain<Place, string> => only({ kind: 'enu', origin, isInverse: false })

/** It undoes `toEnu`. */
export const fromEnu = (origin: Geodetic.Place): Chain<string, Place> => only({ kind: 'enu', origin, isInverse: true })

/** From places to easting, northing and the unchanged height. */
export const toUtm = (zone: Zone): Chain<Place, string> => only({ kind: 'utm', zone, isInverse: false })

/** It undoes `toUtm`. */
export const fromUtm = (zone: Zone): Chain<string, Place> => only({ kind: 'utm', zone, isInverse: true })

/** From places to the projection of web maps, with the height unchanged. */
export const toWebMercator: Chain<Place, string> = { steps: [{ kind: 'webMercator', isInverse: false }] }

/** It undoes `toWebMercator`. */
export const fromWebMercator: Chain<string, Place> = { steps: [{ kind: 'webMercator', isInverse: true }] }

/** From heights above the ellipsoid to heights above a geoid, which is a terrain that holds the height of sea level. */
export const toSeaLevel = (geoid: Terrain): Chain<Place, Place> => only({ kind: 'seaLevel', geoid, isInverse: false })

/** It undoes `toSeaLevel`. */
export const fromSeaLevel = (geoid: Terrain): Chain<Place, Place> => only({ kind: 'seaLevel', geoid, isInverse: true })

/** Replaces each height with that of the ground. For a terrain that `isLocal`, name its frame: `drape<'site'>(terrain)`. */
export const drape = <At extends string | Place = Place>(terrain: Terrain): Chain<NoInfer<At>, NoInfer<At>> =>
  only({ kind: 'drape', terrain })

type EndOf<S extends Space> = { point: string; place: Place; pixel: Pixel; 'pixel-and-height': PixelAndHeight }[S]

/**
 * A step of your own. Annotate the chain to name its frames.
 * @example
 * const flatten = Chain.custom({ name: 'flatten', apply: ([x, y]) => O.some([x, y, 0]) })
 * assert.deepStrictEqual(Chain.apply(flatten)([1, 2, 3]), O.some([1, 2, 0]))
 */
export const custom = <Takes extends Space = 'point', Gives extends Space = 'point'>(
  step: Custom<Takes, Gives>,
): Chain<EndOf<Takes>, EndOf<Gives>> => only({ kind: 'custom', custom: step, isInverse: false })
