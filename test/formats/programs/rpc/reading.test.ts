import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import * as Camera from '../../../../src/camera/Camera.js'
import { CameraFile } from '../../../../src/formats/index.js'
import { expectNear, some } from '../../../support.js'
import { fileOf, messageOf, right, satellite, textOf, written } from '../../support.js'

const fixture = (name: string): Buffer => readFileSync(new URL(`fixtures/${name}`, import.meta.url))
const camera = satellite.cameras[0].camera
const text = (format: string, variant?: string): string => textOf(written(format, satellite, variant))
const cameraOf = (input) => right(CameraFile.decode(input)).cameras[0].camera
const refusalOf = (input, format?: string): string => messageOf(CameraFile.decode(input, { format }))

// The pixels are GDAL's, less its half pixel, printed with nine decimals.
test.each(Object.entries(JSON.parse(fixture('expected.json').toString())))(
  '%s gives known pixels',
  (name, { format, points }) => {
    const file = right(CameraFile.decode(fixture(name)))
    expect(file.format).toBe(format)
    for (const { ground, pixel } of points)
      expectNear(some(Camera.project(file.cameras[0].camera)(ground)), pixel, 1e-6)
  },
)

describe('text as people save it', () => {
  const clean = text('rpc-txt')
  test.each([
    ['CR alone', clean.replaceAll('\n', '\r')],
    ['padded indices', clean.replace(/_(\d):/g, '_0$1:')],
    ['lower case', clean.toLowerCase()],
    ['lines in another order', clean.split('\n').reverse().join('\n')],
    ['Fortran exponents', clean.replace(/E-/g, 'D-')],
    ['units', clean.replace(/(LINE_OFF.*)/, '$1 pixels').replace(/(LAT_OFF.*)/, '$1degrees')],
    ['a key twice with one value', `LINE_OFF: +011000.0\n${clean}`],
    ['empty cells of a spreadsheet', clean.replaceAll('\n', ',,\n')],
    ['quoted cells', clean.replace(/^.+$/gm, '"$&"')],
    ['no last line end', clean.trimEnd()],
    ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
    ['Latin-1', Buffer.from(`NOTE: 45\xb0 nord\n${clean}`, 'latin1')],
  ])('%s', (_, input) => expect(cameraOf(input)).toEqual(camera))

  test.each(['null', 'None', 'nan', '-1', ''])('an error estimate of "%s" is not known', (word) =>
    expect(cameraOf(clean.replace(/ERR_BIAS:.*/, `ERR_BIAS: ${word}`))).toEqual({ ...camera, biasError: undefined }),
  )

  test('an RPB on one line', () =>
    expect(
      cameraOf(
        text('rpb')
          .replace(/\n\t\t\t/g, ' ')
          .replace(/;\n/g, '; '),
      ),
    ).toEqual(camera))
})

describe('refusals name the place and the cause', () => {
  const [rpb, txt, geom] = ['rpb', 'rpc-txt', 'ossim-geom'].map((format) => text(format))
  const bare = txt.replace(/ERR_.*\n/g, '')
  test.each([
    [rpb.replace('= 1500', '= 0'), 'line 16, heightScale: found "0"'],
    [rpb.replace(/\t\t\t0,\n/, ''), 'line 17, lineNumCoef: found 19 values, but expected 20'],
    [rpb.replace(/\t\t\t0,/, 'oops,'), 'line 17, lineNumCoef, number 1: found "oops"'],
    [rpb.replace(/(lineDenCoef = \()[^)]*/, `$1${'0,'.repeat(20)}`), 'lineDenCoef: every coefficient is 0'],
    [rpb.slice(0, rpb.lastIndexOf(')')), 'sampDenCoef: the list has no closing bracket'],
    [
      rpb.replace(/\theightScale.*\n/, '').replace(/END_GROUP[^]*/, 'heightScale = 15'),
      'heightScale: the file ends inside the number',
    ],
    [txt.replace('3000', '3000 feet'), 'line 5, HEIGHT_OFF: found "3000 feet"'],
    [txt.replace('45.9763', '45,9763'), 'line 3, LAT_OFF: found "45,9763"'],
    [txt.replace(/SAMP_NUM_COEFF_13.*\n/, ''), 'SAMP_NUM_COEFF_13: missing'],
    [txt.replace(/SAMP_DEN.*\n/g, ''), 'SAMP_DEN_COEFF: missing; expected a list'],
    [`${txt}LINE_DEN_COEFF_21: 1\n`, 'LINE_DEN_COEFF: found 21 values'],
    [`LAT_OFF: 12\n${txt}`, 'line 4, LAT_OFF: given a second time, after "12"'],
    [bare.replace(/\S+\n$/, '2.14'), 'line 90, SAMP_DEN_COEFF_20: the file ends'],
    [
      fixture('antimeridian-west_rpc.txt')
        .toString()
        .replace(/ERR_.*\s*/g, '')
        .trimEnd()
        .slice(0, -1),
      'ends inside the number',
    ],
    [
      `adjustment_0.adj_param_1.parameter:  0.5\n${geom}`,
      'line 1, adjustment_0.adj_param_1.parameter: found "0.5", but only 0',
    ],
    [geom.replace(':  B', ':  C'), 'line 1, polynomial_format: found "C"'],
    [geom.replace(/polynomial.*\n/, ''), 'polynomial_format: missing'],
    ['type:  ossimUtmProjection\nzone:  32\n', 'line 1, type: "ossimUtmProjection" has no RPC coefficients'],
    ['<isd>\n<IMD/></isd>', 'line 1: <isd> has no RPB/IMAGE'],
    [text('isd-xml').slice(0, 400), 'the XML is broken'],
    ['<Dimap_Document/>', 'RPC_*.XML, not in DIM_*.XML'],
    [text('dimap').replaceAll('Inverse_Model', 'Direct_Model'), '<Global_RFM> has no Inverse_Model'],
    [text('gdal-xml').replace('"RPC"', '"IMD"'), 'has no <Metadata domain="RPC">'],
    [`{"rpc": ${text('rpc-json').replace('7.6586', 'NaN')}}`, 'rpc.long_off: found "NaN"'],
    [text('rpc-json').slice(0, 300), 'cut short (read as rpc-json)'],
  ])('fault %#', (input, message) => expect(refusalOf(input)).toContain(message))

  test('a format that is forced on another file', () => {
    expect(refusalOf('{}', 'rpc-json')).toContain('there is no line_num_coeff')
    expect(refusalOf(txt, 'geotiff')).toContain('byte 0: a TIFF starts with')
    expect(refusalOf(txt, 'nitf')).toContain('byte 0: found "LINE_OFF:"')
    expect(refusalOf(written('geotiff'), 'rpb')).toContain('binary data, not text')
  })

  test('a number that may have lost its last digits gives a warning', () => {
    const lastOfAll = (lines: string, key: RegExp) => lines.replace(key, '') + key.exec(lines)[0].trimEnd()
    expect(right(CameraFile.decode(lastOfAll(txt, /LAT_OFF.*\n/))).warnings[0]).toContain('has no line end')
    expect(right(CameraFile.decode(lastOfAll(rpb.replace(/END.*\n/g, ''), /\tlatOffset.*\n/))).warnings[0]).toContain(
      'no END',
    )
  })
})

test.each([
  [`${text('rpb')}lvcs\n7.6\n45.9\n0\n`, "VXL's local frame (lvcs)"],
  [`${text('rpc-txt')}LON_NUM_COEFF_1: 1\n`, 'the fitted image-to-ground model'],
  [`support_data.band_name:  NIR\n${text('ossim-geom')}`, "the sensor's support data"],
  [text('rpc-json').replace('{', '{"lon_num": [],'), 'the fitted image-to-ground model'],
  [fixture('RPC_spot7-direct-last.XML'), 'the fitted image-to-ground model'],
  [fixture('geoeye1-isd.XML'), "the image's other metadata"],
  [fixture('units-in-values.vrt'), "the image's bands and other metadata"],
  [fixture('bigtiff.tif'), 'the image itself'],
])('what is passed over is listed: %#', (input, what) => expect(right(CameraFile.decode(input)).unread).toEqual([what]))

test("the file's size wins, and the caller's serves where there is none", () => {
  const sizeOf = (input) => right(CameraFile.decode(input, { size: [30, 20] })).cameras[0].camera.size
  expect(sizeOf(fixture('geoeye1-isd.XML'))).toEqual([25272, 29366])
  expect(sizeOf(written('geotiff'))).toEqual([30, 20])
  expect(cameraOf(written('ossim-geom', fileOf([{ ...camera, size: [5, 4] }]))).size).toEqual([5, 4])
})

describe('images', () => {
  const edited = (bytes: Uint8Array, edit: (copy: Buffer) => unknown): Buffer => {
    const copy = Buffer.from(bytes)
    edit(copy)
    return copy
  }
  const nitf = Buffer.from(written('nitf')).toString('latin1')
  const nitfWith = (from: string | RegExp, to: string): Buffer => Buffer.from(nitf.replace(from, to), 'latin1')

  test.each(['big-endian.tif', 'bigtiff.tif', 'version-2.0.ntf'])('only the header of a 50 GB %s is read', (name) => {
    const header = fixture(name)
    let asked = 0
    const read = (offset: number, length: number) => ((asked += length), header.subarray(offset, offset + length))
    expect(cameraOf({ length: 50e9, read })).toEqual(cameraOf(header))
    expect(asked).toBeLessThan(2000)
  })

  test.each([
    [written('geotiff').slice(0, 800), 'byte 754: the first directory'],
    [edited(written('geotiff'), (b) => b.writeUInt16LE(50845, 862)), 'the image has no RPC tag'],
    [edited(written('geotiff'), (b) => b.writeUInt32LE(91, 866)), 'tag 50844: found 91 values of type 12'],
    [edited(written('geotiff'), (b) => b.writeDoubleLE(NaN, 32)), 'LINE_OFF: found NaN'],
    [
      Buffer.from('49492b00080000001000000000000000ffffffffff000000', 'hex'),
      'claims 1099511627775 entries, but the limit is 65536',
    ],
    [nitfWith(/.{200}$/, ''), 'the extension "RPC00B" needs 1041 bytes'],
    [nitfWith('000404001', '000404000'), 'byte 360: the file has no image'],
    [nitfWith('000404001', '00040x001'), 'byte 354: the length of the header is "00040x"'],
    [nitfWith('IMRPC', 'XXRPC'), 'does not start with "IM"'],
    [nitfWith('RPC00B', 'STDIDC'), 'no RPC00B or RPC00A extension'],
    [nitfWith('RPC00B01041', 'RPC00B01040'), 'the extension has 1040 bytes'],
    [nitfWith('RPC00B01041', 'RPC00B09999'), 'more than its area holds'],
    [nitfWith('RPC00B010411', 'RPC00B010410'), 'holds no model'],
  ])('fault %#', (input, message) => expect(refusalOf(input)).toContain(message))

  test('RPC00A has its terms in another order', () => {
    const [a, b] = [cameraOf(nitfWith('RPC00B', 'RPC00A')), cameraOf(written('nitf'))]
    expect(a.xNumerator.slice(7, 11)).toEqual([8, 9, 10, 7].map((i) => b.xNumerator[i]))
  })

  test('look-up tables, many bands and compression are stepped over', () => {
    const band = `${'M'.padEnd(8)}N   `
    expect(cameraOf(nitfWith(`NC1${band}0`, `C300.0000001${band}200002abcd`))).toEqual(cameraOf(written('nitf')))
  })

  describe('a crop', () => {
    // Rows and columns of four corners: the crop is 100 × 50, at half scale from column 200 and row 1000.
    const own = [0.5, 0.5, 0.5, 99.5, 49.5, 0.5, 49.5, 99.5]
    const full = [1001, 201, 1001, 399, 1099, 201, 1099, 399]
    const chip = (corners: readonly number[], flag = '00') => {
      const fields = [...own, ...corners].map((x) => x.toFixed(3).padStart(12, '0')).join('')
      return nitfWith('01055000RPC', `01290000ICHIPB00224${flag}0002.000000000${fields}${'0'.repeat(16)}RPC`)
    }

    test('has its own pixels', () => {
      const whole = cameraOf(written('nitf'))
      const ground = some(Camera.localize(whole, 100)([200.5 + 2 * 7, 1000.5 + 2 * 3]))
      expectNear(some(Camera.project(cameraOf(chip(full)))(ground)), [7, 3], 1e-6)
    })

    test.each([[chip(full, '01')], [chip(full.with(2, 1011))]])(
      'is refused if it is warped or turned, case %#',
      (input) => expect(refusalOf(input)).toContain('pass the full image'),
    )
  })
})

test('a BigTIFF may have its directory past 4 GiB, and little of it is read', () => {
  const near = fixture('bigtiff.tif')
  const isLittle = near[0] === 0x49
  const header = Buffer.from(near)
  const view = new DataView(header.buffer, header.byteOffset)
  const gap = 5 * 2 ** 30 + 1
  view.setBigUint64(8, view.getBigUint64(8, isLittle) + BigInt(gap), isLittle)
  const lengths: number[] = []
  const read = (offset: number, length: number) => {
    lengths.push(length)
    return header.subarray(offset % gap, (offset % gap) + length)
  }
  expect(cameraOf({ length: gap + near.length, read })).toEqual(cameraOf(near))
  expect(Math.max(...lengths)).toBeLessThan(4096)
})

test.each([
  ['neither header', '      ', '      '],
  ['the file', '999998', '      '],
  ['the image', '      ', '999998'],
  ['both headers', '999998', '999998'],
])('NITF 2.0 with an event of declassification in %s', (_, ofFile, ofImage) => {
  const modern = text('nitf')
  const secured = (part: string, at: number, date: string) =>
    part.slice(0, at) + date + ' '.repeat(date === '999998' ? 40 : 0) + part.slice(at + 6)
  const start = ofFile === '999998' ? '000444' : '000404'
  const header = `NITF02.00${modern.slice(9, 354)}${start}${modern.slice(360, 404)}`
  const image = `${modern.slice(404, 404 + 371)}N${modern.slice(404 + 372)}`
  expect(cameraOf(secured(header, 280, ofFile) + secured(image, 284, ofImage))).toEqual(cameraOf(modern))
})
