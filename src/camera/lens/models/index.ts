// The list of lenses. `Lens.ts` makes every named export here public, which is why the list is the default one.
import { divisionModel } from './division.js'
import { equirectangularModel } from './equirectangular.js'
import { fieldOfViewModel } from './fieldOfView.js'
import { fisheye624Model } from './fisheye624.js'
import { polynomialModel } from './polynomial.js'
import { unifiedModel } from './unified.js'

export type { Division } from './division.js'
export type { Equirectangular } from './equirectangular.js'
export type { FieldOfView } from './fieldOfView.js'
export type { Fisheye624 } from './fisheye624.js'
export type { Polynomial } from './polynomial.js'
export type { Unified } from './unified.js'

/** Schemas and messages list the lenses in this order. */
const lensModels = [
  polynomialModel,
  fisheye624Model,
  fieldOfViewModel,
  divisionModel,
  unifiedModel,
  equirectangularModel,
] as const

export default lensModels

/** How a direction in a camera's axes becomes a point `(u, v)`, which the focal length then scales to pixels. */
export type Lens = Parameters<(typeof lensModels)[number]['optics']>[0]
