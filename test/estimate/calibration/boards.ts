// Views of a board through known cameras, as a detector would report them.
import * as O from 'fp-ts/lib/Option.js'
import { Camera, type Pinhole, Quat, Rigid, Vec2, Vec3 } from '../../../src/index.js'
import { drawsOf, listOf } from '../support.js'

export interface Corner {
  readonly point: Vec3.Vec3
  readonly pixel: Vec2.Vec2
}

export const boardOf = (columns = 8, rows = 6, pitch = 0.04): Vec3.Vec3[] =>
  listOf(columns * rows, (i) => [pitch * (i % columns), pitch * Math.floor(i / columns), 0])

export interface Session {
  readonly seed?: number
  readonly count?: number
  /** In pixels, for each coordinate. A list has one for each camera. */
  readonly noise?: number | readonly number[]
  readonly target?: readonly Vec3.Vec3[]
  /** The most that the board is tilted about each axis from facing the camera, in radians. */
  readonly tilt?: number
  /** Whether it faces along the camera's axis, wherever it is. */
  readonly facesAxis?: boolean
  /** The least and the most of the image's height that the board spans. */
  readonly span?: readonly [number, number]
  /** How far from the middle of the image the board's centre may be, as a share of the way to the edge. */
  readonly cover?: number
  /** The widest angle from the axis at which a corner is seen. */
  readonly widest?: number
  /** The share of the corners that a view must have. */
  readonly least?: number
  /** The share of the corners that are moved, by 5 to 60 pixels. */
  readonly wrong?: number
}

/** `views[camera][moment]`, and the `cameraToWorld` of the rig's frame at each moment. The cameras take turns to face the board. */
export const rigViewsOf = (cameras: readonly Pinhole.Pinhole[], session: Session = {}) => {
  const { seed = 1, count = 12, noise = 0.25, target = boardOf(), tilt = 0.6, span = [0.35, 0.7] } = session
  const { cover = 0.8, widest = Math.PI, least = 1, wrong: share = 0, facesAxis = false } = session
  const draws = drawsOf(seed)
  const centre = Vec3.scale(1 / target.length)(target.reduce(Vec3.add))
  const radius = Math.max(...target.map((point) => Vec3.distance(point, centre)))

  const boardToRigFor = (camera: Pinhole.Pinhole): Rigid.Rigid | undefined => {
    const [width, height] = camera.size
    const pixel: Vec2.Vec2 = [(width * (1 + cover * draws.even())) / 2, (height * (1 + cover * draws.even())) / 2]
    const rayAt = (at: Vec2.Vec2) => O.toUndefined(Camera.ray({ ...camera, cameraToWorld: Rigid.identity })(at))
    const [ray, next] = [rayAt(pixel)?.direction, rayAt(Vec2.add(pixel, [0, 1]))?.direction]
    if (!ray || !next) return undefined
    const pixels = height * (span[0] + ((span[1] - span[0]) * (1 + draws.even())) / 2)
    const distance = radius / Math.tan(Math.min(1, (Vec3.distance(ray, next) * pixels) / 2))
    const across = Vec3.cross([0, 0, 1], ray)
    const angle = facesAxis ? 0 : Math.atan2(Vec3.length(across), ray[2]) / Vec3.length(across)
    const turns: Vec3.Vec3[] = [
      Vec3.scale(angle)(across),
      [tilt * draws.even(), tilt * draws.even(), 0],
      [0, 0, Math.PI * draws.even()],
    ]
    const rotation = turns.map(Quat.fromRotationVector).reduce((a, b) => Quat.multiply(a, b))
    const translation = Vec3.subtract(Vec3.scale(distance)(ray), Quat.rotate(rotation)(centre))
    return Rigid.multiply(camera.cameraToWorld, { rotation, translation })
  }

  const seenBy = (camera: Pinhole.Pinhole, boardToRig: Rigid.Rigid): Corner[] => {
    const project = Camera.project({ ...camera, cameraToWorld: Rigid.identity })
    const toCamera = Rigid.transformPoint(Rigid.multiply(Rigid.invert(camera.cameraToWorld), boardToRig))
    const corners = target.flatMap((point) => {
      const seen = toCamera(point)
      const pixel = seen[2] >= Math.cos(widest) * Vec3.length(seen) ? O.toUndefined(project(seen)) : undefined
      return pixel?.every((x, axis) => x >= 0 && x <= camera.size[axis]! - 1) ? [{ point, pixel }] : []
    })
    return corners.length >= least * target.length ? corners : []
  }

  const [exact, poses] = [cameras.map((): Corner[][] => []), [] as Rigid.Rigid[]]
  for (let tries = 0; poses.length < count; tries++) {
    if (tries > 2000 * count) throw new Error('the board does not fit in the image')
    const facing = poses.length % cameras.length
    const boardToRig = boardToRigFor(cameras[facing]!)
    const seen = boardToRig && cameras.map((camera) => seenBy(camera, boardToRig))
    if (!seen?.[facing]!.length) continue
    seen.forEach((view, camera) => exact[camera]!.push(view))
    poses.push(Rigid.invert(boardToRig!))
  }
  const wrong = exact.map((views) =>
    views.map((view) => view.flatMap((_, i) => (draws.even() < 2 * share - 1 ? i : []))),
  )
  const views = exact.map((ofCamera, camera) =>
    ofCamera.map((view, moment) =>
      view.map(({ point, pixel: [x, y] }, i): Corner => {
        const deviation = typeof noise === 'number' ? noise : noise[camera]!
        const reach = wrong[camera]![moment]!.includes(i) ? 32.5 + 27.5 * draws.even() : 0
        const angle = Math.PI * draws.even()
        const miss = [Math.cos(angle), Math.sin(angle)].map((along) => reach * along + deviation * draws.normal())
        return { point, pixel: [x + miss[0]!, y + miss[1]!] }
      }),
    ),
  )
  return { views, poses, wrong }
}

export const viewsOf = (camera: Pinhole.Pinhole, session: Session = {}) => {
  const { views, poses, wrong } = rigViewsOf([camera], session)
  return { views: views[0]!, poses, wrong: wrong[0]! }
}

/** The root mean square error of the corners that are not wrong. Infinity if one has no pixel, or a view has no pose. */
export const errorOf = (
  { camera, poses }: { readonly camera: Pinhole.Pinhole; readonly poses: readonly (Rigid.Rigid | undefined)[] },
  { views, wrong }: Omit<ReturnType<typeof viewsOf>, 'poses'>,
): number => {
  const squares = views.flatMap((view, i) => {
    const project = poses[i] && Camera.project({ ...camera, cameraToWorld: poses[i] })
    return view.flatMap(({ point, pixel }, j) => {
      const found = project && O.toUndefined(project(point))
      return wrong[i]!.includes(j) ? [] : found ? Vec2.distanceSquared(found, pixel) : Infinity
    })
  })
  return Math.sqrt(squares.reduce((sum, x) => sum + x, 0) / squares.length)
}
