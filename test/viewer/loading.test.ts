import { expect, test } from 'vitest'
import { CameraFile } from '../../src/formats/index.js'
import { loadAll } from '../../src/viewer/loading.js'
import { linearRpc } from '../cli/harness.js'
import { BROKEN, calibration, sizeless } from './samples.js'
import { cloud, named, ring, sceneOf } from './scenes.js'

const scene = sceneOf(
  named(ring(3)),
  cloud([
    [0, 0, 0],
    [0, 1, 1],
  ]),
)
const written = (format, folder = '', file = scene) =>
  Object.fromEntries(
    Object.entries(CameraFile.encode(format)(file).right.files).map(([name, bytes]) => [folder + name, bytes]),
  )
const add = (files) => loadAll(new Map(Object.entries(files).map(([path, bytes]) => [path, new Blob([bytes])])))
const outcomeOf = ({ name, result }) => `${name}: ${result.left?.code ?? result.right.cameras.length}`
const outcomes = async (files) => (await add(files)).models.map(outcomeOf).sort()

test('calibrations of one format are a model each, and a broken one hides none', async () =>
  expect(await outcomes({ 'a.yml': BROKEN, 'b.yml': calibration(), 'c.yml': calibration(600) })).toEqual([
    'a.yml: bad-file',
    'b.yml: 1',
    'c.yml: 1',
  ]))

test('every file of a folder is accounted for, beside a COLMAP model too', async () => {
  const files = { 'p/good.yml': calibration(), 'p/bare.yml': sizeless(), 'p/torn.yml': BROKEN, 'p/.git/HEAD': 'x' }
  expect(await outcomes({ ...files, ...written('colmap-text', 'p/sparse/'), 'p/notes': 'hello' })).toEqual([
    'p/bare.yml: needs-size',
    'p/good.yml: 1',
    'p/notes: unknown-format',
    expect.stringMatching(/^p.sparse.cameras.txt and \d more: 3$/),
    'p/torn.yml: bad-file',
  ])
})

test('a folder keeps its name when it is given its size', async () => {
  const [asked] = (await add({ 'p/bare.yml': sizeless() })).models
  expect([asked, ...(await asked.withSize([640, 480]))].map(outcomeOf)).toEqual(['p: needs-size', 'p: 1'])
})

test('a model of many files is read whole, or without its broken one', async () => {
  const files = written('mvsnet', 'p/')
  const [whole] = (await add(files)).models
  expect((await whole.withSize([400, 300])).map(outcomeOf)).toEqual(['p: 3'])
  const xmp = written('realitycapture-xmp', 'p/')
  const [torn] = Object.keys(xmp)
  const { models } = await add({ ...xmp, [torn]: xmp[torn].slice(0, -200) })
  const read = await Promise.all(models.map((model) => model.withSize?.([400, 300]) ?? model))
  expect(read.flat().map(outcomeOf)).toEqual([`${torn}: bad-file`, expect.stringMatching(/and 1 more: 2$/)])
})

test('LLFF is read under any name, and in a folder under its own', async () => {
  const [bytes] = Object.values(written('llff'))
  const { models } = await add({ 'any.npy': bytes, 'p/poses_bounds.npy': bytes, 'p/depth.npy': bytes })
  expect(models.map(outcomeOf)).toEqual(['any.npy: 3', 'p: 3', 'p/depth.npy: unknown-format'])
  expect(models[2].result.left.message).toContain('add it by itself')
})

test('the size of a NeRF model is taken from its pictures', async () => {
  const png = Buffer.from('89504e470d0a1a0a0000000d49484452000000080000000608020000', 'hex')
  const transform_matrix = [0, 1, 2, 3].map((row) => [0, 1, 2, 3].map((column) => Number(row === column)))
  const frames = ['a.png', 'b.png'].map((file_path) => ({ file_path, transform_matrix }))
  const transforms = JSON.stringify({ camera_angle_x: 1, frames })
  const { models, photographs } = await add({ 'p/transforms.json': transforms, 'p/a.png': png, 'p/b.png': png })
  expect([models[0].result.right.cameras[1].camera.size, photographs.size]).toEqual([[8, 6], 2])
})

test('a TIFF is a photograph, unless it has an RPC beside it', async () => {
  const tiff = Buffer.from(
    '49492a0008000000' + '0200' + '000103000100000008000000' + '010103000100000006000000' + '00000000',
    'hex',
  )
  const [rpb] = Object.values(written('rpb', '', sceneOf([linearRpc()])))
  const { models, photographs } = await add({ 'a.tif': tiff, 'b.tif': tiff, 'b.RPB': rpb })
  expect([models.map(outcomeOf), [...photographs.keys()]]).toEqual([['b.tif and 1 more: 1'], ['a.tif']])
})

test('of very many strays, ten have their cause and the rest are counted', async () => {
  const { models } = await add(Object.fromEntries(Array.from({ length: 30 }, (_, i) => [`p/${i}.log`, 'hello'])))
  expect(models.map(({ result }) => result.left.message.split('\n').slice(10))).toEqual([
    ['and 20 more that are no camera files'],
  ])
})
