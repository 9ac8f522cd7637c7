// A small drone survey of hilly ground, with targets, and satellites over the same place.
import { readFileSync } from 'node:fs'
import { CameraFile } from '../../../src/formats/index.js'
import { Camera, Geodetic, Lens, Pinhole, Quat, Random, Rigid, Utm, Vec3 } from '../../../src/index.js'
import { right, some } from '../../support.js'

/** Numbers from 0 to 1, and ones of a normal distribution. */
export const randomOf = (seed) => {
  let generator = Random.fromSeed(seed)
  const next = () => {
    const [value, rest] = Random.fraction(generator)
    generator = rest
    return value
  }
  return { next, normal: () => Math.sqrt(-2 * Math.log(1 - next())) * Math.cos(2 * Math.PI * next()) }
}

export const ORIGIN = [8.5, 47.4, 450]
export const placeOf = (point) => Geodetic.fromEcef(Rigid.transformPoint(Geodetic.enuToEcef(ORIGIN))(point))
export const utmOf = (point) => some(Utm.fromGeodetic({ number: 32, hemisphere: 'north' })(placeOf(point)))

const groundAt = (x, y, relief = 1) => [x, y, relief * (6 * Math.sin(x / 23) * Math.cos(y / 31) + x / 30)]

const cameras = Array.from({ length: 15 }, (_, i) => {
  const [x, y] = [(i % 5) * 20 - 40, Math.floor(i / 5) * 28 - 28]
  const lean = Quat.fromRotationVector([0.12 * Math.sin(3 * i), 0.12 * Math.cos(5 * i), i < 5 || i > 9 ? 0 : Math.PI])
  const cameraToWorld = { rotation: Quat.multiply(lean, [1, 0, 0, 0]), translation: [x, y, 70 + 4 * Math.sin(i)] }
  const parts = { size: [2000, 1500], focal: [1500, 1500], lens: Lens.polynomial({ radial: [-0.05] }), cameraToWorld }
  return {
    name: `IMG_${String(i + 1).padStart(4, '0')}.JPG`,
    camera: Pinhole.make({ ...parts, principalPoint: [999.5, 749.5] }),
    calibration: { id: 1, model: 'SIMPLE_RADIAL' },
  }
})

export const bare = { format: 'alidade-json', cameras, unread: [], warnings: [] }

export const marksOf = (point, noise = () => 0, of = cameras) =>
  of.flatMap(({ name, camera }, index) => {
    const pixel = Camera.project(camera)(point).value?.map((x) => x + noise())
    const isSeen = pixel?.every((x, axis) => !camera.size || (x > 5 && x < camera.size[axis] - 5))
    return isSeen ? [{ camera: name || index, pixel }] : []
  })

const TARGETS = [[-45, -30], [44, -32], [46, 31], [-43, 33], [2, 1], [-20, 14], [23, -12], [0, 34]] // prettier-ignore

/** Eight targets, whose positions are east, north and up from `ORIGIN`. */
export const targetsOf = ({ relief = 1, noise = () => 0 } = {}) =>
  TARGETS.map(([x, y], i) => {
    const position = groundAt(x, y, relief)
    return { name: `P${i + 1}`, position, marks: marksOf(position, noise) }
  })

/** The true model, whose observations are off by `noise` pixels. Its points are where those meet. */
export const modelOf = (points = 150, noise = 0, seed = 1) => {
  const { next, normal } = randomOf(seed)
  const ties = Array.from({ length: points }, (_, i) => ({
    name: String(i),
    marks: marksOf(groundAt(120 * next() - 60, 90 * next() - 45), () => noise * normal()),
  }))
  return { ...right(CameraFile.addTiePoints(ties)(bare)), warnings: [] }
}

/** Into a world of its own, as a model that was made from photographs has. */
export const adrift = CameraFile.transform({
  rotation: Quat.fromRotationVector([2, -0.5, 0.7]),
  translation: [1, 2, -3],
  scale: 0.1,
})

/** With a wrong lens, and every camera a little off. */
export const roughened = (file, seed = 2) => {
  const { normal } = randomOf(seed)
  const some3 = (size) => [normal(), normal(), normal()].map((x) => size * x)
  const rough = file.cameras.map(({ camera, ...rest }) => {
    const { rotation, translation } = camera.cameraToWorld
    const cameraToWorld = {
      rotation: Quat.multiply(rotation, Quat.fromRotationVector(some3(0.001))),
      translation: Vec3.add(translation, some3(0.1)),
    }
    const lens = Lens.polynomial({ radial: [-0.03] })
    return { ...rest, camera: { ...camera, focal: [1530, 1530], lens, cameraToWorld } }
  })
  return right(CameraFile.retriangulate()({ ...file, cameras: rough }))
}

/** A row for each mark: the place, the pixel, the image and the name. */
export const rowsOf = (targets, convert = (position) => position) =>
  targets.flatMap(({ name, position, marks }) =>
    marks.map(({ camera, pixel }) => [...convert(position), ...pixel, camera, name]),
  )

export const textOf = (head, rows, between = ' ') => [head, ...rows.map((row) => row.join(between)), ''].join('\n')

/** How far the cameras of a model lie from the true ones at worst, on the Earth if it has a place there. */
export const worstMiss = ({ cameras: found, georeference }) => {
  const toSite = (point) =>
    georeference
      ? Rigid.transformPoint(Rigid.invert(Geodetic.enuToEcef(ORIGIN)))(
          Rigid.transformPoint(georeference.worldToEcef)(Vec3.scale(georeference.worldToEcef.scale)(point)),
        )
      : point
  const missOf = ({ camera }, i) =>
    Vec3.distance(toSite(camera.cameraToWorld.translation), cameras[i].camera.cameraToWorld.translation)
  return Math.max(...found.map(missOf))
}

const rpcAt = (name) => right(CameraFile.decode(readFileSync(`examples/${name}.RPB`))).cameras[0].camera
const [first, second] = ['satellite', 'satellite-second-pass'].map(rpcAt)
const third = { ...first, xNumerator: first.xNumerator.with(3, first.xNumerator[3] + 0.08) }

/** Three true RPCs of the Alps. */
export const satellites = [first, second, third].map((camera, i) => ({ name: 'abc'[i], camera }))

/** Points all over their ground, marked with so much noise in these of them. */
export const groundOf = (count, noise = 0, of = satellites, seed = 3) => {
  const { next, normal } = randomOf(seed)
  return Array.from({ length: count }, (_, i) => {
    const position = first.groundOffset.map((x, axis) => x + 1.2 * (next() - 0.5) * first.groundScale[axis])
    return { name: `G${i + 1}`, position, marks: marksOf(position, () => noise * normal(), of) }
  })
}

/** A file of the first RPCs, each of which needs one of these added to its pixels. */
export const mispointed = (...shifts) => ({
  ...bare,
  cameras: shifts.map((shift, i) => {
    const { name, camera } = satellites[i]
    return { name, camera: { ...camera, pixelOffset: camera.pixelOffset.map((x, axis) => x - shift[axis]) } }
  }),
})
