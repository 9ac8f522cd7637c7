// What a camera sees. A graphics card knows no lens, so each vertex goes through the camera's own model here.
import * as O from 'fp-ts/lib/Option.js'
import { clamp } from '../algebra/Scalar.js'
import * as Vec2 from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import { outerEdges } from '../camera/border.js'
import * as Camera from '../camera/Camera.js'
import { shapeOf } from '../camera/lens/lookup.js'
import { isGeodetic, normalizePoint, type Rpc } from '../camera/Rpc.js'
import { fromEcef } from '../earth/Geodetic.js'
import * as Rigid from '../motion/Rigid.js'
import type { Layout } from './layout.js'
import { type Mesh, vertexOf } from './mesh.js'
import type { Part } from './part.js'

/** A point in an image. */
interface Seen {
  /** The pixel from the image's outer corner, and a depth from −1 to 1. */
  readonly vertex: Vec3.Vec3
  readonly distance: number
  /** Pixels to a unit of length there. */
  readonly scale: number
}

type Sight = (point: Vec3.Vec3) => Seen | undefined

/** The width and height of an image, even if its file gives none. */
export const extentOf = (camera: Camera.Camera): Vec2.Vec2 => {
  const [first, last] = outerEdges(camera)
  return Vec2.subtract(last, first)
}

/** In front of all that `through` gives. */
const FRONT = -0.995

/** The vertex for a pixel of a camera's own. */
export const inImageOf = (camera: Camera.Camera): ((pixel: Vec2.Vec2) => Vec3.Vec3) => {
  const [[left, top]] = outerEdges(camera)
  return ([x, y]) => [x - left, y - top, FRONT]
}

/** In an image, the way from where a point was seen to where it projects, if it does. */
export const missIn = (camera: Camera.Camera): ((seen: Vec2.Vec2, point: Vec3.Vec3) => Vec3.Vec3[]) => {
  const [project, inImage] = [Camera.project(camera), inImageOf(camera)]
  return (seen, point) => [seen, O.toUndefined(project(point))].flatMap((pixel) => (pixel ? [inImage(pixel)] : []))
}

const rpcSight = (rpc: Rpc, { radius }: Layout): Sight => {
  const [project, normalize, [corner]] = [Camera.project(rpc), normalizePoint(rpc), outerEdges(rpc)]
  const scale = extentOf(rpc)[0] / radius
  return (point) => {
    const place = isGeodetic(rpc) ? fromEcef(point) : point
    // Far from where they were fitted, the cubics fold the ground back into the image.
    if (!O.exists(([x, y, z]: Vec3.Vec3) => Math.hypot(x, y) < 3 && Math.abs(z) < 1.5)(normalize(place)))
      return undefined
    const pixel = O.toUndefined(project(place))
    return pixel && { vertex: [...Vec2.subtract(pixel, corner), 0], distance: Infinity, scale }
  }
}

const posedSight = (camera: Camera.Posed, { radius }: Layout): Sight => {
  const project = Camera.project({ ...camera, cameraToWorld: Rigid.identity })
  const toCamera = Rigid.transformPoint(Rigid.invert(camera.cameraToWorld))
  const reach = 100 * Vec2.length(camera.size)
  return (point) => {
    const local = toCamera(point)
    const distance = camera.kind === 'pinhole' ? Vec3.length(local) : local[2]
    const pixel = O.toUndefined(project(local))
    if (!pixel || !(distance > 0 && Vec2.length(pixel) < reach)) return undefined
    const scale = camera.kind === 'pinhole' ? camera.focal[1] / distance : camera.pixelsPerUnit[1]
    return {
      vertex: [pixel[0] + 0.5, pixel[1] + 0.5, (0.99 * (distance - radius)) / (distance + radius)],
      distance,
      scale,
    }
  }
}

/** A line is halved until it spans less than this, in radians, so that a lens can bend it. */
const STRAIGHT = 0.06
const MOST_HALVINGS = 7

/** The mesh in the image of a camera: x and y are pixels from its outer corner, and z is a depth from −1 to 1. */
export const through = (camera: Camera.Camera, layout: Layout): ((mesh: Mesh) => Mesh) => {
  const see = camera.kind === 'rpc' ? rpcSight(camera, layout) : posedSight(camera, layout)
  const isPanorama = camera.kind === 'pinhole' && shapeOf(camera.lens) === 'panorama'
  const crossesSeam = (a: Seen, b: Seen): boolean =>
    isPanorama && Math.abs(a.vertex[0] - b.vertex[0]) > camera.size[0] / 2
  // The camera's own figure and those of its neighbours would fill the picture.
  const clarity = ({ distance }: Seen): number => clamp(0, 1)(distance / layout.cameraSize / 2 - 0.6)
  const looksLong = (a: Vec3.Vec3, b: Vec3.Vec3): boolean =>
    camera.kind === 'pinhole' &&
    Vec3.distance(a, b) >
      STRAIGHT * Math.max(Vec3.distance(Vec3.lerp(a, b, 0.5), camera.cameraToWorld.translation), 2 * layout.cameraSize)

  const linesOf = (mesh: Mesh): Float32Array => {
    const out: number[] = []
    const trace = (a: Vec3.Vec3, b: Vec3.Vec3, opacity: number, width: number, halvings: number): void => {
      if (halvings < MOST_HALVINGS && looksLong(a, b)) {
        const middle = Vec3.lerp(a, b, 0.5)
        trace(a, middle, opacity, width, halvings + 1)
        trace(middle, b, opacity, width, halvings + 1)
        return
      }
      const start = see(a)
      const end = start && see(b)
      if (!start || !end || crossesSeam(start, end)) return
      const shown = opacity * Math.min(clarity(start), clarity(end))
      if (shown > 0) out.push(...start.vertex, shown, ...end.vertex, width)
    }
    const { lines } = mesh
    for (let i = 0; 4 * i < lines.length; i += 2)
      trace(vertexOf(mesh, lines, i), vertexOf(mesh, lines, i + 1), lines[4 * i + 3]!, lines[4 * i + 7]!, 0)
    return new Float32Array(out)
  }

  const facesOf = (mesh: Mesh): Float32Array => {
    const out: number[] = []
    const { faces } = mesh
    for (let i = 0; 4 * i < faces.length; i += 3) {
      const [a, b, c] = [i, i + 1, i + 2].map((index) => see(vertexOf(mesh, faces, index)))
      if (!a || !b || !c || crossesSeam(a, b) || crossesSeam(b, c) || crossesSeam(c, a)) continue
      const opacity = faces[4 * i + 3]! * Math.min(clarity(a), clarity(b), clarity(c))
      if (opacity > 0) out.push(...a.vertex, opacity, ...b.vertex, opacity, ...c.vertex, opacity)
    }
    return new Float32Array(out)
  }

  const dotsOf = (mesh: Mesh): Pick<Mesh, 'dots' | 'colours'> => {
    const [dots, colours] = [new Float32Array(mesh.dots.length), new Uint8Array(mesh.colours.length)]
    let kept = 0
    for (let i = 0; 4 * i < dots.length; i++) {
      const seen = see(vertexOf(mesh, mesh.dots, i))
      if (!seen) continue
      dots.set(seen.vertex, 4 * kept)
      dots[4 * kept + 3] = mesh.dots[4 * i + 3]! * seen.scale
      for (let channel = 0; channel < 3; channel++) colours[3 * kept + channel] = mesh.colours[3 * i + channel]!
      kept++
    }
    return { dots: dots.subarray(0, 4 * kept), colours: colours.subarray(0, 3 * kept) }
  }

  return (mesh) => ({ origin: Vec3.zero, lines: linesOf(mesh), faces: facesOf(mesh), ...dotsOf(mesh) })
}

/** The parts in the image of a camera. The grid and the axes stay clear however near they are. */
export const partsThrough = (camera: Camera.Camera, layout: Layout, parts: readonly Part[]): Part[] => {
  const [seeFigure, seeGuide] = [
    through(camera, layout),
    through(camera, { ...layout, cameraSize: layout.radius / 1000 }),
  ]
  return parts.map((part) => ({ ...part, mesh: (part.kind === 'grid' ? seeGuide : seeFigure)(part.mesh) }))
}

/** Whether a mesh that `through` gave has a dot, or an end of a line, in an image of this size. */
export const showsIn = ([width, height]: Vec2.Vec2, { lines, dots }: Mesh): boolean =>
  [dots, lines].some((vertices) =>
    vertices.some((x, i) => i % 4 === 0 && x >= 0 && x <= width && vertices[i + 1]! >= 0 && vertices[i + 1]! <= height),
  )
