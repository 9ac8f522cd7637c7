// Prints the table of docs/accuracy.md.
import * as Alidade from 'alidade'
import { Adapter, Arbitrary } from 'alidade/laws'
import * as glMatrix from 'gl-matrix'
import * as three from 'three'
import { alidadeOf } from './alidade.js'
import { operationsOf } from './operations.js'

const CASES = 500
// So that it too works in float64.
glMatrix.glMatrix.setMatrixArrayType(Array)

const cell = (errors: readonly number[] | undefined, bound: number): string => {
  if (!errors) return ''
  const worst = Math.max(...errors)
  const size =
    worst === Infinity
      ? 'no answer'
      : worst < 1000
        ? String(Number(worst.toPrecision(2)))
        : worst.toExponential(0).replace('+', '')
  const misses = errors.filter((error) => error > bound).length
  return misses === 0 ? size : `${size} (${Number(((100 * misses) / errors.length).toPrecision(2))}%)`
}

console.log('| Operation | Error | Bound | alidade | three.js | gl-matrix |\n| - | - | - | - | - | - |')
for (const { name, measure, bound, errorsOf } of operationsOf(Arbitrary, CASES)) {
  const cells = [alidadeOf(Alidade), Adapter.three(three), Adapter.glMatrix(glMatrix)].map((library) =>
    cell(errorsOf(library), bound),
  )
  console.log(`| \`${name}\` | ${measure} | ${bound} | ${cells.join(' | ')} |`)
}
