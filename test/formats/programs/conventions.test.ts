import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import * as Arbitrary from '../../../laws/arbitrary/camera.js'
import * as Camera from '../../../src/camera/Camera.js'
import * as Lens from '../../../src/camera/Lens.js'
import { CameraFile } from '../../../src/formats/index.js'
import { expectNear, some } from '../../support.js'
import { pinhole } from '../samples.js'
import { fileOf } from '../support.js'
import { cameraIn, fixture, read, refusal, write } from './support.js'

// Pixels that other programs found for the files beside it; each entry names its reference.
const cases = JSON.parse(fixture('pixels.json'))

describe.each(cases)('$file', ({ file, format, size, cameraCount, cameras }) => {
  const expectPixels = (found) => {
    expect([found.format, found.cameras.length]).toEqual([format, cameraCount])
    for (const { index, name, points } of cameras) {
      expect(found.cameras[index].name).toBe(name ?? '')
      // The references are printed to 1e-9, from matrices that are orthonormal to about 1e-9 of a focal length.
      for (const { world, pixel } of points)
        expectNear(some(Camera.project(found.cameras[index].camera)(world)), pixel, 1e-5)
    }
  }

  test('has the pixels of its reference', () => expectPixels(read(fixture(file), { size })))

  test('keeps them in its own format', () => {
    const { files, worst } = write(format, read(fixture(file), { size }))
    expect(worst).toBe(0)
    expectPixels(read(files, { size }))
  })

  test(size ? 'asks for a size' : 'keeps its own size', () => {
    if (size) expect(refusal(fixture(file), { size: undefined })).toContain('pass the size option')
    else expect(read(fixture(file), { size: [7, 5] }).cameras).toEqual(read(fixture(file), { size: undefined }).cameras)
  })

  if (format === 'colmap-binary' || file.endsWith('.glb')) return
  const input = fixture(file)
  const resaved = (save) =>
    Buffer.isBuffer(input)
      ? save(String(input))
      : Object.fromEntries(Object.entries(input).map(([name, text]) => [name, save(String(text))]))

  test.each([
    [
      'tabs for spaces',
      (text) => text.replace(/^ +/gm, (indent) => '\t'.repeat(indent.length)).replace(/(?<=[\d:,]) (?=[-\d])/g, '\t'),
    ],
    ['old Mac line ends', (text) => text.replaceAll('\n', '\r')],
    ['big-endian UTF-16', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le').swap16()],
  ])('reads the same with %s', (_, save) => expectPixels(read(resaved(save), { size })))
})

describe('the nearest lens', () => {
  const worstOf = (format: string, lens: Lens.Lens): number => write(format, fileOf([pinhole({ lens })])).worst

  test.each([
    ['a rational lens', Lens.polynomial({ radial: [0.6, -0.37, 0.04], rational: [0.97, -0.23, 0.03] })],
    ['a field-of-view lens', { kind: 'fieldOfView', omega: 0.8 }],
    ['a division lens', { kind: 'division', k: -0.2 }],
    ['a unified lens', { kind: 'unified', alpha: 0.6, beta: 1.1 }],
  ])('follows %s to a pixel, where dropping it would move tens', (_, lens) => {
    expect(worstOf('gaussian-splat', lens)).toBeGreaterThan(20)
    expect(worstOf('metashape', lens)).toBeLessThan(1)
  })

  test('takes in the term that it cannot hold', () => {
    // Cutting r⁸ off would move the corner, at r = 0.8, by 500 · 0.02 · 0.8⁹ = 1.3 pixels.
    expect(worstOf('opencv-yaml', Lens.polynomial({ radial: [0, 0, 0, 0.02] }))).toBeLessThan(0.05)
  })

  test.each([
    { kind: 'fieldOfView', omega: 0 },
    { kind: 'division', k: 0 },
    { kind: 'unified', alpha: 0, beta: 2 },
    { kind: 'unified', alpha: 0.5, beta: 0 },
  ])('of %j is no lens at all', (lens) =>
    expect(cameraIn(write('ros-yaml', fileOf([pinhole({ lens })])).files).lens).toEqual(Lens.identity),
  )

  test.each(['nerf', 'opencv-json'])('in %s is a fisheye for all if it is for one', (format) => {
    const fisheye = Lens.polynomial({ start: 'angular', radial: [0.02] })
    const { files, worst } = write(format, fileOf([pinhole(), pinhole({ lens: fisheye })]))
    const [first, second] = read(files).cameras.map(({ camera }) => camera.lens)
    expect([first.start, second]).toEqual(['angular', fisheye])
    expect(worst).toBeGreaterThan(0)
    expect(worst).toBeLessThan(0.01)
  })

  const pinholeFormats = CameraFile.formats.filter(
    ({ id, kinds, isReadOnly }) => !isReadOnly && (String(kinds) === 'pinhole' || id === 'gltf'),
  )
  test.each(pinholeFormats)('of any camera can be written as $id, and then again with no loss', ({ id }) =>
    fc.assert(
      fc.property(Arbitrary.pinhole({ reach: 100 }), (camera) => {
        const once = read(write(id, fileOf([camera])).files, { size: camera.size })
        expect(write(id, once).worst).toBe(0)
      }),
      { numRuns: 8 },
    ),
  )
})
