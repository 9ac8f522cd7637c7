// Moves a node against its target. No position is taken until a cast has shown the way there to be clear.
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Euler from '../../motion/Euler.js'
import { anchorsOf, cast, type Caster, casterOf, type Contact, touchAt } from './cast.js'
import { drop, intoCube } from './placing.js'
import type { Assignment, Collision, Event, Impact, Properties, Step } from './types.js'

const MOST_CASTS = 10

/** How often a stand-off that finds no room is quartered. */
const MOST_RETREATS = 10

const announce = (values: Partial<Properties>): Assignment => ({ type: 'set', values })

/** Sets properties. A position obeys `drop` and the cube, and nothing else. */
export const assign = (state: Collision, wanted: Partial<Properties>): Step => {
  const next = { ...state, ...wanted }
  if (!wanted.position) return [next, [announce(wanted)]]
  const position = intoCube(next, next.mode === 'drop' ? drop(next.target.hierarchy, next.position) : next.position)
  return [{ ...next, position }, [announce({ ...wanted, position })]]
}

const shortestTurn = (from: Vec3.Vec3, to: Vec3.Vec3): Quat.UnitQuat =>
  O.getOrElse(() => Quat.identity)(Quat.fromTwoVectors(from, to))

const impactOf = (type: Impact['type'], { position, normal, facet, probe }: Contact, motion: Vec3.Vec3): Impact => ({
  type,
  id: facet.id,
  point: probe.pointOn(position, facet),
  normal,
  incidence: Euler.fromQuat('xyz')(shortestTurn(motion, normal)),
})

/** The place `distance` short of a contact along `toward`, or a nearer one if that cannot be reached from `from`. */
const retreat = (caster: Caster, from: Vec3.Vec3, contact: Contact, toward: Vec3.Vec3, distance: number): Vec3.Vec3 => {
  for (let tries = 0, wanted = Math.max(distance, 0); tries < MOST_RETREATS; tries++, wanted /= 4) {
    // At a grazing angle, or far from the origin, the stand-off alone would leave the body touching.
    const lacking = Math.max(4 * caster.skin - wanted * Vec3.dot(toward, contact.normal), 0)
    const back = Vec3.add(Vec3.scale(wanted)(toward), Vec3.scale(lacking)(contact.normal))
    const place = Vec3.subtract(contact.position, back)
    if (!cast(caster, from, place)) return place
  }
  return from
}

/** Applies the cube to a place that the node can reach. The cube never pulls it through the target. */
const confine = (state: Collision, caster: Caster, reached: Vec3.Vec3): Vec3.Vec3 => {
  const isInCube = (place: Vec3.Vec3): boolean => Vec3.Eq.equals(intoCube(state, place), place)
  if (isInCube(reached)) return reached
  const goal = intoCube(state, reached)
  const contact = cast(caster, state.position, goal)
  if (!contact) return goal
  const stop = retreat(caster, state.position, contact, contact.normal, state.standOff)
  const confined = intoCube(state, stop)
  if (!cast(caster, state.position, confined)) return confined
  return isInCube(state.position) ? state.position : stop
}

/** Whether the body can take another orientation and stay on its side of the target. */
const canTurn = ({ target, body, position, orientation }: Collision, caster: Caster, to: Quat.UnitQuat): boolean => {
  if (body.kind === 'point') return true
  const anchor = casterOf(target.hierarchy, { kind: 'point' }, orientation)
  const placeOf = (turn: Quat.UnitQuat, local: Vec3.Vec3): Vec3.Vec3 => Vec3.add(position, Quat.rotate(turn)(local))
  return (
    !touchAt(casterOf(caster.hierarchy, body, to), position) &&
    anchorsOf(body).every((local) => !cast(anchor, placeOf(orientation, local), placeOf(to, local)))
  )
}

/** What a bounce does to steady motion. A body that has no room to turn keeps its orientation and travels sideways. */
const redirect = (state: Collision, caster: Caster, heading: Vec3.UnitVec3): Partial<Properties> => {
  const velocity = Vec3.scale(Vec3.length(state.velocity))(heading)
  if (state.velocityMode === 'translate') return { velocity }
  const orientation = shortestTurn(Vec3.unitY, heading)
  return canTurn(state, caster, orientation)
    ? { orientation }
    : { velocity: Quat.rotate(Quat.invert(state.orientation))(velocity) }
}

const againstTarget = (start: Collision, offset: Vec3.Vec3): Step => {
  const events: Event[] = []
  let state = start
  let motion = offset
  let caster = casterOf(state.target.hierarchy, state.body, state.orientation)
  const update = (values: Partial<Properties>): void => {
    state = { ...state, ...values }
    events.push(announce(values))
  }

  for (let casts = 0; casts < MOST_CASTS; casts++) {
    const goal = Vec3.add(state.position, motion)
    const contact = cast(caster, state.position, goal)
    const heading = Vec3.normalize(motion)
    if (!contact || O.isNone(heading)) {
      update({ position: confine(state, caster, goal) })
      break
    }
    const bounces = state.mode === 'bounce'
    const stop = bounces
      ? retreat(caster, state.position, contact, heading.value, state.bounceStandOff)
      : retreat(caster, state.position, contact, contact.normal, state.standOff)
    update({ position: confine(state, caster, stop) })
    events.push(impactOf(bounces ? 'bounce' : 'collide', contact, motion))
    const rest = Vec3.subtract(goal, contact.position)
    if (bounces) {
      const reflected = Vec3.reflect(contact.normal)(heading.value)
      const change = redirect(state, caster, reflected)
      update(change)
      if (change.orientation) caster = casterOf(caster.hierarchy, state.body, change.orientation)
      motion = Vec3.scale(Vec3.length(rest))(reflected)
    } else motion = Vec3.projectOnPlane(contact.normal)(rest)
    if (state.mode === 'stick' || Vec3.length(motion) <= caster.skin) break
  }
  return [state, events]
}

/** Moves the node by an offset in its parent's axes, as its mode allows. */
export const travel = (state: Collision, offset: Vec3.Vec3): Step => {
  const { mode, position, target } = state
  const goal = Vec3.add(position, offset)
  if (mode === 'basic' || mode === 'drop' || target.hierarchy.facets.length === 0)
    return assign(state, { position: goal })
  if (mode !== 'collideThrough') return againstTarget(state, offset)
  const contact = cast(casterOf(target.hierarchy, state.body, state.orientation), position, goal)
  const [next, events] = assign(state, { position: goal })
  return [next, contact ? [impactOf('collide', contact, offset), ...events] : events]
}
