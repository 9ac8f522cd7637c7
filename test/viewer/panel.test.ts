import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, test } from 'vitest'
import * as Orthographic from '../../src/camera/Orthographic.js'
import { CameraFile } from '../../src/formats/index.js'
import { entriesOf, isSameEntry, nameOf, withFile } from '../../src/viewer/layer.js'
import { loadAll, nameOfDropped } from '../../src/viewer/loading.js'
import { rowAfterKey, rowsInSight, scrollToShow } from '../../src/viewer/rows.js'
import { found } from '../../src/viewer/search.js'
import { detailsOf, summaryOfCamera, summaryOfFile } from '../../src/viewer/wording.js'
import { linearRpc } from '../cli/harness.js'
import { cloud, layersOf, named, pinhole, ring, sceneOf } from './scenes.js'

describe('the list', () => {
  const layers = layersOf(
    sceneOf({ 'Café 10': pinhole(), 'café 9': pinhole(), b: pinhole() }),
    sceneOf(ring(2)),
    sceneOf(ring(1)),
  )

  test('goes by name, and names what has no name', () => {
    expect(entriesOf(layers).map(nameOf)).toEqual(['b', 'café 9', 'Café 10', 'Camera 0', 'Camera 1', 'file 2'])
  })

  test('is searched by name, however it is spelled, and by index', () => {
    expect(found(entriesOf(layers), ' CAFE\u0301 ').map(nameOf)).toEqual(['café 9', 'Café 10'])
    expect(found(entriesOf(layers.slice(0, 1)), '2').map(nameOf)).toEqual(['b'])
    const [first, second] = entriesOf(layers)
    expect([{ ...first! }, second, undefined].map((entry) => isSameEntry(first, entry))).toEqual([true, false, false])
  })

  test('gives a new file the colour that a removed one left', () => {
    expect(withFile([layers[0]!, layers[2]!], { name: '', file: sceneOf(ring(1)) }).map(({ hue }) => hue)).toEqual([
      0, 2, 1,
    ])
  })

  test('makes only the rows in sight', () => {
    expect([0, 4400, 439_560].map((top) => rowsInSight(10_000, top, 440))).toEqual([
      [0, 14],
      [96, 114],
      [9986, 10_000],
    ])
    expect([5, 12, 30].map((row) => scrollToShow(row, 440, 440))).toEqual([220, 440, 924])
  })

  test('follows the keys', () => {
    const keys = ['ArrowDown', 'ArrowUp', 'PageDown', 'PageUp', 'Home', 'End', 'x']
    expect(keys.map((key) => rowAfterKey(key, 5, 100))).toEqual([6, 4, 15, 0, 0, 99, undefined])
    expect([rowAfterKey('ArrowDown', -1, 3), rowAfterKey('End', -1, 0)]).toEqual([0, undefined])
  })
})

describe('the wording', () => {
  test('of files and cameras', () => {
    expect(summaryOfFile(sceneOf(ring(1), cloud(Array(1200).fill([0, 0, 0]))))).toBe(
      '1 camera · 1,200 points · alidade-json',
    )
    expect(summaryOfFile(sceneOf(ring(2)))).toBe('2 cameras · alidade-json')
    expect(
      [pinhole(), Orthographic.make({ size: [4, 3], pixelsPerUnit: 1 }), linearRpc()].map(summaryOfCamera),
    ).toEqual(['400×300 · f 400 · no distortion', '4×3 · orthographic', 'RPC'])
  })

  test('of a camera starts with its partners', () => {
    const layers = layersOf(
      sceneOf({ a: pinhole(), b: pinhole() }),
      sceneOf({ a: pinhole() }),
      sceneOf({ a: pinhole({ principalPoint: [202.5, 149.5] }) }),
    )
    expect(detailsOf(layers, { layer: layers[0]!, index: 0 }).slice(0, 4)).toEqual([
      ['File', 'file 0'],
      ['Against', 'file 1: the same'],
      ['Against', 'file 2: 3 px, 0°, 0 world units'],
      ['Image', '400 x 300 pixels'],
    ])
    expect(detailsOf(layers, { layer: layers[0]!, index: 1 })[1]![0]).toBe('Image')
  })
})

describe('dropped files', () => {
  const load = async (files, { size } = {}) => {
    const [only, ...others] = (await loadAll(files)).models
    expect(others).toEqual([])
    return (size ? (await only.withSize(size))[0] : only).result
  }
  const dropped = (format: string, file: CameraFile.CameraFile, folder = ''): Map<string, Blob> => {
    const { files } = E.toUnion(CameraFile.encode(format)(file)) as { files: Record<string, Uint8Array<ArrayBuffer>> }
    return new Map(Object.entries(files).map(([name, bytes]) => [folder + name, new Blob([bytes])]))
  }

  test('of a project are read whole, past the first bytes that are loaded', async () => {
    const points = cloud(Array.from({ length: 30_000 }, (_, i) => [i, 1, 2]))
    const files = dropped('colmap-binary', sceneOf(named(ring(3)), points), 'project/sparse/0/')
    files.set('project/images/a.jpg', { size: 9 } as Blob)
    const file = E.toUnion(await load(files)) as CameraFile.CameraFile
    expect([file.format, file.cameras.length, file.points?.positions.at(-3)]).toEqual(['colmap-binary', 3, 29_999])
    expect(nameOfDropped(files)).toBe('project')
  })

  test('that are huge images give up only their heads', async () => {
    const [tiff] = dropped('geotiff', sceneOf([linearRpc(1, { size: [8, 8] })])).values()
    let asked = 0
    const slice = (from: number, to: number): Blob => (
      (asked += to - from),
      new Blob([tiff!, new Uint8Array(to)]).slice(from, to)
    )
    expect(await load(new Map([['a.tif', { size: 3e9, slice } as Blob]]))).toMatchObject({
      right: { format: 'geotiff' },
    })
    expect(asked).toBe(2 ** 16)
  })

  test('that lack a size say so without naming a flag, and are read with one', async () => {
    const files = new Map([
      [
        'transforms.json',
        new Blob([
          JSON.stringify({
            camera_angle_x: 1,
            frames: [
              {
                file_path: 'a',
                transform_matrix: [
                  [1, 0, 0, 0],
                  [0, 1, 0, 0],
                  [0, 0, 1, 0],
                  [0, 0, 0, 1],
                ],
              },
            ],
          }),
        ]),
      ],
    ])
    expect(await load(files)).toEqual(
      E.left(
        expect.objectContaining({ code: 'needs-size', format: 'nerf', message: expect.not.stringContaining('option') }),
      ),
    )
    expect(await load(files, { size: [8, 6] })).toMatchObject({ right: { cameras: [{ camera: { size: [8, 6] } }] } })
  })

  test('that cannot be read give the cause', async () => {
    expect(await load(new Map([['notes.txt', new Blob(['hello'])]]))).toEqual(
      E.left(expect.objectContaining({ code: 'unknown-format', message: expect.stringContaining('notes.txt') })),
    )
    const gone = {
      size: 9,
      slice: () => ({ arrayBuffer: () => Promise.reject(new Error('it was moved')) }),
    } as unknown as Blob
    expect(await load(new Map([['a', gone]]))).toMatchObject({
      left: { message: 'the browser could not read it: it was moved' },
    })
    expect(
      await load(
        new Map([
          ['folder/notes', new Blob(['a'])],
          ['folder/more', new Blob(['b'])],
        ]),
      ),
    ).toMatchObject({ left: { message: expect.stringMatching(/^folder.more: text .*\nfolder.notes: text /) } })
  })

  test('are grouped into models, each read or refused under its own name', async () => {
    const [scene, [rpb]] = [sceneOf(named(ring(3))), dropped('rpb', sceneOf([linearRpc()])).values()]
    const files = new Map([
      ['a-broken.yaml', new Blob(['%YAML:1.0\ncamera_matrix: ['])],
      ...dropped('colmap-binary', scene),
      ...dropped('nerf', scene),
      ...dropped('colmap-text', scene, 'sparse/'),
      ...['left.RPB', 'right.RPB', 'pair/1.RPB', 'pair/2.RPB'].map((name) => [name, rpb]),
      ['images/frame_0.jpg', new Blob()],
    ])
    expect((await loadAll(files)).models.map(({ name, result }) => [name, result.right?.format])).toEqual([
      ['a-broken.yaml', undefined],
      ['cameras.bin and 2 more', 'colmap-binary'],
      ['left.RPB', 'rpb'],
      ['pair/1.RPB', 'rpb'],
      ['pair/2.RPB', 'rpb'],
      ['right.RPB', 'rpb'],
      ['sparse', 'colmap-text'],
      ['transforms.json', 'nerf'],
    ])
  })

  test('that are very many models are taken up to a limit, with each file read once', async () => {
    let reads = 0
    const [rpb] = dropped('rpb', sceneOf([linearRpc()])).values()
    const blob = { size: rpb.size, slice: () => (reads++, rpb) }
    const { models: all } = await loadAll(new Map(Array.from({ length: 300 }, (_, i) => [`${1000 + i}.txt`, blob])))
    expect([all.length, reads, all.at(-1).name]).toEqual([51, 300, '1050.txt'])
    expect(all.at(-1).result.left.message).toContain('50 models at once')
  })

  test('are named by the first', () => {
    const nameOfAll = (...paths: string[]): string => nameOfDropped(new Map(paths.map((path) => [path, new Blob()])))
    expect([nameOfAll('a.RPB'), nameOfAll('a/x', 'b/x', 'c'), nameOfAll()]).toEqual([
      'a.RPB',
      'a/x and 2 more',
      'the folder',
    ])
  })
})
