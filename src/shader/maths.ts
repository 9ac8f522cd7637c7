// A GPU's own sine may be off by 0.0005, and its arc tangent by thousands of last digits, which comes to pixels. These are
// Taylor's series on a short range, and are good to a few last digits, near 0 too.
import { define } from './source.js'

/** `x · (1 + c₁·x² + c₂·x⁴ + …)`, where `s` is x². */
const oddSeries = (terms: number, coefficient: (power: number) => number): string => {
  const factors = Array.from({ length: terms }, (_, k) => ((-1) ** k * coefficient(2 * k + 1)).toExponential(8))
  return `x * (${factors.reduceRight((rest, factor) => `${factor} + s * (${rest})`)})`
}

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1))

/** Each before those that call it. */
const FUNCTIONS = {
  $_sin: define(
    'float $_sin(float angle)',
    'float halfTurns = floor(angle * 0.318309886 + 0.5);',
    // π in two parts, of which the first has so few digits that its multiples are exact.
    'float x = (angle - halfTurns * 3.140625) - halfTurns * 9.67653590e-4;',
    'float s = x * x;',
    `return (1.0 - 4.0 * fract(0.5 * halfTurns)) * ${oddSeries(7, (power) => 1 / factorial(power))};`,
  ),
  $_cos: define('float $_cos(float angle)', 'return $_sin(1.57079633 - abs(angle));'),
  $_atan2: define(
    'float $_atan2(float rise, float run)',
    'float tangent = min(abs(rise), abs(run)) / max(max(abs(rise), abs(run)), 1e-30);',
    'float x = tangent / (1.0 + sqrt(1.0 + tangent * tangent));',
    'float s = x * x;',
    `float angle = 2.0 * ${oddSeries(9, (power) => 1 / power)};`,
    'angle = mix(angle, 1.57079633 - angle, abs(rise) > abs(run));',
    'angle = mix(angle, 3.14159265 - angle, run < 0.0);',
    'return mix(angle, -angle, rise < 0.0);',
  ),
}

/** The text, after those of these functions that it calls. */
export const withMaths = (text: string): string =>
  Object.entries(FUNCTIONS).reduceRight(
    (rest, [name, definition]) => (rest.includes(`${name}(`) ? `${definition}\n\n${rest}` : rest),
    text,
  )
