// Conjugate gradients on the kept rows, preconditioned by their squares on the diagonal (Agarwal and others, 2010).
import type { NormalEquations } from './equations.js'
import type { Reduced } from './schur.js'
import { dotFrom } from './vectors.js'

/** The iteration ends when its last round, times their count, gained less than this share of all (Nash and Sofer, 1990). */
const FORCING = 0.01

/** Gains also pause, so the square of what is left of the right side must have fallen to this share as well. */
const LEFT_OVER = 1e-4

const MOST_ROUNDS = 1000

/** Sets the kept part of `image` to minus the reduced matrix times that of `direction`. */
const multiply = (equations: NormalEquations): void => {
  const { loops, eliminated, sizes, firsts, shift, direction, image, hasPairs } = equations
  const copy = hasPairs ? equations.copy : 0
  for (let i = firsts[eliminated]!; i < image.length; i++) image[i] = -shift[i]! * direction[i]!
  for (const take of [loops.takeSquares, loops.takeCells, loops.takeTransposes])
    take(eliminated, sizes.length, copy, direction, image)
  if (hasPairs) return
  // The complement was never formed, so its factors are applied one by one.
  loops.takeCells(0, eliminated, 0, direction, image.fill(0, 0, firsts[eliminated]))
  loops.divide(0, eliminated, 0, image, direction)
  loops.takeTransposes(0, eliminated, 0, direction, image)
}

const iterate = (equations: NormalEquations): void => {
  const { loops, eliminated, sizes, firsts, copy, right: rest, solution, direction, image } = equations
  const first = firsts[eliminated]!
  solution.fill(0, first)
  direction.fill(0, first)
  for (let round = 1, whole = 0, before = Infinity, gained = 0; round <= MOST_ROUNDS; round++) {
    loops.divide(eliminated, sizes.length, copy, rest, image)
    const square = dotFrom(first, rest, image)
    for (let i = first; i < image.length; i++) direction[i] = image[i]! + (square / before) * direction[i]!
    multiply(equations)
    const length = -square / dotFrom(first, direction, image)
    if (!(length > 0 && length < Infinity)) return
    for (let i = first; i < image.length; i++) {
      solution[i]! += length * direction[i]!
      rest[i]! += length * image[i]!
    }
    gained += length * square
    whole ||= square
    if (round * length * square < FORCING * gained && square < LEFT_OVER * whole) return
    before = square
  }
}

export const byConjugateGradients = (equations: NormalEquations): Reduced => ({
  prepare: () => equations.loops.invert(equations.eliminated, equations.sizes.length, equations.copy),
  solve: () => {
    iterate(equations)
  },
})
