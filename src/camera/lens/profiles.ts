// The lenses that only change radii, and can be undone in closed form.
import type { Division, FieldOfView, Unified } from './types.js'

/** A factor is NaN outside the field. */
export interface Profile {
  /** The distorted radius over the true one, by the true one. */
  readonly factor: (radius: number) => number
  /** The true radius over the distorted one, by the distorted one. */
  readonly inverseFactor: (radius: number) => number
  /** The derivative of the distorted radius by the true one. */
  readonly stretch: (radius: number) => number
}

/** `f(x) / x` for a function that starts as x does. */
const overArgument = (f: (x: number) => number, x: number): number => (x === 0 ? 1 : f(x) / x)

const fieldOfView = (omega: number): Profile => {
  const gain = overArgument(Math.tan, omega / 2)
  return {
    factor: (r) => gain * overArgument(Math.atan, r * omega * gain),
    inverseFactor: (r) => (Math.abs(r * omega) < Math.PI / 2 ? overArgument(Math.tan, r * omega) / gain : NaN),
    stretch: (r) => gain / (1 + (r * omega * gain) ** 2),
  }
}

const division = (k: number): Profile => {
  const root = (r: number): number => Math.sqrt(1 - 4 * k * r * r)
  return {
    factor: (r) => 2 / (1 + root(r)),
    inverseFactor: (r) => (Math.abs(k * r * r) < 1 ? 1 / (1 + k * r * r) : NaN),
    stretch: (r) => 2 / (root(r) * (1 + root(r))),
  }
}

/** Khomutenko, Garcia and Martinet, "An Enhanced Unified Camera Model", 2016. */
const unified = (alpha: number, beta: number): Profile => {
  const root = (r: number): number => Math.sqrt(beta * r * r + 1)
  const divisor = (r: number): number => alpha * root(r) + (1 - alpha)
  const stretch = (r: number): number => (alpha / root(r) + (1 - alpha)) / divisor(r) ** 2
  return {
    factor: (r) => (stretch(r) > 0 ? 1 / divisor(r) : NaN),
    inverseFactor: (r) =>
      (alpha * Math.sqrt(1 - (2 * alpha - 1) * beta * r * r) + (1 - alpha)) / (1 - alpha * alpha * beta * r * r),
    stretch,
  }
}

export const profileOf = (lens: FieldOfView | Division | Unified): Profile => {
  if (lens.kind === 'fieldOfView') return fieldOfView(lens.omega)
  return lens.kind === 'division' ? division(lens.k) : unified(lens.alpha, lens.beta)
}
