// A line of sight as a chain of arcs, each so short that it stays with the line.
import * as Vec2 from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { fromEcef, toEcef, wrapLongitude } from '../../earth/Geodetic.js'
import { alongArc, CONTACT, meetsGround, newArc } from '../../earth/terrain/contact.js'
import { locator } from '../../earth/terrain/grid.js'
import type { Terrain } from '../../earth/terrain/types.js'
import { evenly } from '../../numeric/spacing.js'
import { borderOf, pixelAt } from '../border.js'
import { reachToHeight } from '../descent.js'
import type { Sight } from '../model.js'
import { rpcModel } from '../rpc/model.js'
import type { Rpc } from '../types.js'

/** `meetsGround` for an arc of places. It leaves their longitudes with no jump. */
export const arcFollower = (terrain: Terrain): ((places: Float64Array) => boolean) => {
  const [locate, arc] = [locator(terrain), newArc()]
  const period = terrain.isLocal || terrain.warp ? Infinity : 360 / Math.abs(terrain.spacing[0])
  const meetsNear = (column: number): boolean => {
    for (let at = 0; at < 9; at += 3) arc[at]! -= period * Math.round((arc[at]! - column) / period)
    return meetsGround(terrain, arc)
  }
  return (places) => {
    if (!terrain.isLocal && Math.abs(places[6]! - places[0]!) > 180)
      for (const at of [3, 6]) places[at] = places[0]! + wrapLongitude(places[at]! - places[0]!)
    locate(places, arc, 3)
    const end = arc[6]!
    const meets =
      Math.abs(end - arc[0]!) > period / 2 ? meetsNear(arc[0]!) || meetsNear(end) : meetsGround(terrain, arc)
    places[CONTACT] = arc[CONTACT]!
    return meets
  }
}

/** Heights between which all of the ground lies. */
const slabOf = ({ range: [low, high] }: Terrain): Vec2.Vec2 => {
  const margin = 0.01 + 1e-6 * (Math.abs(low) + Math.abs(high))
  return [low - margin, high + margin]
}

const MOST_ARCS = 32

/** The heights of the ends and the middles of an RPC's arcs, from the top down. `stray` is how many pixels, and metres, they may be off. */
export const levelsOf = (rpc: Rpc, terrain: Terrain, stray: number): readonly number[] => {
  const [low, high] = slabOf(terrain)
  const { localize, project } = rpcModel(rpc)
  const pixels = [...borderOf(rpc, 1), pixelAt(rpc, [0.5, 0.5])]
  const strays = pixels.flatMap((pixel) => {
    const places = Float64Array.from(
      [high, (high + low) / 2, low].flatMap((height) => localize(pixel, height) ?? [NaN, NaN, NaN]),
    )
    // A parabola is farthest from a cubic about a fifth of the way from either end.
    return [0.21, 0.79].flatMap((t) => {
      const place: Vec3.Vec3 = [alongArc(places, 0, t), alongArc(places, 1, t), alongArc(places, 2, t)]
      return [
        Vec2.distance(project(place)!, pixel),
        Vec3.distance(toEcef(place), toEcef(localize(pixel, place[2]) ?? place)),
      ]
    })
  })
  const arcs = Math.ceil(Math.cbrt(Math.max(stray, ...strays.filter(Number.isFinite)) / stray))
  return evenly(high, low, 2 * Math.min(arcs, MOST_ARCS) + 1)
}

/** Over this many metres, a straight line's longitude, latitude and height are within 0.1 mm of parabolas, up to 80°. */
const LONGEST_ARC = 1000

/** No line on the Earth stays below its highest ground, and above its lowest, for longer. */
const LONGEST_SIGHT = 1.1e6

const reachesWithin = ({ origin, direction }: Sight, centre: Vec3.Vec3, radius: number): Vec2.Vec2 => {
  const offset = Vec3.subtract(centre, origin)
  const half = Math.sqrt(radius ** 2 - Vec3.lengthSquared(Vec3.cross(offset, direction)))
  return [Math.max(Vec3.dot(offset, direction) - half, 0), Vec3.dot(offset, direction) + half]
}

/** For a line of sight whose direction has length 1: how far along it the ends and the middles of its arcs are. */
export const reachesOver = (terrain: Terrain): ((sight: Sight) => readonly number[]) => {
  const [low, high] = slabOf(terrain)
  const half = Vec2.multiply(terrain.spacing, Vec2.scale(0.5)(Vec2.subtract(terrain.size, Vec2.one)))
  const middle: Vec3.Vec3 = [...Vec2.add(terrain.origin, half), (low + high) / 2]
  // No degree is longer than 112 km.
  const radius = (terrain.isLocal ? 1 : 112e3) * (Math.abs(half[0]) + Math.abs(half[1])) + high - low
  const centre = terrain.isLocal ? middle : toEcef(middle)
  return (sight) => {
    const [from, to] = reachesWithin(sight, centre, radius)
    if (!(from < to)) return []
    if (terrain.isLocal) return evenly(from, to, 3)
    const start = Math.max(from, fromEcef(sight.origin)[2] > high ? reachToHeight(sight, high + 1) || 0 : 0)
    const end = Math.min(to, reachToHeight(sight, low - 1) || Infinity, start + LONGEST_SIGHT)
    return start < end ? evenly(start, end, 2 * Math.ceil((end - start) / LONGEST_ARC) + 1) : []
  }
}
