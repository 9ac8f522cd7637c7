import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { relative } from 'node:path'
import * as E from 'fp-ts/lib/Either.js'
import { expect, test } from 'vitest'
import { CameraFile } from '../../src/formats/index.js'
import { writeCameraFile } from '../../src/node/files/cameraFile.js'
import { loadAll } from '../../src/viewer/loading.js'
import { cloud, named, pinhole, ring, sceneOf } from '../viewer/scenes.js'
import { alidade, linearRpc, scratch } from './harness.js'

const { folder, path, save, saveCameras } = scratch()
const points = cloud([
  [1, 2, 3],
  [0.1, 0.2, 0.3],
])
const model = saveCameras('model.json', named(ring(3)), { points })

const view = async (...args: string[]) => {
  const outcome = await alidade(['view', ...args, '--output', path('page.html'), '--force'])
  const html = readFileSync(path('page.html'), 'utf8')
  const embedded = [...html.matchAll(/data-name="([^"]*)" data-format="[^"]*">([^<]*)</g)]
  const files = embedded.map(
    ([, , base64]) => E.toUnion(CameraFile.decode(Buffer.from(base64!, 'base64'))) as CameraFile.CameraFile,
  )
  return { ...outcome, html, files, names: embedded.map(([, name]) => name) }
}

test('the page holds every file exactly', async () => {
  const { code, stdout, files } = await view(model, saveCameras('rpc.json', [linearRpc()]))
  expect([code, stdout]).toEqual([0, `Wrote 4 cameras and 2 points: ${path('page.html')}\n`])
  expect(files).toMatchObject([
    { cameras: sceneOf(named(ring(3))).cameras, points },
    { cameras: [{ camera: linearRpc() }] },
  ])
})

test('the page names images below their common folder', async () => {
  const [a, b] = ring(2)
  const { files } = await view(saveCameras('absolute.json', { '/home/me/left/1.jpg': a, '/home/me/right/1.jpg': b }))
  expect(files[0].cameras.map(({ name }) => name)).toEqual(['left/1.jpg', 'right/1.jpg'])
})

test('its policy allows its own script and nothing else, and it names no folder of the machine', async () => {
  const { html } = await view(model)
  const script = html.slice(html.indexOf('<script>') + 8, html.lastIndexOf('</script>'))
  const hash = createHash('sha256').update(script).digest('base64')
  expect(html).toContain(
    `content="default-src 'none'; script-src 'sha256-${hash}'; img-src blob:; base-uri 'none'; form-action 'none'"`,
  )
  expect(script).not.toMatch(/<\/script|<!--/i)
  expect(script).toMatch(/\/\*! fp-ts \d.*\nMIT License/)
  for (const local of [folder, process.cwd()]) expect(html).not.toContain(`${local}/`)
})

test('markup in a name stays text', async () => {
  const { html, names } = await view(saveCameras('"><img src=x>&.json', { '</script><b>': pinhole() }))
  expect(names).toEqual(['&#34;&#62;&#60;img src=x&#62;&#38;.json'])
  expect(html).not.toMatch(/<img src=x|<\/script><b>/)
})

test('files are named as typed, or by as much of an absolute path as tells them apart', async () => {
  for (const name of ['a', 'b', 'sparse']) mkdirSync(path(name))
  const paths = ['a/x.json', 'b/x.json', 'sparse/0'].map((name) => saveCameras(name, [pinhole()]))
  expect((await view(...paths, relative('.', model))).names).toEqual([
    'a/x.json',
    'b/x.json',
    'sparse/0',
    relative('.', model),
  ])
})

test('it takes the reading options and --camera', async () => {
  const { files, stdout } = await view(
    model,
    saveCameras('rpc.json', [linearRpc()]),
    '--size',
    '80x60',
    '--camera',
    'frame_2',
  )
  expect(files).toMatchObject([{ cameras: [{ name: 'frame_2.jpg' }] }, { cameras: [{ camera: { size: [80, 60] } }] }])
  expect(stdout).toContain('2 cameras')
})

test('too many points are thinned evenly, with a warning', async () => {
  const many = cloud(Array.from({ length: 40_000 }, (_, i) => [i, 0, 0]))
  await writeCameraFile(path('many.bin'), 'alidade-binary')(sceneOf([pinhole()], many))
  // A hundred files share the two million.
  const { files, stderr } = await view(path('many.bin'), ...Array<string>(99).fill(model))
  expect(stderr).toContain('many.bin: the page shows 20000 of the 40000 points')
  expect([files[0]!.points!.positions.at(-3), files[0]!.points!.colours[3], files[0]!.warnings.length]).toEqual([
    39_998, 2, 1,
  ])
})

test('nothing is replaced without --force, and never a file that is shown', async () => {
  const kept = save('kept.html', 'mine')
  expect(await alidade(['view', model, '-o', kept])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--force'),
  })
  expect(readFileSync(kept, 'utf8')).toBe('mine')
  expect(await alidade(['view', model, '-o', model, '-f'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('one of the inputs'),
  })
})

test('a bad call or a bad file leaves nothing behind', async () => {
  const broken = save('broken.txt', 'hello')
  const before = readdirSync(folder)
  expect(await alidade(['view', model, broken, '-o', path('new/page.html')])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('broken.txt'),
  })
  expect(await alidade(['view', model, '-o', `${path('new')}/`])).toMatchObject({ code: 2 })
  expect(await alidade(['view', model])).toMatchObject({ code: 2, stderr: expect.stringContaining('--output') })
  expect([readdirSync(folder), existsSync(path('new'))]).toEqual([before, false])
})

test('a model whose tracks are broken is shown without them', async () => {
  mkdirSync(path('broken'))
  const files = {
    'cameras.txt': '1 PINHOLE 4 3 4 4 2 1.5\n',
    'images.txt': '1 1 0 0 0 0 0 0 1 a.jpg\n1 1 7\n',
    'points3D.txt': '7 0 0 1 0 0 0 0 1 x\n',
  }
  for (const [name, text] of Object.entries(files)) writeFileSync(path(`broken/${name}`), text)
  expect(await view(path('broken'))).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('its observations are not shown'),
  })
  const {
    models: [{ result }],
  } = await loadAll(new Map(Object.entries(files).map(([name, text]) => [name, new Blob([text])])))
  expect(result.right.warnings.at(-1)).toContain('its observations are not shown')
})
