// The models that a calibration can fit, by the names that users know. It loads nothing, so a command's flags may list them.
import type { Lens } from '../../camera/lens/models/index.js'

/** A kind of lens, and which of its numbers are fitted. Each single number is, under its own name, unless it is `fixed`. */
export interface ModelRecord {
  readonly kind: Lens['kind']
  /** `'flat'` unless given, for the kinds that have the choice. */
  readonly start?: 'angular'
  /** The names of the fitted coefficients in each of the lens's lists. The others are 0. */
  readonly terms?: Readonly<Record<string, string>>
  readonly fixed?: string
  /** Where the error has several valleys: the values of some parameters in each. */
  readonly tries?: readonly Readonly<Record<string, number>>[]
}

const [two, three, four] = ['k1 k2', 'k1 k2 k3', 'k1 k2 k3 k4']
const [tangential, rational, prism] = ['p1 p2', 'k4 k5 k6', 's1 s2 s3 s4']

/** No distortion, and Padé's approximant of a fisheye. */
const RATIOS: ModelRecord['tries'] = [{}, { k1: 7 / 9, k2: 64 / 945, k4: 10 / 9, k5: 5 / 21 }]

/** Within a kind, the simpler come first. */
export const MODELS = {
  pinhole: { kind: 'polynomial' },
  radial: { kind: 'polynomial', terms: { radial: two } },
  'radial-tangential': { kind: 'polynomial', terms: { radial: two, tangential } },
  opencv: { kind: 'polynomial', terms: { radial: three, tangential } },
  'opencv-rational': { kind: 'polynomial', terms: { radial: three, tangential, rational }, tries: RATIOS },
  'opencv-thin-prism': { kind: 'polynomial', terms: { radial: three, tangential, rational, prism }, tries: RATIOS },
  'opencv-tilted': {
    kind: 'polynomial',
    terms: { radial: three, tangential, rational, prism, tilt: 'tauX tauY' },
    tries: RATIOS,
  },
  'opencv-fisheye': { kind: 'polynomial', start: 'angular', terms: { radial: four } },
  'thin-prism-fisheye': { kind: 'polynomial', start: 'angular', terms: { radial: four, tangential, prism: 's1 - s3' } },
  fisheye624: { kind: 'fisheye624', terms: { radial: 'k1 k2 k3 k4 k5 k6', tangential, prism } },
  'double-sphere': { kind: 'doubleSphere', tries: [{ xi: -0.25 }, { xi: 0.25 }, { xi: 0.8 }] },
  ucm: { kind: 'unified', fixed: 'beta' },
  unified: { kind: 'unified' },
  mei: { kind: 'mei', terms: { radial: two, tangential }, tries: [{ xi: 0.5 }, { xi: 1.2 }, { xi: 2.2 }] },
  equisolid: { kind: 'equisolid', terms: { radial: three, tangential } },
  'field-of-view': { kind: 'fieldOfView' },
  division: { kind: 'division' },
  'inverse-radial': { kind: 'inverseRadial' },
  dual: { kind: 'dual', terms: { radial: two }, tries: [{ transition: 0.1 }, { transition: 0.9 }] },
  brown: { kind: 'brown', terms: { radial: four, tangential, profile: 'p3 p4' } },
  equirectangular: { kind: 'equirectangular' },
} as const satisfies Readonly<Record<string, ModelRecord>>

/** The name of a lens and of the terms of it that are fitted. */
export type CalibrationModel = keyof typeof MODELS

/**
 * The names of the models that `calibration` fits.
 * @example
 * assert.ok(Estimate.calibrationModels.includes('opencv-fisheye'))
 */
export const calibrationModels = /* @__PURE__ */ Object.keys(MODELS) as readonly CalibrationModel[]
