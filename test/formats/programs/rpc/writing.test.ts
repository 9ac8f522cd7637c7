import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { rpc } from '../../../../laws/arbitrary/camera.js'
import { CameraFile } from '../../../../src/formats/index.js'
import { expectNear } from '../../../support.js'
import { errorOf, fileOf, right, satellite, targets, textOf, written } from '../../support.js'

const camera = satellite.cameras[0].camera
const lossless = targets.filter(({ id, kinds }) => kinds.join() === 'rpc' && id !== 'nitf')

test.each(lossless)('$label keeps every digit', ({ id, variant }) =>
  fc.assert(
    fc.property(rpc(), (original) => {
      const { files, losses } = right(CameraFile.encode(id, { variant })(fileOf([original])))
      const back = right(CameraFile.decode(files))
      const optional = { size: undefined, biasError: undefined, randomError: undefined }
      expect(back).toMatchObject({
        format: id,
        unread: id === 'dimap' ? [expect.stringContaining('fitted')] : [],
        warnings: [],
      })
      expect({ ...back.cameras[0].camera, ...optional }).toEqual({ ...original, ...optional })
      expect(losses.filter(({ pixels }) => pixels > 0)).toEqual([])
    }),
    { numRuns: 5 },
  ),
)

test.each([
  ['rpb', 'a', 'a.RPB'],
  ['rpb', 'a.rpb', 'a.rpb'],
  ['rpc-txt', 'a', 'a_RPC.TXT'],
  ['dimap', 'a', 'RPC_a.XML'],
  ['dimap', 'RPC_a.XML', 'RPC_a.XML'],
  ['gdal-xml', 'a', 'a.tif.aux.xml'],
  ['nitf', undefined, 'camera.ntf'],
])('%s with the name %s writes %s', (format, name, fileName) =>
  expect(Object.keys(right(CameraFile.encode(format, { name })(satellite)).files)).toEqual([fileName]),
)

test('dimap counts pixels from 1', () => expect(textOf(written('dimap'))).toContain('<LINE_OFF>11001</LINE_OFF>'))

test('text is ASCII with LF and capital exponents', () => {
  expect(textOf(written('rpc-txt'))).toMatch(/^(?:[A-Z_\d]+: -?[\d.]+(?:E-\d+)?\n){92}$/)
})

describe('nitf', () => {
  const encode = (changes) => CameraFile.encode('nitf')(fileOf([{ ...camera, ...changes }]))
  const backOf = (changes) => right(CameraFile.decode(right(encode(changes)).files)).cameras[0].camera

  test('a camera that fits comes back the same', () => expect(backOf({})).toEqual(camera))

  test('the coefficients make up for rounded offsets and scales', () =>
    fc.assert(
      fc.property(rpc(), (original) => {
        const { losses } = right(CameraFile.encode('nitf')(fileOf([original])))
        // Half a unit of the seventh digit in each of the four large terms, times a scale of up to 20,000 pixels.
        expect(Math.max(0, ...losses.map(({ pixels }) => pixels))).toBeLessThan(4 * 5e-7 * 20_000)
      }),
      { numRuns: 15 },
    ))

  test('the loss is reported with its heights', () => {
    const [loss] = right(encode({ pixelOffset: [12000.3, 11000], pixelScale: [12000.5, 11000] })).losses
    expect(loss.message).toMatch(/every digit.*1500, 3000, 4500 m/)
    expect(loss.pixels).toBeGreaterThan(1e-4)
  })

  test('a longitude past 180 is wrapped', () =>
    expectNear(backOf({ groundOffset: [350, 45, 0] }).groundOffset, [-10, 45, 0]))

  test('a tiny coefficient keeps what digits it can', () =>
    expect(backOf({ xNumerator: camera.xNumerator.with(19, -1.5e-12) }).xNumerator[19]).toBe(-1.5e-12))

  test('an error too large for its field is lost, and said to be', () =>
    expect(right(encode({ biasError: 1e5 })).losses).toEqual([
      { message: "nitf cannot hold the vendor's error estimates of camera 0", pixels: 0, dropped: 1 },
    ]))

  test('what does not fit is refused', () => {
    for (const [change, words] of [
      [{ pixelOffset: [-5, 0] }, /SAMP_OFF.* 99999/],
      [{ groundOffset: [0, 500, 0] }, /LAT_OFF.* 90/],
      [{ xNumerator: camera.xNumerator.with(0, 1e12) }, /1e10/],
    ])
      expect(errorOf(encode(change))).toMatchObject({ code: 'cannot-hold', message: expect.stringMatching(words) })
  })
})
