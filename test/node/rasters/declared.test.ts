import { mkdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { scratch } from '../../cli/harness.js'
import { expectNear } from '../../support.js'
import { dem, gdal, heightIn, read, withAux } from './support.js'

const { path, save } = scratch()

/** Heights are float32, and a post that is 1 mm out of place on this slope is 1 mm out in height. */
const TOLERANCE = 2e-3

const expectPosts = (terrain, posts) => {
  for (const [longitude, latitude, height] of posts) {
    const found = heightIn(terrain, [longitude, latitude])
    if (height === null) expect(found).toBeUndefined()
    else expectNear(found, height, TOLERANCE)
  }
}

describe.each([
  ['raised', {}],
  ['as they are', { geoid: 'none' }],
  ['bands', { geoid: 'none' }],
])('heights, %s,', (kind, options) =>
  test.each(Object.entries(gdal[kind]))('are those of GDAL in %s', async (name, posts) => {
    const [x, y] = posts[0]
    for (const area of [undefined, [x - 0.01, y - 0.01, x + 0.01, y + 0.01]])
      expectPosts(await read(dem(name), { ...options, area }), posts)
  }),
)

test('the ground between two bands of latitude is bilinear too', async () => {
  const terrain = await read(dem('across50'), { geoid: 'none' })
  const at = (seconds) => heightIn(terrain, [10 + 1.25 / 3600, 50 + seconds / 3600])
  expectNear(at(0.25), 0.75 * at(0) + 0.25 * at(1), TOLERANCE)
})

test('a big-endian file may have more strips than its header has room for', async () =>
  expect([...(await read(dem('many-strips.tif'), { geoid: 'none' })).heights]).toEqual([...Array(400).keys()]))

const bytesOf = (name) => readFileSync(dem(name))
const band = (content) => `<PAMRasterBand band="1">${content}</PAMRasterBand>`

test('a mark that is not declared is a void in feet too, but a number like any other in a scaled file with its own', async () => {
  const bytes = bytesOf('nothing.tif')
  bytes.writeFloatLE(-9999, bytes.length - 4)
  const lastWith = async (content) => {
    save('marked.tif.aux.xml', `<PAMDataset>${band(content)}</PAMDataset>`)
    return (await read(save('marked.tif', bytes), { geoid: 'none' })).heights.at(-1)
  }
  expect(await lastWith('<UnitType>ft</UnitType>')).toBeNaN()
  expect(await lastWith('<Scale>0.5</Scale>')).toBeNaN()
  expect(await lastWith('<Scale>0.5</Scale><NoDataValue>nan</NoDataValue>')).toBe(-4999.5)
})

/** A folder with a tile of 1″ and a copy that is placed otherwise, in seconds from longitude 10 and latitude 50. */
const beside = (name, ...seconds) => {
  mkdirSync(path(name))
  for (const [i, [left, across, top, down]] of [[0, 1, 0, -1], seconds].entries()) {
    const transform = [10 + left / 3600, across / 3600, 0, 50 + top / 3600, 0, down / 3600]
    withAux(save, `${name}/${i}.tif`, `<GeoTransform>${transform}</GeoTransform>`)
  }
  return path(name)
}

const withFile = (name, ending, content, bytes = bytesOf('nothing.tif')) => {
  save(name + ending, content)
  return save(name, bytes)
}

/** The same file, with the last double that has a value replaced. */
const patched = (name, from, to) => {
  const bytes = bytesOf(name)
  bytes.writeDoubleLE(to, bytes.lastIndexOf(Buffer.from(Float64Array.of(from).buffer)))
  return save(`patched-${name}`, bytes)
}

test.each([
  [dem('twelve-bits.tif'), 'numbers of 12 bits'],
  [dem('differences-of-bytes.tif'), 'big-endian with the floating-point predictor'],
  [dem('lerc-alpha.tif'), 'LERC with a mask'],
  [dem('no-shift.tif'), /datum.*the option crs/],
  [patched('nothing.tif', 2 ** -9, -(2 ** -9)), 'a negative pixel scale'],
  [save('bare.tif', bytesOf('beside.tif')), 'does not say where it lies'],
  [
    withAux(save, 'placed.tif', '<GeoTransform>10,1,0,50,0,-1</GeoTransform>', 'beside.tif'),
    'does not say what its coordinate system is',
  ],
  [
    withAux(save, 'abroad.tif', '<SRS>EPSG:4230</SRS><GeoTransform>-100,1,0,40,0,-1</GeoTransform>'),
    'no tie to WGS 84',
  ],
  [withAux(save, 'path.tif', `<SRS>${save('real.prj', 'EPSG:4326')}</SRS>`), 'no coordinate system that PROJ knows'],
  [
    withAux(save, 'short.tif', '<GeoTransform>10,1,0,50,0,-1,5</GeoTransform>'),
    'short.tif.aux.xml: it gives no usable origin',
  ],
  [withAux(save, 'turned.tif', '<GeoTransform>10,1,0.1,50,0,-1</GeoTransform>'), 'aux.xml: its grid is rotated'],
  [withAux(save, 'points.tif', '<GCPList><GCP Pixel="0" Line="0" X="1" Y="2"/></GCPList>'), 'by control points'],
  [withAux(save, 'comma.tif', band('<Scale>0,5</Scale>')), 'aux.xml: its scale is "0,5", which is no number'],
  [withAux(save, 'zero.tif', band('<Scale>0</Scale>')), 'its scale is 0'],
  [withAux(save, 'percent.tif', band('<UnitType>%</UnitType>')), 'its values are in "%"'],
  [withAux(save, 'broken.tif', '<SRS>'), /broken.tif.aux.xml, line 1: the XML is broken/],
  [withFile('other.tif', '.AUX.XML', '<metadata/>'), 'its root is not PAMDataset'],
  [withFile('small.tif', '.msk', bytesOf('geoid-3855.tif')), 'small.tif.msk: this is a mask of 3×3 for a grid of 6×6'],
  [withFile('noise.tif', '.msk', 'no TIFF at all'), 'noise.tif.msk: this TIFF is damaged'],
  [withFile('N00E000.hgt', '.msk', 'x', 'xx'), 'a mask is read only beside a GeoTIFF'],
  [beside('over', 0, 2, 0, -1), 'do not line up'],
  [beside('taller', 0, 2, 12.5, -2), 'do not line up'],
  [beside('odd', 0, Math.SQRT2, 6, -1), 'do not line up'],
])('refusal %#', (name, cause) => expect(read(name, { geoid: 'none' })).rejects.toThrow(cause))

test('an area that a datum does not reach is refused with that cause', () =>
  expect(read(dem('ed50.tif'), { geoid: 'none', area: [-100, 40, -99, 41] })).rejects.toThrow('no shift to WGS 84'))
