// RPC00B order: 1 L P H LP LH PH L² P² H² LPH L³ LP² LH² L²P P³ PH² L²H P²H H³.
import type { Cubic } from '../types.js'

/** The order of a cubic's 20 terms: that of the two NITF extensions, or VXL's, with the highest powers first. */
export type TermOrder = 'RPC00B' | 'RPC00A' | 'VXL'

const TERMS: Readonly<Record<TermOrder, string>> = {
  RPC00B: '1 L P H LP LH PH LL PP HH LPH LLL LPP LHH LLP PPP PHH LLH PPH HHH',
  RPC00A: '1 L P H LP LH PH LPH LL PP HH LLL LLP LLH LPP PPP PPH LHH PHH HHH',
  VXL: 'LLL LLP LLH LL LPP LPH LP LHH LH L PPP PPH PP PHH PH P HHH HH H 1',
}

export const reorder = (from: TermOrder, to: TermOrder, cubic: Cubic): Cubic => {
  const terms = TERMS[from].split(' ')
  return TERMS[to].split(' ').map((term) => cubic[terms.indexOf(term)]!)
}

/** What each coefficient is multiplied by. */
export const termsAt = (l: number, p: number, h: number): Cubic => {
  const [ll, pp, hh] = [l * l, p * p, h * h]
  const cubes = [l * p * h, ll * l, l * pp, l * hh, ll * p, pp * p, p * hh, ll * h, pp * h, hh * h]
  return [1, l, p, h, l * p, l * h, p * h, ll, pp, hh, ...cubes]
}

export const valueAt = (c: Cubic, l: number, p: number, h: number): number =>
  c[0]! +
  h * (c[3]! + h * (c[9]! + h * c[19]!)) +
  p * (c[2]! + h * (c[6]! + h * c[16]!) + p * (c[8]! + h * c[18]! + p * c[15]!)) +
  l *
    (c[1]! +
      h * (c[5]! + h * c[13]!) +
      p * (c[4]! + h * c[10]! + p * c[12]!) +
      l * (c[7]! + h * c[17]! + p * c[14]! + l * c[11]!))

export const slopeByL = (c: Cubic, l: number, p: number, h: number): number =>
  c[1]! +
  h * (c[5]! + h * c[13]!) +
  p * (c[4]! + h * c[10]! + p * c[12]!) +
  l * (2 * (c[7]! + h * c[17]! + p * c[14]!) + 3 * l * c[11]!)

export const slopeByP = (c: Cubic, l: number, p: number, h: number): number =>
  c[2]! +
  h * (c[6]! + h * c[16]!) +
  l * (c[4]! + h * c[10]! + l * c[14]!) +
  p * (2 * (c[8]! + h * c[18]! + l * c[12]!) + 3 * p * c[15]!)

export const slopeByH = (c: Cubic, l: number, p: number, h: number): number =>
  c[3]! +
  p * (c[6]! + p * c[18]!) +
  l * (c[5]! + p * c[10]! + l * c[17]!) +
  h * (2 * (c[9]! + p * c[16]! + l * c[13]!) + 3 * h * c[19]!)
