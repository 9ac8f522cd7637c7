// Finds where a moving body first meets a surface. A path is clear only if it crosses nothing and ends without touching,
// so a body that starts on a definite side always has one.
import * as Quat from '../../algebra/Quat.js'
import * as Vec3 from '../../algebra/Vec3.js'
import * as Box from '../../shape/Box.js'
import * as Triangle from '../../shape/Triangle.js'
import { bounds, type Facet, type Hierarchy, sweep } from './hierarchy.js'
import { pointProbe } from './pointProbe.js'
import type { Probe } from './probe.js'
import { sphereProbe } from './sphereProbe.js'
import { triangleProbe } from './triangleProbe.js'
import type { Body } from './types.js'

/** A body, turned as its node is, and the surface that it moves against. */
export interface Caster {
  readonly hierarchy: Hierarchy
  readonly probes: readonly Probe[]
  readonly skin: number
  /** Where the node must be for the body to meet anything. */
  readonly region: Box.Box
}

export interface Contact {
  /** Of the node. */
  readonly position: Vec3.Vec3
  readonly normal: Vec3.UnitVec3
  readonly facet: Facet
  readonly probe: Probe
}

/** 512 epsilons of the largest coordinate, where a test of contact errs by some tens at most. */
export const skinOf = (box: Box.Box): number => 2 ** -43 * Math.max(...Vec3.max(Vec3.abs(box.min), Vec3.abs(box.max)))

/** The points that place a body: its centre, or its corners. */
export const anchorsOf = (body: Body): readonly Vec3.Vec3[] => {
  if (body.kind === 'mesh') return body.triangles.flatMap(Triangle.corners)
  return [body.kind === 'sphere' ? body.sphere.centre : Vec3.zero]
}

const probesOf = (body: Body, orientation: Quat.UnitQuat, skin: number): readonly Probe[] => {
  if (body.kind === 'point') return [pointProbe(Vec3.zero, skin)]
  if (body.kind === 'sphere') {
    const { radius } = body.sphere
    const centre = Quat.rotate(orientation)(body.sphere.centre)
    return [radius > 4 * skin ? sphereProbe({ centre, radius }, skin) : pointProbe(centre, skin)]
  }
  const pieces = body.triangles.map(Triangle.transform({ rotation: orientation, translation: Vec3.zero }))
  const corners = pieces.flatMap(Triangle.corners)
  return pieces.map((piece) => triangleProbe(piece, corners, skin))
}

/** The hierarchy must have a facet. */
export const casterOf = (hierarchy: Hierarchy, body: Body, orientation: Quat.UnitQuat): Caster => {
  const farthest = anchorsOf(body).reduce((most, anchor) => Math.max(most, Vec3.length(anchor)), 0)
  const reached = Box.expand(farthest + (body.kind === 'sphere' ? body.sphere.radius : 0))(bounds(hierarchy))
  const skin = skinOf(reached)
  return { hierarchy, probes: probesOf(body, orientation, skin), skin, region: Box.expand(8 * skin)(reached) }
}

/** Brings `end` along the line toward `other` onto the region, so that a distant end adds no rounding. */
const pullIn = (region: Box.Box, end: Vec3.Vec3, other: Vec3.Vec3): Vec3.Vec3 | undefined => {
  if (Box.containsPoint(region)(end)) return end
  let point = end
  for (const axis of [0, 1, 2] as const) {
    const face = Box.closestPoint(region)(point)[axis]
    if (face === point[axis]) continue
    const [near, far] = Math.abs(face - point[axis]) < Math.abs(face - other[axis]) ? [point, other] : [other, point]
    const fraction = (face - near[axis]) / (far[axis] - near[axis])
    if (!(fraction >= 0 && fraction <= 1)) return undefined
    point = Vec3.withComponent(axis, face)(Vec3.lerp(near, far, fraction))
  }
  return Box.closestPoint(region)(point)
}

const boxAt = (position: Vec3.Vec3, probe: Probe, skin: number): Box.Box => ({
  min: Vec3.add(position, Vec3.subtract(probe.bounds.min, Vec3.fromScalar(2 * skin))),
  max: Vec3.add(position, Vec3.add(probe.bounds.max, Vec3.fromScalar(2 * skin))),
})

/** A facet that the body touches after a step, of those that the step approached by at least `approach`. */
export const touchAt = (
  { hierarchy, probes, skin }: Caster,
  position: Vec3.Vec3,
  step = Vec3.zero,
  approach = -Infinity,
): Contact | undefined => {
  const found: Contact[] = []
  for (const probe of probes) {
    sweep(hierarchy, boxAt(position, probe, skin), Vec3.zero, (facet) => {
      const normal = probe.touch(position, step, facet)
      if (!normal || Vec3.dot(normal, step) < approach) return 1
      found.push({ position, normal, facet, probe })
      return -1
    })
    if (found.length > 0) break
  }
  return found[0]
}

/** The first contact as the node goes straight from one position to another; undefined if the path is clear. */
export const cast = (caster: Caster, from: Vec3.Vec3, to: Vec3.Vec3): Contact | undefined => {
  const { hierarchy, probes, skin, region } = caster
  const start = pullIn(region, from, to)
  const end = start && pullIn(region, to, start)
  if (!start || !end || Vec3.Eq.equals(start, end)) return undefined
  const step = Vec3.subtract(end, start)
  const support = touchAt(caster, start)?.facet
  let earliest = Infinity
  let first: Contact | undefined
  for (const probe of probes) {
    const meet = probe.sweep(start, step, support)
    sweep(hierarchy, boxAt(start, probe, skin), step, (facet) => {
      const meeting = meet(facet)
      if (meeting && meeting.fraction < earliest) {
        earliest = meeting.fraction
        first = { position: Vec3.lerp(start, end, earliest), normal: meeting.normal, facet, probe }
      }
      return earliest
    })
  }
  return first ?? touchAt(caster, end, step, support ? 4 * skin : -Infinity)
}
