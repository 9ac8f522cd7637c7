import * as O from 'fp-ts/lib/Option.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { fromEcef } from '../../earth/Geodetic.js'
import { heightsOf } from '../../earth/places.js'
import { CONTACT, newArc } from '../../earth/terrain/contact.js'
import type { Terrain } from '../../earth/terrain/types.js'
import { rootBetween } from '../../numeric/bracketing.js'
import { modelOf } from '../modelOf.js'
import type { Camera } from '../types.js'
import { arcFollower, levelsOf, reachesOver } from './arcs.js'

/** The places that a pixel looks through, by a number that says how far along they are. */
interface Line {
  readonly placeAt: (along: number) => Vec3.Vec3 | undefined
  /** The ends and the middles of its arcs. */
  readonly marks: readonly number[]
}

const linesOf = (camera: Camera, terrain: Terrain): ((pixel: Vec2) => Line | undefined) => {
  const { localize, sight } = modelOf(camera)
  if (camera.kind === 'rpc') {
    const marks = levelsOf(camera, terrain, 1e-7)
    return (pixel) => ({ marks, placeAt: (height) => localize(pixel, height) })
  }
  const marksOf = reachesOver(terrain)
  return (pixel) => {
    const line = sight(pixel)
    const direction = line && O.toUndefined(Vec3.normalize(line.direction))
    if (!line || !direction) return undefined
    const pointAt = (reach: number): Vec3.Vec3 => Vec3.add(line.origin, Vec3.scale(reach)(direction))
    return {
      marks: marksOf({ origin: line.origin, direction }),
      placeAt: terrain.isLocal ? pointAt : (reach) => fromEcef(pointAt(reach)),
    }
  }
}

/** The first ground that each pixel sees. */
export const groundSeenBy = (camera: Camera, terrain: Terrain): ((pixel: Vec2) => Vec3.Vec3 | undefined) => {
  const [lineOf, follow, floorAt] = [linesOf(camera, terrain), arcFollower(terrain), heightsOf(terrain)]
  const places = newArc()
  /** The arc says which ground is first, and the line itself where. */
  const settle = ({ placeAt }: Line, along: number, span: number): Vec3.Vec3 | undefined => {
    const clearance = (at: number): number => {
      const place = placeAt(at)
      return place ? place[2] - floorAt(place) : NaN
    }
    const margin = [1e-9, 1e-7, 1e-5, 1e-3].find(
      (share) => clearance(along - share * span) > 0 && clearance(along + share * span) <= 0,
    )
    const root = margin === undefined ? NaN : rootBetween(clearance, along - margin * span, along + margin * span)
    return placeAt(Number.isNaN(root) ? along : root)
  }
  return (pixel) => {
    const line = lineOf(pixel)
    for (let first = 0; line && first + 2 < line.marks.length; first += 2) {
      for (let k = 0; k < 3; k++) places.set(line.placeAt(line.marks[first + k]!) ?? [NaN, NaN, NaN], 3 * k)
      const [t, span] = [follow(places) ? places[CONTACT]! : Infinity, line.marks[first + 2]! - line.marks[first]!]
      if (t !== Infinity) return Number.isNaN(t) ? undefined : settle(line, line.marks[first]! + t * span, span)
    }
    return undefined
  }
}
