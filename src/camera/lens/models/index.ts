// The list of lenses. `Lens.ts` makes every named export here public, which is why the list is the default one.
import { brownModel } from './brown.js'
import { divisionModel } from './division.js'
import { doubleSphereModel } from './doubleSphere.js'
import { dualModel } from './dual.js'
import { equirectangularModel } from './equirectangular.js'
import { equisolidModel } from './equisolid.js'
import { fieldOfViewModel } from './fieldOfView.js'
import { fisheye624Model } from './fisheye624.js'
import { inverseRadialModel } from './inverseRadial.js'
import { meiModel } from './mei.js'
import { polynomialModel } from './polynomial.js'
import { unifiedModel } from './unified.js'

export type { Brown } from './brown.js'
export type { Division } from './division.js'
export type { DoubleSphere } from './doubleSphere.js'
export type { Dual } from './dual.js'
export type { Equirectangular } from './equirectangular.js'
export type { Equisolid } from './equisolid.js'
export type { FieldOfView } from './fieldOfView.js'
export type { Fisheye624 } from './fisheye624.js'
export type { InverseRadial } from './inverseRadial.js'
export type { Mei } from './mei.js'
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
  doubleSphereModel,
  meiModel,
  equisolidModel,
  dualModel,
  inverseRadialModel,
  brownModel,
] as const

export default lensModels

/**
 * How a direction in a camera's axes becomes a point `(u, v)`, which the focal length then scales to pixels. New formats
 * bring new kinds, so give a `switch` over them a default.
 */
export type Lens = Parameters<(typeof lensModels)[number]['shape']>[0]
