// Krüger's series for the transverse Mercator projection of WGS 84, to the sixth power of the third flattening.
// See Karney, "Transverse Mercator with an accuracy of a few nanometers" (2011), equations 35 and 36.
import type { Vec2 } from '../../algebra/Vec2.js'

/** The coefficients of sin 2x, sin 4x and so on. */
export type Series = readonly [number, number, number, number, number, number]

/** From the latitude to that of the conformal sphere, and back. */
export const TO_CONFORMAL: Series = [
  -0.0033565546197974277, 4.694573027162597e-6, -8.194497547212907e-9, 1.5579966828591918e-11, -3.1032922415383146e-14,
  6.389147500821739e-17,
]
export const FROM_CONFORMAL: Series = [
  0.003356551469132832, 6.5718731986284435e-6, 1.7646404113085805e-8, 5.3877537842559224e-11, 1.764007472632213e-13,
  6.056073876794177e-16,
]

/** From the sphere's projection to the ellipsoid's, and back. */
export const TO_ELLIPSOID: Series = [
  0.0008377318206244698, 7.608527773572307e-7, 1.1976455033294527e-9, 2.4291706072013587e-12, 5.711757677865804e-15,
  1.4911177312583895e-17,
]
export const FROM_ELLIPSOID: Series = [
  -0.0008377321640579488, -5.905870152220203e-8, -1.6734826652839968e-10, -2.1647980400627059e-13,
  -3.7879780461686053e-16, -7.2487488906941545e-19,
]

/** The complex number x + iy, plus its series, by Clenshaw's recurrence. */
export const plusSeries = (series: Series, x: number, y: number): Vec2 => {
  const [sin, cos, sinh, cosh] = [Math.sin(2 * x), Math.cos(2 * x), Math.sinh(2 * y), Math.cosh(2 * y)]
  const [twiceReal, twiceImaginary] = [2 * cos * cosh, -2 * sin * sinh]
  let [real, imaginary, lastReal, lastImaginary] = [0, 0, 0, 0]
  for (let j = series.length - 1; j >= 0; j--) {
    const nextReal = series[j]! + twiceReal * real - twiceImaginary * imaginary - lastReal
    const nextImaginary = twiceReal * imaginary + twiceImaginary * real - lastImaginary
    lastReal = real
    lastImaginary = imaginary
    real = nextReal
    imaginary = nextImaginary
  }
  return [x + sin * cosh * real - cos * sinh * imaginary, y + sin * cosh * imaginary + cos * sinh * real]
}

/** The complex derivative of `plusSeries`. */
export const slopeOfSeries = (series: Series, x: number, y: number): Vec2 =>
  series.reduce<Vec2>(
    ([real, imaginary], coefficient, j) => {
      const k = 2 * (j + 1)
      return [
        real + k * coefficient * Math.cos(k * x) * Math.cosh(k * y),
        imaginary - k * coefficient * Math.sin(k * x) * Math.sinh(k * y),
      ]
    },
    [1, 0],
  )
