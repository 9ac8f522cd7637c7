import { norm } from '../../algebra/norm.js'
import type { terms } from '../../camera/lens/formulas/terms.js'
import { areZero } from '../../camera/lens/terms.js'
import { firstRoot } from '../../numeric/roots.js'

/**
 * The squared radius within which the terms cannot fold, so that a kernel need not work out their slopes. It is 0 if they
 * have a divisor or a profile. The tangential and prism terms squeeze by at most `a·r + b·r³`, which the radial stretch
 * must exceed, along the radius and across it. The stretch across is the mean of that along, from the centre out, so both
 * do as long as that along exceeds `2a·r + 4b·r³`.
 */
export const easySquared = ({ radial, rational, tangential, prism, profile }: typeof terms.parameters): number => {
  if (!areZero([...rational, ...profile])) return 0
  const [a, b] = [6 * norm(...tangential) + 2 * norm(prism[0], prism[2]), 4 * norm(prism[1], prism[3])]
  const stretch = radial.map((k, i) => (2 * i + 3) * k)
  // Without them it is a polynomial in the squared radius, whose root is far quicker to find.
  if (a + b === 0) return 0.999 * firstRoot([1, ...stretch])
  return 0.999 * firstRoot([1, ...stretch.flatMap((k, i) => [[-2 * a, -4 * b][i] ?? 0, k])]) ** 2
}
