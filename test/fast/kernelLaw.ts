// The law that ties a batch function to its pure function, on the kernel and on the plain loop.
import fc from 'fast-check'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { arena } from '../../src/fast/arena.js'
import type { FloatArray, Items, NumberArray } from '../../src/fast/runtime/items.js'

type Item = readonly number[]
export type Precision = 'float32' | 'float64'
type Element = Precision | 'uint8' | 'uint32'

export interface KernelLaw<Settings> {
  /** What is the same for a whole batch: a matrix, a camera. */
  readonly settings: fc.Arbitrary<Settings>
  /** One item of each input. */
  readonly items: (settings: Settings) => fc.Arbitrary<readonly Item[]>
  /** Numbers in an item of the output. */
  readonly width: number
  readonly fast: (settings: Settings, inputs: Items<never>[], out: Items<never>) => void
  /** The specification, given items already rounded to the precision. Undefined where the output must be NaN. */
  readonly pure: (settings: Settings, ...items: never[]) => Item | undefined
  /** The largest error allowed in each number of the output, or in all. `epsilon` is that of the precision. */
  readonly bound: (context: { settings: Settings; items: Item[]; expected: Item; epsilon: number }) => number | Item
  /** Both unless given. */
  readonly precisions?: readonly Precision[]
  /** The output's type, if it is not the inputs'. */
  readonly output?: Element
  /** How many settings are tried on short batches. */
  readonly runs?: number
}

const TYPES = { float32: Float32Array, float64: Float64Array, uint8: Uint8Array, uint32: Uint32Array }
export const EPSILON = { float32: 2 ** -23, float64: 2 ** -52 }
const UNTOUCHED = 77
const LONG = 2311 // Past a chunk of any kernel, and a multiple of no block.

/** Declares the tests twice: with WebAssembly, and with none. */
export const onBothEngines = (declare: () => void): void => {
  describe('on the kernel', declare)
  describe('on the plain loop', () => {
    beforeEach(() => void vi.stubGlobal('WebAssembly', undefined))
    afterEach(() => void vi.unstubAllGlobals())
    declare()
  })
}

interface Place {
  readonly array: NumberArray
  readonly offset: number
  readonly stride: number
  readonly width: number
}

type Allocate = (element: Element, length: number) => NumberArray
const ordinary = (): Allocate => (element, length) => new TYPES[element](length)
const inArena = (bytes: number, shared = false): Allocate => {
  const memory = arena(bytes, { shared })
  return (element, length) => memory[element](length)
}

interface Layout {
  readonly memory: (bytes: number) => Allocate
  /** Elements between items. */
  readonly gap?: number
  /** If given, the output lies in the first input's array, this many elements further on. */
  readonly shift?: number
}

const LAYOUTS: Record<string, Layout> = {
  'ordinary arrays': { memory: ordinary },
  'an arena': { memory: inArena },
  'a shared arena': { memory: (bytes) => inArena(bytes, true) },
  'strided ordinary arrays': { memory: ordinary, gap: 2 },
  'a strided arena': { memory: inArena, gap: 3 },
  'in place': { memory: ordinary, shift: 0 },
  'in place in an arena': { memory: inArena, shift: 0 },
  'in place and strided in an arena': { memory: inArena, gap: 1, shift: 0 },
  'output just after the input': { memory: inArena, shift: 1 },
  'output just before the input': { memory: inArena, shift: -1 },
}

/** A view that starts at an odd element, so that it is aligned to no vector. */
const itemsAt = ({ array, offset, stride, width }: Place, count: number): Items<never> =>
  (stride === width
    ? array.subarray(offset, offset + count * width)
    : { array: array.subarray(0, offset + count * stride), offset, stride }) as Items<never>

const mismatch = (found: Item, expected: Item | undefined, bound: (expected: Item) => number | Item): boolean => {
  if (!expected) return !found.every(Number.isNaN)
  const limit = bound(expected)
  const isWithin = (x: number, k: number): boolean =>
    Object.is(x, expected[k]) || Math.abs(x - expected[k]!) <= (typeof limit === 'number' ? limit : limit[k]!)
  return !found.every(isWithin)
}

/** Runs one batch, which repeats `pool` up to `count` items, and throws at the first fault. */
const check = <S>(
  law: KernelLaw<S>,
  precision: Precision,
  layout: Layout,
  settings: S,
  pool: (readonly Item[])[],
  count: number,
  spoiled = -1,
): void => {
  const { gap = 0, shift } = layout
  const widths = pool[0]!.map((item) => item.length)
  const length = count * (Math.max(law.width, ...widths) + gap) + 8
  const allocate = layout.memory(8 * length * (widths.length + 1))
  const place = (element: Element, width: number): Place => ({
    array: allocate(element, length).fill(UNTOUCHED),
    offset: 3,
    stride: width + gap,
    width,
  })
  const inputs = widths.map((width) => place(precision, width))
  const apart = place(law.output ?? precision, law.width)
  const out = shift === undefined || law.output ? apart : { ...apart, array: inputs[0]!.array, offset: 3 + shift }

  const rounded = pool.map((items) => items.map((item) => [...(TYPES[precision].from(item) as FloatArray)]))
  inputs.forEach(({ array, offset, stride }, n) => {
    for (let i = 0; i < count; i++) array.set(rounded[i % pool.length]![n]!, offset + i * stride)
    if (spoiled >= 0) array[offset + spoiled * stride] = NaN
  })
  const before = out.array.slice()
  law.fast(
    settings,
    inputs.map((input) => itemsAt(input, count)),
    itemsAt(out, count),
  )

  const answers = rounded.map((items) => law.pure(settings, ...(items as never[])))
  for (let i = 0; i < count; i++) {
    const at = out.offset + i * out.stride
    const found = Array.from(out.array.subarray(at, at + law.width))
    before.set(found, at)
    const [items, expected] = [rounded[i % pool.length]!, answers[i % pool.length]]
    if (i === spoiled) {
      if (!law.output && !found.some(Number.isNaN)) throw new Error(`item ${i} holds a NaN, but gives ${found}`)
    } else if (
      mismatch(found, expected, (expected) => law.bound({ settings, items, expected, epsilon: EPSILON[precision] }))
    )
      throw new Error(`item ${i} of ${count}, ${JSON.stringify(items)}, gives ${found}, not ${expected ?? 'NaN'}`)
  }
  if (!before.every((x, k) => Object.is(x, out.array[k]))) throw new Error('it wrote outside the output')
}

/** Declares the tests of one batch function. */
export const kernelLaw = <Settings>(name: string, law: KernelLaw<Settings>): void => {
  const batches = law.settings.chain((settings) =>
    fc.tuple(fc.constant(settings), fc.array(law.items(settings), { minLength: 13, maxLength: 13 })),
  )
  const forBatches = (numRuns: number, body: (settings: Settings, pool: (readonly Item[])[]) => void): void =>
    fc.assert(
      fc.property(batches, ([settings, pool]) => body(settings, pool)),
      { numRuns, endOnFailure: true },
    )
  const packed = LAYOUTS['ordinary arrays']!

  describe.each(law.precisions ?? (['float32', 'float64'] as const))(`${name} in %s`, (precision) =>
    onBothEngines(() => {
      test('agrees with the pure function', () =>
        forBatches(law.runs ?? 25, (settings, pool) => check(law, precision, packed, settings, pool, pool.length)))

      test('holds at every length and in every layout, and one NaN spoils no neighbour', () =>
        forBatches(1, (settings, pool) => {
          for (const [where, layout] of Object.entries(LAYOUTS))
            for (const count of [0, 1, 7, layout.shift === 1 || layout === packed ? LONG : 131])
              expect(
                () => check(law, precision, layout, settings, pool, count, count > 1 ? 5 : -1),
                where,
              ).not.toThrow()
        }))

      test('refuses an output of the wrong length', () =>
        forBatches(1, (settings, [items]) => {
          const inputs = items!.map((item) => TYPES[precision].from(item) as never)
          for (const length of [law.width - 1, law.width + 1, 2 * law.width])
            expect(() => law.fast(settings, inputs, new TYPES[law.output ?? precision](length) as never)).toThrow(
              RangeError,
            )
        }))
    }),
  )
}
