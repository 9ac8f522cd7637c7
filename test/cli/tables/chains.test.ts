import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { solverOf } from '../../../src/cli/tables/operation.js'
import { fromPosted, mapOf, toPosted } from '../../../src/cli/tables/setting.js'
import { WorkerPool } from '../../../src/cli/tables/workerPool.js'
import { Chain, Terrain } from '../../../src/index.js'
import { crsDefined } from '../../../src/node/crs/crs.js'
import { solveBlock } from '../../../src/table/solve/block.js'
import { SPACE } from '../../../src/text/ascii.js'
import { fixture } from '../../node/rasters/plane.js'
import { right, some } from '../../support.js'
import { alidade, linearRpc, scratch } from '../harness.js'

const { saveCameras } = scratch()
const camera = linearRpc(1, { size: [2000, 2000] })
const [rpc, other] = [saveCameras('rpc.json', [camera]), saveCameras('other.json', [linearRpc(-1)])]
const earth = ['--dem', fixture('plain.tif'), '--geoid', fixture('geoid.gtx'), '--crs', 'EPSG:32632+5773']

test.each([
  ['10 50', ['project', rpc, '--height', '80'], [/give every row the height 80/, /project through an RPC/]],
  [
    '571666 5539110',
    ['project', rpc, '--height', '80', ...earth],
    [/UTM zone 32 north to/, /sea level to/, /with no height, .* terrain .* or else take 80/, /project/],
  ],
  [
    '1000 1000',
    ['localize', rpc, '--height', '80', ...earth],
    [/to a terrain .* or else .* 80 m above sea level/, /to heights above sea level/, /to UTM zone 32 north/],
  ],
  [
    '1100 1000 900 1000',
    ['triangulate', rpc, other, ...earth],
    [/2 cameras/, /height_above_ground/, /to heights above sea level/, /to UTM/],
  ],
])('--explain tells the steps in order, and changes no result: case %#', async (stdin, args, steps) => {
  const [plain, told] = [await alidade(args, { stdin }), await alidade([...args, '--explain'], { stdin })]
  expect(plain.stdout).toMatch(/^\d/)
  expect(told.stdout).toBe(plain.stdout)
  expect(told.stderr.replace(plain.stderr, '').trimEnd().split('\n')).toEqual(
    steps.map((step, i) => expect.stringMatching(`^step ${i + 1}: .*${step.source}`)),
  )
})

const mapNamed = async (name: string) => mapOf(right(await crsDefined(name, name)))
const terrain = right(Terrain.make({ size: [2, 2], origin: [9, 49], spacing: [2, 2], heights: [0, 100, 200, 300] }))

test('a setting goes to workers as plain data, with one shared copy of each grid', async () => {
  const vertical = { datum: { kind: 'ellipsoid' }, metresPerUnit: 0.3048 } as const
  const inFeet = mapOf({ ...right(await crsDefined('EPSG:32632', '')), vertical })
  const { crs } = await fromPosted(structuredClone(toPosted({ crs: inFeet })))
  expect(some(Chain.apply(crs.toPlaces)([5e5, 0, 1000]))).toEqual([9, 0, 304.8])
  expect(await fromPosted(toPosted({ terrain }))).toEqual({ terrain })
  const shared = toPosted({ sea: terrain, mapSea: terrain, geoid: undefined })
  expect(shared).toEqual({ sea: terrain, mapSea: terrain })
  expect(shared.sea).toBe(shared.mapSea)
  expect(shared.sea.heights.buffer).toBeInstanceOf(SharedArrayBuffer)
})

// The first is built in, and the second needs PROJ.
test.each(['EPSG:32632', 'EPSG:25832'])(
  'a worker meets the DEM and converts to %s as this thread does',
  async (name) => {
    const crs = await mapNamed(name)
    const operation = { verb: 'localize', camera, setting: { terrain, crs } } as const
    const layout = { separator: SPACE, outputSeparator: SPACE, mark: '.', columns: [0, 1], width: 2, hasHeader: false }
    const [solver, outputs] = [solverOf(operation), new Set<string>()]
    let [blocks, doneHere] = [0, 0]
    const workers = new WorkerPool(
      { operation, layout, skipsBad: false },
      (block) => (doneHere++, solveBlock(block, solver)),
      async ({ output }) => void outputs.add(Buffer.from(output).toString()),
    )
    await workers.start(2)
    for (; doneHere === blocks; blocks++, await sleep(20)) await workers.submit(Buffer.from('1150 1000\n'))
    await workers.finish()
    await workers.close()
    // The ground is 150 m high at longitude 10 and latitude 50, whose place on the map is from gdaltransform.
    expect([...outputs]).toEqual([expect.stringMatching(/^571666\.44\d+ 5539109\.81\d+ 150\.0000\d+\n$/)])
  },
)
