// Makes the scene of the viewer's screenshot: an island with a lighthouse, flown around by a drone.
// It writes a COLMAP model. Run it, then: alidade view island --output island.html
import * as Pinhole from 'alidade/Pinhole'
import * as Rigid from 'alidade/Rigid'
import * as Scalar from 'alidade/Scalar'
import * as Vec3 from 'alidade/Vec3'
import { writeCameraFile } from 'alidade/node'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'

type Colour = Vec3.Vec3
type Dot = readonly [position: Vec3.Vec3, colour: Colour]

const fraction = (x: number): number => x - Math.floor(x)
const hash = (x: number, y: number): number => fraction(Math.sin(127.1 * x + 311.7 * y) * 43758.5453)
const ease = (from: number, to: number, x: number): number => {
  const t = Scalar.clamp(0, 1)((x - from) / (to - from))
  return t * t * (3 - 2 * t)
}

/** Smooth, from 0 to 1, with features about 1 apart. */
const noise = (x: number, y: number): number => {
  const [i, j] = [Math.floor(x), Math.floor(y)]
  const row = (at: number): number => Scalar.lerp(hash(i, at), hash(i + 1, at), ease(0, 1, x - i))
  return Scalar.lerp(row(j), row(j + 1), ease(0, 1, y - j))
}

const heightAt = (x: number, y: number): number => {
  const hill = (east: number, north: number, width: number): number =>
    Math.exp(-((x - east) ** 2 + (y - north) ** 2) / width ** 2)
  const rough = [1, 2, 4, 8].reduce((sum, k) => sum + (noise((k * x) / 13 + 5, (k * y) / 13 + 9) - 0.5) / k, 0)
  const land = 17 * hill(-14, 6, 15) + 8 * hill(4, -2, 25) + 6 * hill(21, 4, 10)
  return land * (1 + 0.5 * rough) + 2 * rough - 3
}

/** Evenly over a disc of radius 1, as the seeds of a sunflower are. */
const sunflower = (count: number): (readonly [x: number, y: number, radius: number])[] =>
  Array.from({ length: count }, (_, i) => {
    const [radius, angle] = [Math.sqrt(i / count), i * Math.PI * (3 - Math.sqrt(5))]
    return [radius * Math.cos(angle), radius * Math.sin(angle), radius]
  })

const sun: Vec3.Vec3 = [0.5, -0.55, 0.67]
const lit = (colour: Colour, normal: Vec3.Vec3): Colour =>
  Vec3.scale(0.5 + 0.62 * Math.max(0, Vec3.dot(normal, sun) / Vec3.length(normal)))(colour)

const ground = sunflower(70_000).flatMap(([u, v, radius], i): Dot[] => {
  const [x, y] = [46 * u + 0.12 * hash(i, 3), 46 * v + 0.12 * hash(i, 4)]
  const z = heightAt(x, y)
  if (z < 0) {
    const water = Vec3.lerp([110, 226, 214], [22, 92, 150], ease(0, -3, z))
    return hash(i, 1) < ease(1.02, 0.55, radius) ** 2
      ? [[[x, y, 0], Vec3.lerp(water, [240, 250, 250], ease(-0.3, 0, z))]]
      : []
  }
  const normal: Vec3.Vec3 = [z - heightAt(x + 0.3, y), z - heightAt(x, y + 0.3), 0.3]
  const grass = Vec3.lerp([150, 190, 84], [58, 134, 78], noise(x / 4, y / 4))
  const soil = Vec3.lerp(
    Vec3.lerp([238, 216, 164], grass, ease(0.7, 1.6, z)),
    [186, 166, 146],
    ease(9, 15, z + 3 * noise(x, y)),
  )
  return [[[x, y, z], lit(soil, normal)]]
})

/** The wall of a round tower. */
const tower = (
  foot: Vec3.Vec3,
  height: number,
  count: number,
  radiusAt: (share: number) => number,
  colourAt: (share: number) => Colour,
): Dot[] =>
  Array.from({ length: count }, (_, i) => {
    const [share, angle] = [i / count, i * 2.39996]
    const [x, y] = [Math.cos(angle), Math.sin(angle)]
    return [
      Vec3.add(foot, [x * radiusAt(share), y * radiusAt(share), share * height]),
      lit(colourAt(share), [x, y, 0.4]),
    ]
  })

const [east, north] = [21, 4]
const at = (rise: number): Vec3.Vec3 => [east, north, heightAt(east, north) + rise]
const red: Colour = [232, 68, 58]
const lighthouse = [
  ...tower(
    at(-1),
    16,
    4000,
    (share) => 2.5 - share,
    (share) => (Math.floor(5 * share) % 2 === 0 ? [250, 246, 238] : red),
  ),
  ...tower(
    at(15),
    0.5,
    400,
    () => 2.2,
    () => [90, 96, 110],
  ),
  ...tower(
    at(15.5),
    2,
    500,
    () => 1.2,
    () => [255, 226, 110],
  ),
  ...tower(
    at(17.5),
    1.8,
    500,
    (share) => 1.8 * (1 - share),
    () => red,
  ),
]
const pines = sunflower(420).flatMap(([u, v], i) => {
  const [x, y] = [34 * u, 34 * v]
  const z = heightAt(x, y)
  const grows = z > 2 && z < 10 && x < 13 && noise(x / 7 + 3, y / 7) > 0.45
  return grows
    ? tower(
        [x, y, z],
        2.6 + 1.6 * hash(i, 2),
        130,
        (share) => 1.1 * (1 - share),
        () => [44, 122, 84],
      )
    : []
})
const dots = [...ground, ...lighthouse, ...pines]

const FRAMES = 48
const cameras = Array.from({ length: FRAMES }, (_, i) => {
  const share = i / (FRAMES - 1)
  const [angle, range] = [2.6 + 2.3 * Math.PI * share, 55 - 12 * share ** 2]
  const eye: Vec3.Vec3 = [range * Math.cos(angle), range * Math.sin(angle), 5 + 34 * share ** 3]
  const cameraToWorld = O.toUndefined(Rigid.lookAt(eye, [0, 0, 6], Vec3.unitZ, 'opencv'))
  return {
    name: `flight_${String(i + 1).padStart(3, '0')}.jpg`,
    camera: Pinhole.make({ size: [4000, 3000], focal: 3200, cameraToWorld }),
  }
})

const points = {
  positions: Float64Array.from(dots.flatMap(([position]) => position)),
  colours: Uint8Array.from(
    dots.flatMap(([, colour]) => colour),
    Scalar.clamp(0, 255),
  ),
}
const format = 'colmap-binary'
const written = await writeCameraFile(
  process.argv[2] ?? 'island',
  format,
)({ format, cameras, points, unread: [], warnings: [] })
if (E.isLeft(written)) throw new Error(written.left.message)
console.log(`Wrote ${cameras.length} cameras and ${dots.length} points: ${written.right.paths.join(', ')}`)
