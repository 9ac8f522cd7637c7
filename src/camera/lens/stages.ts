// A lens is a start, which takes directions to a plane, and then stages that each distort that plane.
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Division, FieldOfView, Lens, Polynomial, Unified } from './types.js'

export type Start = Polynomial['start'] | 'equirectangular'

/** The terms of a polynomial lens, before its tilt. */
export interface Terms extends Pick<Polynomial, 'radial' | 'rational' | 'tangential' | 'prism'> {
  readonly kind: 'terms'
}

export type Stage = Terms | { readonly kind: 'tilt'; readonly tilt: Vec2 } | FieldOfView | Division | Unified

export const areZero = (coefficients: readonly number[]): boolean => coefficients.every((c) => c === 0)

export const startOf = (lens: Lens): Start => {
  if (lens.kind === 'polynomial') return lens.start
  if (lens.kind === 'equirectangular') return lens.kind
  return lens.kind === 'fisheye624' ? 'angular' : 'flat'
}

const termsIfAny = (terms: Partial<Omit<Terms, 'kind'>>): readonly Terms[] => {
  const { radial = [0, 0, 0, 0, 0, 0], rational = [0, 0, 0], tangential = [0, 0], prism = [0, 0, 0, 0] } = terms
  return [radial, rational, tangential, prism].every(areZero)
    ? []
    : [{ kind: 'terms', radial, rational, tangential, prism }]
}

/** In the order in which they act, without those that change nothing. */
export const stagesOf = (lens: Lens): readonly Stage[] => {
  switch (lens.kind) {
    case 'polynomial':
      return areZero(lens.tilt) ? termsIfAny(lens) : [...termsIfAny(lens), { kind: 'tilt', tilt: lens.tilt }]
    case 'fisheye624':
      return [...termsIfAny({ radial: lens.radial }), ...termsIfAny({ tangential: lens.tangential, prism: lens.prism })]
    case 'equirectangular':
      return []
    default:
      return [lens]
  }
}
