import fc from 'fast-check'
import { afterEach, expect, test, vi } from 'vitest'
import type { Solver } from '../../src/table/solve/solver.js'
import { type Operation, solverOf } from '../../src/cli/tables/operation.js'
import type { Layout } from '../../src/table/head/layout.js'
import { solveBlock } from '../../src/table/solve/block.js'
import { plainRows } from '../../src/table/solve/plainRows.js'
import { linearRpc } from '../cli/harness.js'

const operation: Operation = { verb: 'localize', camera: linearRpc() }

/** It hands its values on, so that both engines print the very same numbers. */
const solver: Solver = {
  ...solverOf(operation),
  solve: (values, results) => results.set(values.map((x) => (x === 7 ? NaN : x))),
}

const layoutOf = (
  separator: string,
  mark: '.' | ',',
  hasHeader: boolean,
  columns: number[],
  width: number,
): Layout => ({
  ...{ separator: separator.charCodeAt(0), outputSeparator: separator.charCodeAt(0) },
  ...{ mark, hasHeader, columns, width, isMarkGiven: true, titles: [] },
})

const rarely = <A>(usual: fc.Arbitrary<A>, ...others: A[]) =>
  fc.oneof({ arbitrary: usual, weight: 12 }, { arbitrary: fc.constantFrom(...others), weight: 1 })
const number = rarely(
  fc.oneof(
    fc.tuple(fc.integer(), fc.nat(12)).map(([digits, decimals]) => (digits / 10 ** decimals).toFixed(decimals)),
    fc.double({ min: -1e4, max: 1e4, noNaN: true }).map(String),
    fc.integer({ min: -1e7, max: 1e7 }).map((ties) => String(ties / 2 ** 12)),
  ),
  ...[
    '7',
    '-0',
    '+1.',
    '.5',
    '1e3',
    '-4e-7',
    '0.9999999999999',
    '0.0000005',
    '123456789012.5',
    '1e30',
    '',
    'x',
    '"5"',
    '1 2',
  ],
)
const word = rarely(
  fc.oneof(number, fc.constantFrom('p1', 'Café', '12b', 'a-b', 'Alp 2', 'Tor')),
  ...['', 'Total', 'mean:', '=1+1', '-x', '#a', '``b', '//', 'a"b', '"a,b"', 'a;b', '\x1b', '\x1a', '\u0085', '@'],
)

const tables = fc
  .tuple(fc.constantFrom(' ', '\t', ',', ';'), fc.constantFrom('.', ','), fc.boolean(), fc.integer({ min: 3, max: 5 }))
  .chain(([separator, mark, hasHeader, width]) =>
    fc.shuffledSubarray([...Array(width).keys()], { minLength: 3, maxLength: 3 }).chain((columns) => {
      const padding = rarely(fc.constant(''), ' ', '\t', '  ')
      const cell = (_: unknown, column: number) =>
        fc
          .tuple(padding, columns.includes(column) ? number : word, padding)
          .map((parts) => parts.join('').replace('.', mark))
      const end = rarely(fc.constant('\n'), '\r\n', '\r', '\n\n', `${separator}\n`, `${separator}9\n`, '')
      const row = fc.tuple(fc.tuple(...Array.from({ length: width }, cell)), end)
      return fc.record({
        layout: fc.constant(layoutOf(separator, mark, hasHeader, columns, width)),
        rows: fc.array(
          row.map(([cells, end]) => cells.join(separator) + end),
          { minLength: 30, maxLength: 30 },
        ),
        skipsBad: fc.boolean(),
      })
    }),
  )

afterEach(() => void vi.unstubAllGlobals())

test('the kernels give the same bytes, faults and remarks as the scanner and the printer', () => {
  let taken = 0
  fc.assert(
    fc.property(tables, ({ layout, rows, skipsBad }) => {
      const texts = [...rows, rows.join('')].map((text) => Buffer.from(text))
      const solveAll = () =>
        texts.map((bytes) => {
          const result = solveBlock({ layout, skipsBad, bytes, room: new Uint8Array() }, solver)
          return { ...result, output: Buffer.from(result.output).toString('latin1') }
        })
      vi.unstubAllGlobals()
      taken += texts.filter((bytes) => plainRows(bytes, layout, solver, [6, 6, 6])?.(0)).length
      const byKernels = solveAll()
      vi.stubGlobal('WebAssembly', undefined)
      expect(byKernels).toEqual(solveAll())
    }),
    { endOnFailure: true },
  )
  expect(taken).toBeGreaterThan(500)
})

test('a row that is not plain, amid thousands that are, keeps its place and its line', () => {
  const rows = Array.from({ length: 5000 }, (_, i) => (i === 2500 ? '1 x 3' : `${i + 8} 2 3`))
  const block = { layout: layoutOf(' ', '.', false, [0, 1, 2], 3), room: new Uint8Array(), skipsBad: true }
  const { output, faults, lines } = solveBlock({ ...block, bytes: Buffer.from(rows.join('\n')) }, solver)
  expect([faults.map(({ line }) => line), lines]).toEqual([[2501], 5000])
  expect(Buffer.from(output).toString().trimEnd().split('\n').map(parseFloat)).toEqual(
    rows.toSpliced(2500, 1).map(parseFloat),
  )
})
