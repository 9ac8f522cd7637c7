import * as Vec3 from '../../../src/algebra/Vec3.js'
import * as Collision from '../../../src/scene/Collision.js'
import * as Box from '../../../src/shape/Box.js'
import type { Triangle } from '../../../src/shape/Triangle.js'
import { sheet } from '../../shape/support.js'

/** The square from −10 to 10 at a height, facing up, in tiles of 2. */
export const floorAt = (z: number): Triangle[] => sheet(10, 10, (i, j) => [2 * i - 10, 2 * j - 10, z])

/** The faces of a box, facing out. */
export const crate = (min: Vec3.Vec3, max: Vec3.Vec3): Triangle[] => {
  const corners = Box.corners({ min, max })
  return ['0231', '4576', '0154', '2673', '0462', '1375'].flatMap((face) =>
    sheet(1, 1, (i, j) => corners[face[j === 0 ? i : 3 - i]]),
  )
}

export const targetOf = (parts: Record<string, Triangle[]>) =>
  Collision.surface(Object.entries(parts).map(([id, triangles]) => ({ id, triangles })))

export const impactsOf = (events: readonly Collision.Event[]) => events.filter((event) => event.type !== 'set')

/** Where a new node ends after one move, and what it hit. */
export const go = (properties: Partial<Collision.Properties>, offset: Vec3.Vec3) => {
  const [state, events] = Collision.step(Collision.make(properties), { type: 'translate', offset })
  return { ...state, events, impacts: impactsOf(events) }
}
