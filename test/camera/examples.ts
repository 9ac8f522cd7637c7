// Cameras whose answers can be worked out by hand.
import type { Vec3 } from '../../src/algebra/Vec3.js'
import * as Lens from '../../src/camera/Lens.js'
import * as Rpc from '../../src/camera/Rpc.js'
import type * as Rigid from '../../src/motion/Rigid.js'
import { some } from '../support.js'

/** A cubic with the given coefficients, by their places in RPC00B order. */
export const cubic = (terms: Record<number, number>): number[] => Array.from({ length: 20 }, (_, i) => terms[i] ?? 0)

/** On the equator, north up, looking straight down. A degree is 100,000 pixels. */
export const nadirParts: Rpc.Parts = {
  groundOffset: [10, 0, 100],
  groundScale: [0.01, 0.02, 500],
  pixelOffset: [1000, 2000],
  pixelScale: [1000, 2000],
  xNumerator: cubic({ 1: 1 }),
  xDenominator: cubic({ 0: 1 }),
  yNumerator: cubic({ 2: -1 }),
  yDenominator: cubic({ 0: 1 }),
}

export const rpcWith = (changes: Partial<Rpc.Parts> = {}): Rpc.Rpc => some(Rpc.make({ ...nadirParts, ...changes }))

/** In local metres: a pixel is a metre, and x grows by one for every two metres of height. */
export const localRpc = rpcWith({
  groundOffset: [500, 700, 0],
  groundScale: [1000, 2000, 500],
  xNumerator: cubic({ 1: 1, 3: 0.25 }),
})

/** One lens of each model, and one for each way in which a field can end. */
export const lenses: Record<string, Lens.Lens> = {
  undistorted: Lens.identity,
  barrel: Lens.polynomial({ radial: [-0.3, 0.02, 0.001, 0.0002], tangential: [0.004, -0.003] }),
  tangential: Lens.polynomial({ tangential: [0.05, -0.08] }),
  pole: Lens.polynomial({ radial: [0.1], rational: [-0.2, 0.01, -0.003] }),
  tilted: Lens.polynomial({ radial: [0.1, 0.01], prism: [0.01, -0.02, 0.03, 0.004], tilt: [0.3, -0.4] }),
  equidistant: Lens.polynomial({ start: 'angular' }),
  fisheye: Lens.polynomial({ start: 'angular', radial: [0.02, -0.01, 0.003, -0.0004] }),
  fisheye624: {
    kind: 'fisheye624',
    radial: [0.2, -0.05, 0.01, -0.002, 3e-4, -4e-5],
    tangential: [0.01, -0.02],
    prism: [0.003, -0.004, 0.005, 0.006],
  },
  fieldOfView: { kind: 'fieldOfView', omega: 0.9 },
  'division of a barrel': { kind: 'division', k: -0.2 },
  'division of a pincushion': { kind: 'division', k: 0.2 },
  unified: { kind: 'unified', alpha: 0.6, beta: 1.1 },
  'unified that folds': { kind: 'unified', alpha: 1.5, beta: 0.8 },
  equirectangular: { kind: 'equirectangular' },
}

/** Ten units above the origin, looking straight down with north up. */
export const overhead: Rigid.Rigid = { rotation: [1, 0, 0, 0] as never, translation: [0, 0, 10] }

/** The derivatives of each number of `f` at a point, by central differences of the given steps. */
export const differences = (f: (point: Vec3) => readonly number[], point: Vec3, steps: Vec3): number[][] => {
  const columns = steps.map((step, axis) => {
    const [ahead, behind] = [step, -step].map((by) => point.map((x, i) => (i === axis ? x + by : x)) as never as Vec3)
    const [high, low] = [f(ahead!), f(behind!)]
    return high.map((x, row) => (x - low[row]!) / (ahead![axis]! - behind![axis]!))
  })
  return [0, 1].map((row) => columns.map((column) => column[row]!))
}
