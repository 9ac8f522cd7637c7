// What any lens's record says about it.
import type { LensModel, Shape } from './model.js'
import lensModels, { type Lens } from './models/index.js'
import { polynomial } from './models/polynomial.js'

export const modelOf = (lens: Lens): LensModel<Lens> =>
  lensModels.find(({ kind }) => kind === lens.kind) as LensModel<Lens>

export const shapeOf = (lens: Lens): Shape => modelOf(lens).shape(lens)

export const nameOf = (lens: Lens): string => modelOf(lens).name?.(lens) ?? lens.kind

/** The same lens as a polynomial, where its coefficients allow that, and otherwise as it is. */
export const simplify = (lens: Lens): Lens => {
  const parts = modelOf(lens).asPolynomial?.(lens)
  return parts ? polynomial(parts) : lens
}
