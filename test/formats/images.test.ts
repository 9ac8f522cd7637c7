// What is taken from the images beside a camera file, and from the files beside an image.
import { describe, expect, test } from 'vitest'
import * as Camera from '../../src/camera/Camera.js'
import { CameraFile } from '../../src/formats/index.js'
import { sceneOf } from './check/scene.js'
import { jpegOf, jpeg2000Of, pngOf } from './pictures.js'
import { read, refusal, write } from './programs/support.js'
import { fileOf, right, satellite, written } from './support.js'

const unsized = { size: undefined }
const namesOf = ({ cameras }) => cameras.map(({ name }) => name)

describe('an absent size is read from the image', () => {
  const three = CameraFile.pick('day/*')(sceneOf())

  test.each([
    ['nvm', (name) => name],
    ['bundler', (name) => `images/${name}`],
    ['realitycapture-xmp', (name) => name],
    ['mvsnet', (_, i) => `images/0000000${i}.jpg`],
  ])('in %s', (format, pathOf) => {
    const images = three.cameras.map(({ name }, i) => [pathOf(name, i), (i === 0 ? jpegOf : pngOf)(100 + i, 50)])
    const { cameras } = read({ ...write(format, three).files, ...Object.fromEntries(images) }, unsized)
    expect(cameras.map(({ camera }) => camera.size[0])).toEqual([100, 101, 102])
  })

  test("in Blender's NeRF, whose names have no ending", () => {
    const frames = [
      {
        file_path: './train/r_0',
        transform_matrix: [
          [1, 0, 0, 0],
          [0, 1, 0, 0],
          [0, 0, 1, 0],
        ],
      },
    ]
    const input = { 'transforms.json': JSON.stringify({ camera_angle_x: 1, frames }) }
    expect(read({ ...input, 'train/r_0.png': pngOf(80, 60) }, unsized).cameras[0].camera.size).toEqual([80, 60])
    expect(refusal({ ...input, 'train/r_0.png': 'text' }, unsized)).toContain('no image size')
  })
})

describe("Bundler's list", () => {
  const { 'bundle.out': model, 'list.txt': list } = write('bundler', sceneOf()).files

  test.each([
    ['bundle/bundle.out', 'list.txt'],
    ['a.bundle.out', 'a.list.txt'],
  ])('is found for %s as %s', (name, listName) =>
    expect(namesOf(read({ [name]: model, [listName]: list }))).toEqual(namesOf(sceneOf())),
  )

  test('of another length is not used', () =>
    expect(read({ 'bundle.out': model, 'list.txt': 'a.jpg\n' }).warnings).toEqual([
      'list.txt is not used: it names 1 image for 6 cameras',
    ]))
})

describe('names follow the folder of images', () => {
  const colmap = read(write('colmap-text', sceneOf()).files)
  const nerf = read(write('nerf', colmap).files)

  test('to NeRF and back', () => {
    expect(namesOf(nerf)[0]).toBe('images/day/0.png')
    expect(namesOf(read(write('colmap-binary', nerf).files))).toEqual(namesOf(colmap))
    expect(namesOf(read(write('nerf', colmap, { imagesFolder: 'rgb/' }).files))[0]).toBe('rgb/day/0.png')
  })

  test.each([
    [() => '', 'no image is named for 6 cameras'],
    [() => 'images/a.png', 'several cameras name one image'],
    [(_, i) => `./train/r_${i}`, "the image's ending is not known"],
  ])('with a warning where no image will be found %#', (change, warning) =>
    expect(right(CameraFile.encode('colmap-text')(CameraFile.rename(change)(nerf))).warnings.join()).toContain(warning),
  )
})

describe('a sidecar', () => {
  const rpc = satellite.cameras[0].camera
  const shifted = (format: string, by: number) =>
    written(format, fileOf([Camera.crop({ origin: [by, 0], size: [9, 9] })(rpc)]))
  const shiftIn = (input, options = {}) =>
    rpc.pixelOffset[0] - read(input, { ...unsized, ...options }).cameras[0].camera.pixelOffset[0]
  const all = [
    ['a.RPB', shifted('rpb', 1)],
    ['a.xml', shifted('isd-xml', 2)],
    ['a_rpc.txt', shifted('rpc-txt', 3)],
    ['RPC_a.XML', shifted('dimap', 4)],
    ['a.tif.aux.xml', shifted('gdal-xml', 5)],
  ]

  test.each([0, 1, 2, 3, 4])('wins over the header, and over those that GDAL likes less %#', (first) => {
    const input = { 'a.tif': written('geotiff'), ...Object.fromEntries(all.slice(first)) }
    expect(shiftIn(input)).toBe(first + 1)
    expect(read(input).warnings).toEqual([`the RPC of a.tif was read from ${all[first][0]}`])
    expect(shiftIn(input, { format: 'geotiff' })).toBe(0)
  })

  test('with only statistics does not', () =>
    expect(
      read({ 'a.tif': written('geotiff'), 'a.tif.aux.xml': '<PAMDataset><PAMRasterBand/></PAMDataset>' }).format,
    ).toBe('geotiff'))

  test('gives a JPEG 2000 tile its own part of the product', () => {
    const input = { 'IMG_P_R2C3.JP2': jpeg2000Of(700, 600), 'RPC_P.XML': shifted('dimap', 0) }
    const description = { 'DIM_P.XML': '<Dimap_Document><NTILES_SIZE nrows="600" ncols="1000"/></Dimap_Document>' }
    expect(shiftIn({ ...input, ...description })).toBe(2000)
    expect(read({ ...input, ...description }, unsized).cameras[0].camera.size).toEqual([700, 600])
    expect(refusal(input)).toContain('no DIM_ file says where this tile lies')
  })
})
