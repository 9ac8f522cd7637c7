import { TERMS, type RpcRecord } from './record.js'

/** The powers of longitude, latitude and height in each term, in RPC00B order. */
const POWERS = '000 100 010 001 110 101 011 200 020 002 111 300 120 102 210 030 012 201 021 003'
  .split(' ')
  .map((term) => Array.from(term, Number))

const BINOMIALS = [[1], [1, 1], [1, 2, 1], [1, 3, 3, 1]]

/** The ten offsets and scales. */
export type Normalization = Omit<RpcRecord, `ERR_${string}` | `${string}_COEFF`>

/**
 * The same camera under other offsets and scales. Each old variable is `stretch · new + shift`, so the cubics stay
 * cubics, and rounding the ten numbers moves no pixel.
 */
export const rescale = (record: RpcRecord, to: Normalization): RpcRecord => {
  const axes = (['LONG', 'LAT', 'HEIGHT'] as const).map((axis) => ({
    stretch: to[`${axis}_SCALE`] / record[`${axis}_SCALE`],
    shift: (to[`${axis}_OFF`] - record[`${axis}_OFF`]) / record[`${axis}_SCALE`],
  }))
  /** How much of the new term `k` is in the old term `i`. */
  const share = (i: number, k: number): number =>
    axes.reduce((product, { stretch, shift }, axis) => {
      const [whole, kept] = [POWERS[i]![axis]!, POWERS[k]![axis]!]
      return kept > whole ? 0 : product * BINOMIALS[whole]![kept]! * stretch ** kept * shift ** (whole - kept)
    }, 1)
  const substitute = (cubic: readonly number[]): number[] =>
    Array.from({ length: TERMS }, (_, k) => cubic.reduce((sum, x, i) => sum + x * share(i, k), 0))
  const ratio = (axis: 'LINE' | 'SAMP'): readonly [number[], number[]] => {
    const denominator = substitute(record[`${axis}_DEN_COEFF`])
    const stretch = record[`${axis}_SCALE`] / to[`${axis}_SCALE`]
    const shift = (record[`${axis}_OFF`] - to[`${axis}_OFF`]) / to[`${axis}_SCALE`]
    const numerator = substitute(record[`${axis}_NUM_COEFF`]).map((x, k) => stretch * x + shift * denominator[k]!)
    // A first term of exactly 1 loses nothing when it is printed short.
    const unit = record[`${axis}_DEN_COEFF`][0] === 1 && denominator[0] !== 0 ? denominator[0]! : 1
    return [numerator.map((x) => x / unit), denominator.map((x) => x / unit)]
  }
  const [LINE_NUM_COEFF, LINE_DEN_COEFF] = ratio('LINE')
  const [SAMP_NUM_COEFF, SAMP_DEN_COEFF] = ratio('SAMP')
  return { ...record, ...to, LINE_NUM_COEFF, LINE_DEN_COEFF, SAMP_NUM_COEFF, SAMP_DEN_COEFF }
}
