// Gives a source its names and its numbers, in GLSL or in WGSL.
import { withMaths } from './maths.js'
import { type Source, withNumbers } from './source.js'

/** GLSL ES 3.0, which WebGL 2 takes, or WebGPU's WGSL. */
export type Language = 'glsl' | 'wgsl'

/** How a text is printed. */
export interface Options {
  /** The start of every name in the text, so that a shader can hold several. It is `lens` or `chain` unless given. */
  readonly name?: string
  /** Whether the numbers are read from a uniform array of `vec4`, such as `lensNumbers`, and can change without a new shader. */
  readonly uniforms?: boolean
  /** In WGSL, the group of that uniform. It is 0 unless given. */
  readonly group?: number
  /** In WGSL, the binding of that uniform. It is 0 unless given. */
  readonly binding?: number
}

/** A shader has no infinity, which is how a field with no end is told. */
const toFloat32 = (x: number): number => Math.fround(Math.max(-3e38, Math.min(3e38, x)))

/** The numbers in whole vectors of four, of which an array must have at least one. */
export const toUniforms = ({ numbers }: Source): Float32Array => {
  const values = new Float32Array(4 * Math.max(1, Math.ceil(numbers.length / 4)))
  values.set(numbers.map(toFloat32))
  return values
}

/** The fewest digits that give the same float32. */
const literalOf = (x: number): string => {
  let digits = 0
  while (digits < 8 && Math.fround(Number(x.toExponential(digits))) !== x) digits++
  return x.toExponential(digits)
}

const TYPE = String.raw`\b(float|bool|vec[234])`

const toWgsl = (glsl: string): string =>
  glsl
    .replace(
      new RegExp(String.raw`^${TYPE} (\S+)\((.*)\) \{`, 'gm'),
      (_, result: string, name: string, parameters: string) =>
        `fn ${name}(${parameters.replace(new RegExp(String.raw`${TYPE} (\w+)`, 'g'), '$2: $1')}) -> ${result} {`,
    )
    .replace(new RegExp(String.raw`${TYPE} (\w+) =`, 'g'), 'var $2: $1 =')
    .replace(/\bfloat\b/g, 'f32')
    .replace(/\bvec[234]\b/g, '$&f')
    .replace(/\bmat3\b/g, 'mat3x3f')
    .replace(/\bint\b/g, 'var')
    .replace(/\bmix\(/g, 'select(')

/** The finished text, whose names start with `usualName` unless the options give another. */
export const printAs =
  (usualName: string, language: Language, { name = usualName, uniforms, group = 0, binding = 0 }: Options) =>
  (source: Source): string => {
    const values = toUniforms(source)
    const glsl = withNumbers(withMaths(source.text), (i) =>
      uniforms ? `$Numbers[${i >> 2}].${'xyzw'[i & 3]!}` : literalOf(values[i]!),
    )
    const [declaration, text] =
      language === 'wgsl'
        ? [
            `@group(${group}) @binding(${binding}) var<uniform> $Numbers: array<vec4f, ${values.length / 4}>;`,
            toWgsl(glsl),
          ]
        : [`uniform vec4 $Numbers[${values.length / 4}];`, glsl]
    return `${uniforms ? `${declaration}\n\n` : ''}${text}\n`.replaceAll('$', () => name)
  }
