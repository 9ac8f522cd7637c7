// A camera of each model, as real ones are, and how a board is shown to it.
import { type Estimate, Lens, Pinhole } from '../../../src/index.js'
import type { Session } from './boards.js'

export interface Specimen {
  readonly model: Estimate.CalibrationModel
  readonly camera: Pinhole.Pinhole
  readonly session?: Session
}

const degrees = Math.PI / 180

const narrow = (model: Specimen['model'], focal: number, lens: Lens.Lens): Specimen => ({
  model,
  camera: Pinhole.make({ size: [1280, 800], focal: [focal, 1.004 * focal], principalPoint: [652, 391], lens }),
})

const wide = (model: Specimen['model'], focal: number, lens: Lens.Lens, widest = 100): Specimen => ({
  model,
  camera: Pinhole.make({ size: [1280, 1280], focal: [focal, 1.002 * focal], principalPoint: [633, 648], lens }),
  session: { widest: widest * degrees, span: [0.15, 0.4], count: 16, cover: 0.9 },
})

const [barrel, tangential, prism] = [
  [-0.28, 0.09, -0.012],
  [8e-4, -5e-4],
  [1e-3, -3e-4, -6e-4, 2e-4],
] as const
const rational = { radial: [0.9, 0.12, 0.002], rational: [1.25, 0.35, 0.02], tangential } as const
const fisheye = [0.02, -0.012, 0.003, -4e-4] as const
const radialOf = (...terms: Partial<Lens.Polynomial['radial']>) => Lens.polynomial({ radial: terms }).radial

export const specimens = {
  pinhole: narrow('pinhole', 900, Lens.polynomial({})),
  radial: narrow('radial', 900, Lens.polynomial({ radial: [0.12, -0.08] })),
  'radial-tangential': narrow('radial-tangential', 800, Lens.polynomial({ radial: [-0.2, 0.06], tangential })),
  webcam: narrow('opencv', 1000, Lens.polynomial({ radial: [0.08, -0.15, 0.06], tangential })),
  'wide lens': narrow('opencv', 620, Lens.polynomial({ radial: barrel, tangential })),
  'long lens': {
    model: 'opencv',
    camera: Pinhole.make({ size: [4000, 3000], focal: 14000, lens: Lens.polynomial({ radial: [0.3, 0.5] }) }),
  },
  rational: narrow('opencv-rational', 720, Lens.polynomial(rational)),
  'thin prism': narrow('opencv-thin-prism', 760, Lens.polynomial({ ...rational, prism })),
  tilted: narrow('opencv-tilted', 800, Lens.polynomial({ ...rational, prism, tilt: [0.06, -0.04] })),
  'fisheye of 150°': wide('opencv-fisheye', 470, Lens.polynomial({ start: 'angular', radial: fisheye }), 75),
  'fisheye of 200°': wide('opencv-fisheye', 350, Lens.polynomial({ start: 'angular', radial: fisheye })),
  'fisheye of 250°': wide('opencv-fisheye', 300, Lens.polynomial({ start: 'angular', radial: [-0.01, 1e-3] }), 125),
  'thin prism fisheye': wide(
    'thin-prism-fisheye',
    350,
    Lens.polynomial({ start: 'angular', radial: fisheye, tangential, prism: [1e-3, 0, -6e-4, 0] }),
  ),
  fisheye624: wide('fisheye624', 380, { kind: 'fisheye624', radial: radialOf(...fisheye), tangential, prism }, 90),
  'double sphere': wide('double-sphere', 290, { kind: 'doubleSphere', xi: -0.2, alpha: 0.58 }),
  'double sphere of a positive ξ': wide('double-sphere', 550, { kind: 'doubleSphere', xi: 0.55, alpha: 0.66 }),
  ucm: wide('ucm', 350, { kind: 'unified', alpha: 0.62, beta: 1 }),
  unified: wide('unified', 350, { kind: 'unified', alpha: 0.6, beta: 1.15 }),
  mei: wide('mei', 900, { kind: 'mei', xi: 1.6, radial: radialOf(-0.1, 0.2), tangential }),
  mirror: wide('mei', 330, { kind: 'mei', xi: 0.9, radial: radialOf(-0.05, 0.01), tangential }, 110),
  equisolid: wide('equisolid', 400, { kind: 'equisolid', radial: radialOf(0.02, -0.01, 0.002), tangential }),
  'field of view': narrow('field-of-view', 550, { kind: 'fieldOfView', omega: 0.92 }),
  division: narrow('division', 650, { kind: 'division', k: -0.25 }),
  'inverse radial': narrow('inverse-radial', 700, { kind: 'inverseRadial', k: 0.2 }),
  dual: narrow('dual', 600, { kind: 'dual', transition: 0.4, radial: radialOf(-0.03, 0.004) }),
  brown: narrow('brown', 800, {
    kind: 'brown',
    start: 'flat',
    radial: radialOf(...barrel),
    tangential,
    profile: [0.2, -0.05],
  }),
  panorama: {
    model: 'equirectangular',
    camera: Pinhole.make({ size: [2048, 1024], focal: 1024 / Math.PI, lens: { kind: 'equirectangular' } }),
    session: { span: [0.15, 0.35], cover: 0.9 },
  },
} satisfies Record<string, Specimen>
