// The quick path for determinants and inverses, written out in full. It declines what it would not do accurately.
import { type Expansion, suitsCofactors } from './elimination.js'

type Three = readonly [number, number, number]
type Four = readonly [number, number, number, number]
type Nine = readonly [...Three, ...Three, ...Three]
type Sixteen = readonly [...Four, ...Four, ...Four, ...Four]

const abs = (x: number): number => Math.abs(x)

export const expand3 = (m: Nine): number =>
  m[0] * (m[4] * m[8] - m[5] * m[7]) + m[1] * (m[5] * m[6] - m[3] * m[8]) + m[2] * (m[3] * m[7] - m[4] * m[6])

const termSum3 = (m: Nine): number =>
  abs(m[0]) * (abs(m[4] * m[8]) + abs(m[5] * m[7])) +
  abs(m[1]) * (abs(m[5] * m[6]) + abs(m[3] * m[8])) +
  abs(m[2]) * (abs(m[3] * m[7]) + abs(m[4] * m[6]))

export const entrySum3 = (m: Nine): number =>
  abs(m[0]) + abs(m[1]) + abs(m[2]) + abs(m[3]) + abs(m[4]) + abs(m[5]) + abs(m[6]) + abs(m[7]) + abs(m[8])

export const cofactors3: Expansion<Nine> = { expand: expand3, termSum: termSum3 }

export const invertByCofactors3 = (m: Nine): Nine | undefined => {
  const determinant = expand3(m)
  if (!suitsCofactors(determinant, termSum3(m), entrySum3(m))) return undefined
  const k = 1 / determinant
  return [
    (m[4] * m[8] - m[5] * m[7]) * k,
    (m[2] * m[7] - m[1] * m[8]) * k,
    (m[1] * m[5] - m[2] * m[4]) * k,
    (m[5] * m[6] - m[3] * m[8]) * k,
    (m[0] * m[8] - m[2] * m[6]) * k,
    (m[2] * m[3] - m[0] * m[5]) * k,
    (m[3] * m[7] - m[4] * m[6]) * k,
    (m[1] * m[6] - m[0] * m[7]) * k,
    (m[0] * m[4] - m[1] * m[3]) * k,
  ]
}

/** Laplace's expansion by the 2×2 minors of the left two columns and those of the right two. */
export const expand4 = (m: Sixteen): number =>
  (m[0] * m[5] - m[1] * m[4]) * (m[10] * m[15] - m[11] * m[14]) -
  (m[0] * m[6] - m[2] * m[4]) * (m[9] * m[15] - m[11] * m[13]) +
  (m[0] * m[7] - m[3] * m[4]) * (m[9] * m[14] - m[10] * m[13]) +
  (m[1] * m[6] - m[2] * m[5]) * (m[8] * m[15] - m[11] * m[12]) -
  (m[1] * m[7] - m[3] * m[5]) * (m[8] * m[14] - m[10] * m[12]) +
  (m[2] * m[7] - m[3] * m[6]) * (m[8] * m[13] - m[9] * m[12])

const termSum4 = (m: Sixteen): number =>
  (abs(m[0] * m[5]) + abs(m[1] * m[4])) * (abs(m[10] * m[15]) + abs(m[11] * m[14])) +
  (abs(m[0] * m[6]) + abs(m[2] * m[4])) * (abs(m[9] * m[15]) + abs(m[11] * m[13])) +
  (abs(m[0] * m[7]) + abs(m[3] * m[4])) * (abs(m[9] * m[14]) + abs(m[10] * m[13])) +
  (abs(m[1] * m[6]) + abs(m[2] * m[5])) * (abs(m[8] * m[15]) + abs(m[11] * m[12])) +
  (abs(m[1] * m[7]) + abs(m[3] * m[5])) * (abs(m[8] * m[14]) + abs(m[10] * m[12])) +
  (abs(m[2] * m[7]) + abs(m[3] * m[6])) * (abs(m[8] * m[13]) + abs(m[9] * m[12]))

export const entrySum4 = (m: Sixteen): number => {
  let sum = 0
  for (let i = 0; i < 16; i++) sum += abs(m[i]!)
  return sum
}

export const cofactors4: Expansion<Sixteen> = { expand: expand4, termSum: termSum4 }

/** Keeps the last row exactly 0, 0, 0, 1. */
const invertAffine = (m: Sixteen): Sixteen | undefined => {
  const n = invertByCofactors3([m[0], m[1], m[2], m[4], m[5], m[6], m[8], m[9], m[10]])
  if (!n) return undefined
  const x = 0 - (n[0] * m[12] + n[3] * m[13] + n[6] * m[14])
  const y = 0 - (n[1] * m[12] + n[4] * m[13] + n[7] * m[14])
  const z = 0 - (n[2] * m[12] + n[5] * m[13] + n[8] * m[14])
  return Number.isFinite(x + y + z)
    ? [n[0], n[1], n[2], 0, n[3], n[4], n[5], 0, n[6], n[7], n[8], 0, x, y, z, 1]
    : undefined
}

const invertProjective = (m: Sixteen): Sixteen | undefined => {
  const left01 = m[0] * m[5] - m[1] * m[4]
  const left02 = m[0] * m[6] - m[2] * m[4]
  const left03 = m[0] * m[7] - m[3] * m[4]
  const left12 = m[1] * m[6] - m[2] * m[5]
  const left13 = m[1] * m[7] - m[3] * m[5]
  const left23 = m[2] * m[7] - m[3] * m[6]
  const right01 = m[8] * m[13] - m[9] * m[12]
  const right02 = m[8] * m[14] - m[10] * m[12]
  const right03 = m[8] * m[15] - m[11] * m[12]
  const right12 = m[9] * m[14] - m[10] * m[13]
  const right13 = m[9] * m[15] - m[11] * m[13]
  const right23 = m[10] * m[15] - m[11] * m[14]
  const determinant =
    left01 * right23 - left02 * right13 + left03 * right12 + left12 * right03 - left13 * right02 + left23 * right01
  if (!suitsCofactors(determinant, termSum4(m), entrySum4(m))) return undefined
  const k = 1 / determinant
  return [
    (m[5] * right23 - m[6] * right13 + m[7] * right12) * k,
    (m[2] * right13 - m[1] * right23 - m[3] * right12) * k,
    (m[13] * left23 - m[14] * left13 + m[15] * left12) * k,
    (m[10] * left13 - m[9] * left23 - m[11] * left12) * k,
    (m[6] * right03 - m[4] * right23 - m[7] * right02) * k,
    (m[0] * right23 - m[2] * right03 + m[3] * right02) * k,
    (m[14] * left03 - m[12] * left23 - m[15] * left02) * k,
    (m[8] * left23 - m[10] * left03 + m[11] * left02) * k,
    (m[4] * right13 - m[5] * right03 + m[7] * right01) * k,
    (m[1] * right03 - m[0] * right13 - m[3] * right01) * k,
    (m[12] * left13 - m[13] * left03 + m[15] * left01) * k,
    (m[9] * left03 - m[8] * left13 - m[11] * left01) * k,
    (m[5] * right02 - m[4] * right12 - m[6] * right01) * k,
    (m[0] * right12 - m[1] * right02 + m[2] * right01) * k,
    (m[13] * left02 - m[12] * left12 - m[14] * left01) * k,
    (m[8] * left12 - m[9] * left02 + m[10] * left01) * k,
  ]
}

export const invertByCofactors4 = (m: Sixteen): Sixteen | undefined =>
  m[3] === 0 && m[7] === 0 && m[11] === 0 && m[15] === 1 ? invertAffine(m) : invertProjective(m)
