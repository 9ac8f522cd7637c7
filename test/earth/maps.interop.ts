import { execFileSync } from 'node:child_process'
import { test } from 'vitest'
import * as Fast from '../../src/fast/index.js'
import { evenly } from '../../src/numeric/spacing.js'
import { expectNear } from '../support.js'

const [NORTH, SOUTH] = [
  { number: 32, hemisphere: 'north' },
  { number: 60, hemisphere: 'south' },
]

// gdaltransform prints 15 digits, which are 1e-7 m of the largest northings.
test.each([
  [32632, 9, (from, out) => Fast.toUtm(NORTH, from, out), (from, out) => Fast.fromUtm(NORTH, from, out)],
  [32760, 177, (from, out) => Fast.toUtm(SOUTH, from, out), (from, out) => Fast.fromUtm(SOUTH, from, out)],
  [3857, 0, Fast.toWebMercator, Fast.fromWebMercator],
])('EPSG:%i agrees with PROJ to 1e-7 m, up to 45° from its meridian', (code, meridian, forward, back) => {
  const places = evenly(-45, 45, 30).flatMap((east) =>
    evenly(-85, 85, 30).map((north) => [((meridian + east + 180) % 360) - 180, north, 0]),
  )
  const input = places.map((place) => place.join(' ')).join('\n')
  const printed = execFileSync('gdaltransform', ['-s_srs', 'EPSG:4326', '-t_srs', `EPSG:${code}`], {
    input,
    encoding: 'utf8',
  })
  const [points, out] = [Float64Array.from(printed.trim().split(/\s+/), Number), new Float64Array(3 * places.length)]
  forward(Float64Array.from(places.flat()), out)
  expectNear([...out], [...points], 1e-7)
  back(points, out)
  expectNear([...out], places.flat(), 1e-11)
})
