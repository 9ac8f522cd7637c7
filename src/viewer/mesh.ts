import * as Vec3 from '../algebra/Vec3.js'
import { joinRows } from '../formats/model/parts/part.js'
import type { Points } from '../formats/model/types.js'
import type { Sketch } from './sketch.js'

/**
 * A drawing as a graphics card takes it. Every vertex is four numbers, of which the first three are its offset from
 * `origin`: float32 steps by half a metre at the Earth's surface, so the origin stays in float64.
 */
export interface Mesh {
  readonly origin: Vec3.Vec3
  /** Two vertices each. The fourth number is the opacity in the first, and the width in the second. */
  readonly lines: Float32Array
  /** Three vertices each, with their opacity. */
  readonly faces: Float32Array
  /** One vertex each, with its diameter. */
  readonly dots: Float32Array
  /** Red, green and blue for each dot. */
  readonly colours: Uint8Array
}

const none = {
  lines: new Float32Array(),
  faces: new Float32Array(),
  dots: new Float32Array(),
  colours: new Uint8Array(),
}

export const meshOfSketches = (origin: Vec3.Vec3, sketches: Iterable<Sketch>): Mesh => {
  const lines: number[] = []
  const faces: number[] = []
  const put = (list: number[], point: Vec3.Vec3, fourth: number): void => {
    list.push(point[0] - origin[0], point[1] - origin[1], point[2] - origin[2], fourth)
  }
  for (const sketch of sketches) {
    for (const { points, opacity, width } of sketch.strokes)
      for (let i = 1; i < points.length; i++) {
        put(lines, points[i - 1]!, opacity)
        put(lines, points[i]!, width)
      }
    for (const { corners, opacity } of sketch.faces) for (const corner of corners) put(faces, corner, opacity)
  }
  return { ...none, origin, lines: new Float32Array(lines), faces: new Float32Array(faces) }
}

export const meshOfPoints = (origin: Vec3.Vec3, { positions, colours }: Points, diameter: number): Mesh => {
  const dots = new Float32Array((positions.length / 3) * 4).fill(diameter)
  for (let i = 0; 3 * i < positions.length; i++)
    for (let axis = 0; axis < 3; axis++) dots[4 * i + axis] = positions[3 * i + axis]! - origin[axis]!
  return { ...none, origin, dots, colours }
}

/** The point of the world of one of a mesh's vertices. */
export const vertexOf = ({ origin }: Mesh, vertices: Float32Array, index: number): Vec3.Vec3 =>
  Vec3.add(origin, [vertices[4 * index]!, vertices[4 * index + 1]!, vertices[4 * index + 2]!])

/** The lines and faces of meshes that have one origin. */
export const joined = (origin: Vec3.Vec3, meshes: readonly Mesh[]): Mesh => {
  const all = (kind: 'lines' | 'faces'): Float32Array => joinRows(none[kind], ...meshes.map((mesh) => mesh[kind]))
  return { ...none, origin, lines: all('lines'), faces: all('faces') }
}
