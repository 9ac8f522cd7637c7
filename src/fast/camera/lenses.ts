// The lenses that the kernels know. Any other takes the plain loop.
import { equalRecords } from '../../algebra/record.js'
import type { Lens } from '../../camera/Lens.js'
import { fieldOf } from '../../camera/lens/field.js'
import { reachOf } from '../../camera/lens/formulas/terms.js'
import { stagesOf } from '../../camera/lens/stages.js'
import { areZero, type Terms, termsIfAny } from '../../camera/lens/terms.js'
import { firstRoot } from '../../numeric/roots.js'
import { laidOut } from './fields.js'
import * as Layout from './kernels/layout.js'

type Stage = readonly [code: number, ...numbers: number[]]

/** How directions reach a plane, and the stages that then distort it. */
export type KernelLens = readonly [projection: Stage, ...stages: Stage[]]

/**
 * The squared radius within which a lens of four radial and two tangential terms cannot fold, and 0 for any other.
 * The tangential terms squeeze by at most 6·|p|·r, which the radial stretch must exceed, along the radius and across it.
 */
const easySquared = ({ radial, rational, tangential, prism }: Terms): number => {
  if (!areZero([radial[4], radial[5], ...rational, ...prism])) return 0
  const squeeze = 6 * Math.hypot(...tangential)
  const limit = (weight: (power: number) => number): number =>
    firstRoot([1, -squeeze, ...radial.flatMap((k, i) => [weight(2 * i + 2) * k, 0])])
  return (
    0.999 *
    Math.min(
      limit((power) => power + 1),
      limit(() => 1),
    ) **
      2
  )
}

const termsStage = (terms: Terms): Stage => {
  const { bridges, fold } = fieldOf(terms.radial, terms.rational)
  const { from = 0, to = 0, factor = 0, rate = 0 } = bridges[0] ?? {}
  const numbers = laidOut([
    [Layout.RADIAL, terms.radial],
    [Layout.RATIONAL, terms.rational],
    [Layout.TANGENTIAL, terms.tangential],
    [Layout.PRISM, terms.prism],
    [Layout.BRIDGE, [from, to, factor, rate]],
    [Layout.FOLD, [fold]],
    [Layout.EASY, [easySquared(terms)]],
    [Layout.REACH, [reachOf({ ...terms, profile: [0, 0] }, fold) ** 2]],
  ])
  return [Layout.TERMS, ...numbers]
}

const tiltIfAny = (tilt: readonly number[]): readonly Stage[] =>
  areZero(tilt) ? [] : [[Layout.TILT, ...tilt.flatMap((angle) => [Math.sin(angle), Math.cos(angle)])]]

type Kernels = { readonly [L in Lens as L['kind']]?: (lens: L) => KernelLens }

const KERNELS: Kernels = {
  polynomial: (lens) => [
    [lens.start === 'flat' ? Layout.FLAT : Layout.ANGULAR],
    ...termsIfAny(lens).map(termsStage),
    ...tiltIfAny(lens.tilt),
  ],
  fisheye624: ({ radial, tangential, prism }) => [
    [Layout.ANGULAR],
    ...[{ radial }, { tangential, prism }].flatMap(termsIfAny).map(termsStage),
  ],
  fieldOfView: (lens) => [[Layout.FLAT], [Layout.FIELD_OF_VIEW, ...stagesOf(lens)[1]!.numbers]],
  division: ({ k }) => [[Layout.FLAT], [Layout.DIVISION, k]],
  unified: ({ alpha, beta }) => [[Layout.UNIFIED, alpha, beta]],
  equirectangular: () => [[Layout.EQUIRECTANGULAR]],
}

/** The kernel has room for one bridge. A second is rare. */
const hasOneBridgeAtMost = (lens: Lens): boolean =>
  lens.kind !== 'polynomial' || areZero(lens.rational) || fieldOf(lens.radial, lens.rational).bridges.length < 2

/** Finding a lens's field takes as long as projecting thousands of points, and the cameras of a model share their lenses. */
let last: { readonly lens: Lens; readonly form: KernelLens | undefined } | undefined

export const kernelLensOf = (lens: Lens): KernelLens | undefined => {
  // A copy is kept, since plain JavaScript could change a lens in place.
  if (!last || !equalRecords(last.lens, lens))
    last = {
      lens: JSON.parse(JSON.stringify(lens)) as Lens,
      form: hasOneBridgeAtMost(lens) ? KERNELS[lens.kind]?.(lens as never) : undefined,
    }
  return last.form
}
