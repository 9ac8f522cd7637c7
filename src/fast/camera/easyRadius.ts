import { norm } from '../../algebra/norm.js'
import type { terms } from '../../camera/lens/formulas/terms.js'
import { areZero } from '../../camera/lens/terms.js'
import { firstRoot } from '../../numeric/roots.js'

/**
 * The squared radius within which the terms cannot fold, so that a kernel need not work out their slopes. It is 0 if they
 * have a divisor or a profile. The tangential and prism terms squeeze by at most `6·|p|·r + 2·|s₁, s₃|·r + 4·|s₂, s₄|·r³`,
 * which the radial stretch must exceed, along the radius and across it.
 */
export const easySquared = ({ radial, rational, tangential, prism, profile }: typeof terms.parameters): number => {
  if (!areZero([...rational, ...profile])) return 0
  const squeeze = [6 * norm(...tangential) + 2 * norm(prism[0], prism[2]), 4 * norm(prism[1], prism[3])]
  const limit = (weight: (power: number) => number): number =>
    firstRoot([1, ...radial.flatMap((k, i) => [-(squeeze[i] ?? 0), weight(2 * i + 2) * k])])
  const [along, across] = [limit((power) => power + 1), limit(() => 1)]
  return 0.999 * Math.min(along, across) ** 2
}
