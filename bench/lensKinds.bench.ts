// Every kind of lens on its kernel: projecting against OpenCV's fisheye, and rays and maps against the plain loop.
import * as Fast from 'alidade/fast'
import * as Lens from 'alidade/Lens'
import * as Pinhole from 'alidade/Pinhole'
import { type Contender, inProcess, race, type Row, seededRandom } from './harness/index.js'

const items = 1e5
const radial = [-0.12, 0.03, -0.004, 0.0003, 0, 0] as const
const tangential = [0.0012, -0.0007] as const
const prism = [0.001, -0.0004, 0.0007, 0.0002] as const
const fisheye = Lens.polynomial({ start: 'angular', radial: [0.02, -0.01, 0.003, -0.0004] })

/** The compiler asks for a lens of each kind. Where a kind has a short formula too, this one needs the long. */
const lenses: { readonly [L in Lens.Lens as L['kind']]: L } = {
  polynomial: Lens.polynomial({ radial, rational: [0.05, 0.01, 0.001], tangential, prism, tilt: [0.01, -0.02] }),
  fisheye624: { kind: 'fisheye624', radial: [0.2, -0.05, 0.01, -0.002, 3e-4, -4e-5], tangential, prism },
  fieldOfView: { kind: 'fieldOfView', omega: 0.9 },
  division: { kind: 'division', k: -0.2 },
  unified: { kind: 'unified', alpha: 0.6, beta: 1.1 },
  equirectangular: { kind: 'equirectangular' },
  doubleSphere: { kind: 'doubleSphere', xi: -0.2, alpha: 0.58 },
  mei: { kind: 'mei', xi: 0.9, radial, tangential },
  equisolid: { kind: 'equisolid', radial, tangential },
  dual: { kind: 'dual', transition: 0.4, radial },
  inverseRadial: { kind: 'inverseRadial', k: -0.08 },
  brown: { kind: 'brown', start: 'angular', radial, tangential, profile: [0.1, -0.02] },
}

const size = [640, 480] as const
const cameraOf = (lens: Lens.Lens): Pinhole.Pinhole => Pinhole.make({ size, focal: 700, lens })

const withoutKernels = (work: () => void) => (): void => {
  const { WebAssembly } = globalThis
  Object.assign(globalThis, { WebAssembly: undefined })
  work()
  Object.assign(globalThis, { WebAssembly })
}

const againstPlainLoop = (work: () => void, out: ArrayLike<number>): { ours: Contender; peers: Contender[] } => ({
  ours: inProcess('alidade', work, () => out),
  peers: [inProcess('plain loop', withoutKernels(work), () => out)],
})

export default function* (): Iterable<Row> {
  const [random, arena] = [seededRandom(), Fast.arena(104 * items)]
  const [points, projected] = [arena.float64(3 * items), arena.float64(2 * items)]
  const [pixels, rays] = [arena.float64(2 * items), arena.float64(6 * items)]
  points.set(points.map((_, i) => 2 * random() + (i % 3 === 2 ? 2 : -1)))
  pixels.set(pixels.map((_, i) => random() * size[i % 2]!))
  const map = new Float32Array(2 * size[0] * size[1])
  const projecting = (name: string, camera: Pinhole.Pinhole): Contender =>
    inProcess(name, () => Fast.project(camera, points, projected))

  for (const [kind, lens] of Object.entries(lenses)) {
    const camera = cameraOf(lens)
    yield race({
      name: `${kind} lens, project`,
      items,
      ours: projecting('alidade', camera),
      peers: [projecting("OpenCV's fisheye in alidade", cameraOf(fisheye))],
      must: 1 / 2.5,
    })
    yield race({
      name: `${kind} lens, rays`,
      items,
      ...againstPlainLoop(() => Fast.rays(camera, pixels, rays), rays),
      must: 2,
      tolerance: 1e-13,
    })
    yield race({
      name: `${kind} lens, map`,
      items: map.length / 2,
      ...againstPlainLoop(() => Fast.directionMap(cameraOf(Lens.identity), camera, map), map),
      must: 2,
      tolerance: 2e-4,
    })
  }
}
