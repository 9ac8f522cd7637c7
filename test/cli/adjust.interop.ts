import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { expectNear } from '../support.js'
import { alidade, scratch } from './harness.js'

const { path } = scratch()
const run = (program, args, input = '') => execFileSync(program, args, { input, encoding: 'utf8' })

test('GDAL sees the landmarks where they are marked, through RPCs that were shifted together', async () => {
  const rpcs = ['satellite', 'satellite-second-pass'].map((name) => `examples/${name}.RPB`)
  const measured = ['--tie-points', 'examples/ties.csv', '--control', 'examples/landmarks.csv']
  expect((await alidade(['adjust', ...rpcs, path('shifted'), '--to', 'rpb', ...measured])).code).toBe(0)
  for (const row of readFileSync('examples/landmarks.csv', 'utf8').trim().split('\n').slice(1)) {
    const [, lon, lat, height, name, x, y] = row.split(',')
    const image = path(`shifted/${name}.tif`)
    // GDAL removes the sidecars of an image that it replaces.
    if (!existsSync(image)) run('gdal_create', ['-outsize', '8', '8', image])
    const pixel = run('gdaltransform', ['-rpc', '-i', '-output_xy', image], `${lon} ${lat} ${height}\n`)
    // The marks have a noise of 0.4 px, and were 3 to 6 px off before. GDAL counts from the corner.
    expectNear(pixel.trim().split(' ').map(Number), [Number(x) + 0.5, Number(y) + 0.5], 0.8)
  }
})
