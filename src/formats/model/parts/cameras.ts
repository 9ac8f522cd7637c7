import * as Vec2 from '../../../algebra/Vec2.js'
import * as Vec4 from '../../../algebra/Vec4.js'
import * as Camera from '../../../camera/Camera.js'
import { mapPixels } from '../../../camera/image.js'
import { groupsOf } from '../../../numeric/groups.js'
import { count } from '../../../text/wording.js'
import type { Readout, Rectification } from '../reconstruction.js'
import { calibrationGroupsOf } from '../sharing.js'
import { exactOf } from '../time.js'
import type { CameraFile, Loss, NamedCamera } from '../types.js'
import { withCovarianceScaled } from '../uncertainty.js'
import { areOrdinals, dropped, type Part, type PartEdits, type Resampling } from './part.js'

/** The baseline in P's last column is in the world's units. */
const withBaselineScaled = ({ projection: [x, y, w], ...rest }: Rectification, scale: number): Rectification => {
  const scaled = (row: Vec4.Vec4): Vec4.Vec4 => Vec4.multiply(row, [1, 1, 1, scale])
  return { ...rest, projection: [scaled(x), scaled(y), scaled(w)] }
}

const resampleRectification = (
  { rotation, projection: [x, y, w] }: Rectification,
  { factor, shift, size }: Resampling,
): Rectification => {
  const changed = (row: Vec4.Vec4, axis: 0 | 1): Vec4.Vec4 =>
    Vec4.add(Vec4.scale(factor[axis])(row), Vec4.scale(shift[axis])(w))
  return { size, rotation, projection: [changed(x, 0), changed(y, 1), w] }
}

/** The region keeps its outer edges, to the nearest pixel, as far as they lie in the new image. */
const resampleReadout = (readout: Readout, { factor, shift, size }: Resampling): Readout => {
  const { region, ...rest } = readout
  if (!region) return readout
  const edge = (at: Vec2.Vec2): Vec2.Vec2 => {
    const along = (axis: 0 | 1): number => Math.round((at[axis] - 0.5) * factor[axis] + shift[axis] + 0.5)
    return Vec2.max(Vec2.zero, Vec2.min(size, [along(0), along(1)]))
  }
  const origin = edge(region.origin)
  const extent = Vec2.subtract(edge(Vec2.add(region.origin, region.size)), origin)
  return extent.includes(0) ? rest : { ...rest, region: { origin, size: extent } }
}

/** Cameras share a calibration by its id, or without one by its values. */
const sharingOf = (cameras: readonly NamedCamera[]): readonly number[] => {
  const ids = cameras.map(({ calibration }) => calibration?.id)
  const alike = ids.includes(undefined) ? calibrationGroupsOf(cameras) : []
  return groupsOf(ids.map((id, i) => id ?? `like ${alike[i]}`))
}

/** What is lost besides pixels, names and sizes, which `loss/` measures. What can be told again from the rest is not. */
const lostDetails = (all: readonly NamedCamera[], back: CameraFile): readonly Loss[] => {
  const cameras = all.slice(0, back.cameras.length)
  const lostWhere = (what: string, isLost: (before: NamedCamera, after: NamedCamera, i: number) => boolean) => {
    const total = cameras.filter((before, i) => isLost(before, back.cameras[i]!, i)).length
    return dropped(back, total, `${what} of ${count(total, 'camera')}`)
  }
  const lostOf = (what: string, detail: (named: NamedCamera) => unknown): readonly Loss[] =>
    lostWhere(what, (a, b) => detail(a) !== undefined && JSON.stringify(detail(a)) !== JSON.stringify(detail(b)))
  const calibrationIds = cameras.map(({ calibration }) => calibration?.id)
  const isShared = calibrationIds.some((id) => id !== undefined)
  const [sharing, sharingAfter] = isShared ? [sharingOf(cameras), sharingOf(back.cameras)] : [[], []]
  return [
    ...(areOrdinals(cameras.map(({ id }) => id)) ? [] : lostOf('the id', ({ id }) => id)),
    ...(areOrdinals(calibrationIds.filter((_, i) => sharing[i] === i))
      ? []
      : lostOf("the calibration's id", (c) => c.calibration?.id)),
    ...lostOf("the calibration's name", ({ calibration }) => calibration?.name),
    ...lostWhere('the sharing of the calibration', (_, __, i) => sharing[i] !== sharingAfter[i]),
    ...lostOf('the covariance', ({ uncertainty }) => uncertainty),
    ...lostOf('the time', ({ time }) => time),
    ...lostWhere('the last digits of the time', (a, b) => a.time === b.time && exactOf(a) !== exactOf(b)),
    ...lostOf('the range of depths', ({ depthRange }) => depthRange),
    ...lostOf('the rectification (R and P)', ({ rectification: r }) => r && [r.rotation, r.projection]),
    ...lostOf('the binning and region of interest', ({ readout: r }) => r && [r.binning, r.region]),
  ]
}

export const cameras = {
  selected: (cameras, selection) => selection.cameras?.map((index) => cameras[index]!) ?? cameras,
  lost: lostDetails,
} satisfies Part<readonly NamedCamera[]>

export const editsOfCameras = {
  moved: (cameras, by) =>
    cameras.map((named) => ({
      ...named,
      ...(named.camera.kind !== 'rpc' && { camera: Camera.transform(by)(named.camera) }),
      ...(named.depthRange && { depthRange: Vec2.scale(by.scale)(named.depthRange) }),
      ...(named.rectification && { rectification: withBaselineScaled(named.rectification, by.scale) }),
    })),
  resampled: (cameras, changes) =>
    cameras.map((named, i) => {
      const change = changes[i]!
      const changed = {
        ...named,
        camera: { ...mapPixels(named.camera, change.factor, change.shift), size: change.size },
        ...(named.rectification && { rectification: resampleRectification(named.rectification, change) }),
        ...(named.readout && { readout: resampleReadout(named.readout, change) }),
      }
      return withCovarianceScaled(named, changed, change.factor)
    }),
  joined: (first = [], second = [], { shifts }) => [
    ...first,
    ...second.map(({ id, calibration, mount, ...named }) => ({
      ...named,
      ...(id !== undefined && { id: id + shifts.image }),
      ...(calibration && { calibration: { ...calibration, id: calibration.id + shifts.sensor } }),
      ...(mount && { mount: { ...mount, frame: mount.frame + shifts.frame } }),
    })),
  ],
} satisfies PartEdits<readonly NamedCamera[]>
