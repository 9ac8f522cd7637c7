// Runs alidade's laws on three.js and gl-matrix, and prints the smallest input on which each goes wrong.
import { Adapter, agreementLaws, checkLaws } from 'alidade/laws'
import * as glMatrix from 'gl-matrix'
import * as three from 'three'

const libraries = {
  'three.js': agreementLaws(Adapter.three(three)),
  // gl-matrix stores its results in float32, so it is held to that precision only.
  'gl-matrix': agreementLaws(Adapter.glMatrix(glMatrix), { precision: 'float32' }),
}

for (const [name, laws] of Object.entries(libraries)) {
  const failures = checkLaws(laws, { seed: 1, numRuns: 300 })
  console.log(`${name} breaks ${failures.length} of ${Object.keys(laws).length} laws\n`)
  for (const { message } of failures) console.log(`${message}\n`)
}
