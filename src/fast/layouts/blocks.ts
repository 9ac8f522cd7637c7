// Uniform and storage blocks: OpenGL 4.6, section 7.6.2.2, and "Memory Layout" in WGSL. Sizes here count 4-byte numbers.
import * as O from 'fp-ts/lib/Option.js'
import type { Mat2 } from '../../algebra/Mat2.js'
import type { Mat3, Mat4 } from '../../algebra/matrix.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import type { Vec4 } from '../../algebra/Vec4.js'
import { asIntegers, type Packing } from './types.js'

/** The value of each of a shader's types, by its name in GLSL. */
export interface ShaderValues {
  readonly float: number
  readonly int: number
  readonly uint: number
  readonly vec2: Vec2
  readonly vec3: Vec3
  readonly vec4: Vec4
  readonly ivec2: Vec2
  readonly ivec3: Vec3
  readonly ivec4: Vec4
  readonly uvec2: Vec2
  readonly uvec3: Vec3
  readonly uvec4: Vec4
  readonly mat2: Mat2
  readonly mat3: Mat3
  readonly mat4: Mat4
}

/** The name of a type, an array as `[type, length]`, or a struct as a record of types. */
export type ShaderType = keyof ShaderValues | readonly [ShaderType, number] | { readonly [name: string]: ShaderType }

/** The value that a type holds. */
export type ShaderValue<Type> = Type extends keyof ShaderValues
  ? ShaderValues[Type]
  : Type extends readonly [infer Item, number]
    ? readonly ShaderValue<Item>[]
    : { readonly [Name in keyof Type]: ShaderValue<Type[Name]> }

/** The layout of a block, to `pack` into a `Float32Array`. Its padding is written as zeros, and so is the rest of a short list. */
export interface Block<A> extends Packing<A> {
  readonly byteLength: number
  /** Where each member starts, in bytes, under names such as `lights[1].colour`. */
  readonly byteOffsets: Readonly<Record<string, number>>
}

/** A scalar, a vector or a matrix, and where each of its numbers lies. */
interface Leaf {
  readonly path: readonly (string | number)[]
  readonly type: string
  readonly places: readonly number[]
}

interface Laid {
  readonly size: number
  readonly alignment: number
  readonly leaves: readonly Leaf[]
}

const roundUp = (size: number, alignment: number): number => Math.ceil(size / alignment) * alignment

const moved = ({ leaves }: Laid, key: string | number, by: number): Leaf[] =>
  leaves.map(({ path, type, places }) => ({ path: [key, ...path], type, places: places.map((place) => place + by) }))

const isArray = (type: ShaderType): type is readonly [ShaderType, number] => Array.isArray(type)

/** The rules differ only in the `least` alignment of an array, a struct or the column of a matrix. */
const lay = (type: ShaderType, least: number): Laid => {
  if (typeof type === 'string') {
    const [, kind, digit = 1] =
      /^(?:float|u?int|([iu]?vec|mat)([234]))$/.exec(type) ?? refuse(`there is no type "${type}"`)
    const [rows, columns] = [Number(digit), kind === 'mat' ? Number(digit) : 1]
    const alignment = Math.max(rows === 3 ? 4 : rows, columns > 1 ? least : 1)
    const places = Array.from({ length: rows * columns }, (_, i) => alignment * Math.floor(i / rows) + (i % rows))
    return { size: columns > 1 ? alignment * columns : rows, alignment, leaves: [{ path: [], type, places }] }
  }
  if (isArray(type)) {
    const [item, length] = [lay(type[0], least), type[1]]
    if (!(Number.isInteger(length) && length > 0))
      refuse(`an array has the length ${length}, but needs a whole number, 1 or more`)
    const alignment = Math.max(item.alignment, least)
    const stride = roundUp(item.size, alignment)
    return {
      size: stride * length,
      alignment,
      leaves: Array.from({ length }, (_, i) => moved(item, i, i * stride)).flat(),
    }
  }
  let [size, alignment] = [0, least]
  const leaves = Object.entries(type).flatMap(([name, memberType]) => {
    const member = lay(memberType, least)
    const start = roundUp(size, member.alignment)
    ;[size, alignment] = [start + member.size, Math.max(alignment, member.alignment)]
    return moved(member, name, start)
  })
  return { size: roundUp(size, alignment), alignment, leaves }
}

const refuse = (cause: string): never => {
  throw new RangeError(`Fast.Packing: ${cause}`)
}

const nameOf = (path: Leaf['path']): string =>
  path.map((key, i) => (typeof key === 'number' ? `[${key}]` : i > 0 ? `.${key}` : key)).join('')

/** The numbers of each leaf of a value, in the order of `lay`. */
const flatten = (type: ShaderType, value: unknown, path: Leaf['path']): (readonly number[] | undefined)[] => {
  if (typeof type === 'string') return [typeof value === 'number' ? [value] : (value as readonly number[] | undefined)]
  const inside = value as Readonly<Record<string | number, unknown>> | undefined
  if (!isArray(type))
    return Object.entries(type).flatMap(([name, member]) => flatten(member, inside?.[name], [...path, name]))
  if ((inside?.length as number) > type[1])
    refuse(`${nameOf(path)} has ${inside!.length as number} items, but room for ${type[1]}`)
  return Array.from({ length: type[1] }, (_, i) => flatten(type[0], inside?.[i], [...path, i])).flat()
}

/** Undoes `flatten`. */
const gather = (type: ShaderType, next: () => readonly number[]): unknown => {
  if (typeof type === 'string') return /\d/.test(type) ? next() : next()[0]
  if (isArray(type)) return Array.from({ length: type[1] }, () => gather(type[0], next))
  return Object.fromEntries(Object.entries(type).map(([name, member]) => [name, gather(member, next)]))
}

const isInteger = ({ type }: Leaf): boolean => /^[iu]/.test(type)

const block = <A>(members: ShaderType, least: number): Block<A> => {
  const { size, leaves } = lay(members, least)
  return {
    length: size,
    byteLength: 4 * size,
    byteOffsets: Object.fromEntries(leaves.map(({ path, places }) => [nameOf(path), 4 * places[0]!])),
    integers: leaves.filter(isInteger).flatMap(({ places }) => places),
    toNumbers: (value) => {
      const numbers = new Array<number>(size).fill(0)
      flatten(members, value, []).forEach((given, i) => {
        const { path, type, places } = leaves[i]!
        if (given && given.length !== places.length)
          refuse(`${nameOf(path)} has ${given.length} numbers, but a ${type} has ${places.length}`)
        given?.forEach((x, k) => (numbers[places[k]!] = x))
      })
      return numbers
    },
    fromArray: (array, offset) => {
      const integers = asIntegers(array)
      const read = leaves.map((leaf) =>
        leaf.places.map((place) => {
          const x = (isInteger(leaf) ? integers : array)[offset + place]!
          return leaf.type.startsWith('u') && x < 0 ? x >>> 0 : x
        }),
      )
      const each = read.values()
      return read.flat().every(Number.isFinite) ? O.some(gather(members, () => each.next().value!) as A) : O.none
    },
  }
}

/**
 * A uniform block of WebGL2 or OpenGL.
 * @example
 * const light = Fast.Packing.std140({ strength: 'float', colour: 'vec3', bounces: ['int', 2] })
 * assert.deepStrictEqual(light.byteOffsets, { strength: 0, colour: 16, 'bounces[0]': 32, 'bounces[1]': 48 })
 * const data = new Float32Array(light.length)
 * Fast.pack(light, { strength: 2, colour: [1, 0.5, 0], bounces: [3] }, data)
 * assert.strictEqual(new Int32Array(data.buffer)[8], 3)
 */
export const std140 = <const Members extends Readonly<Record<string, ShaderType>>>(
  members: Members,
): Block<ShaderValue<Members>> => block(members, 4)

/** A storage block of OpenGL or Vulkan, in which arrays and structs are not padded to 16 bytes. */
export const std430 = <const Members extends Readonly<Record<string, ShaderType>>>(
  members: Members,
): Block<ShaderValue<Members>> => block(members, 1)

/**
 * A struct of WGSL, in a uniform or a storage buffer. Its rules are those of `std430`. Where they would misalign a uniform,
 * as for an array of `f32`, WebGPU refuses the shader, and does not pad it.
 */
export const wgsl: typeof std430 = std430
