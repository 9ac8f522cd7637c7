import { expect, test } from 'vitest'
import { readControl } from '../../src/node/index.js'
import { scratch } from '../cli/harness.js'
import { right } from '../support.js'

const { save } = scratch()
const read = (text, options = {}) => readControl(save('control.txt', text), options)
const near = (numbers) => numbers.map((x) => expect.closeTo(x, 7))
const HEADER = 'name,x,y,z,pixel_x,pixel_y,image'

test('a gcp_list.txt has rows of any length, which go together by their place', async () => {
  const text =
    '# site\r\nWGS84\r\n8 47 5 1 2 a.jpg 17 0.5 9\r\n9 48\t6 3 4\ta.jpg\r\n\r\n8.0 47 5 5 6 0002\r\n7 46 1 7 8 a.jpg CHK-1\r\n'
  const mark = (camera, ...pixel) => ({ camera, pixel })
  expect(right(await read(text))).toEqual({
    isOnEarth: true,
    heights: 'unknown',
    points: [
      { name: '17', role: 'control', position: [8, 47, 5], marks: [mark('a.jpg', 1, 2), mark('0002', 5, 6)] },
      { name: 'line 4', role: 'control', position: [9, 48, 6], marks: [mark('a.jpg', 3, 4)] },
      { name: 'CHK-1', role: 'check', position: [7, 46, 1], marks: [mark('a.jpg', 7, 8)] },
    ],
  })
})

test.each([
  ['WGS84 UTM 32N', '500000 0'],
  ['"wgs84\tutm\t32 s";;;', '500000 10000000'],
  ['EPSG: 32632', '500000 0'],
  ['+proj=utm +zone=32 +north +ellps=WGS84 +datum=WGS84 +units=m +no_defs', '500000 0'],
  ["'+proj=utm +zone=32 +south +datum=WGS84'", '500000 10000000'],
  ['+proj=longlat +datum=WGS84 +no_defs', '9 0'],
  ['+proj=tmerc +lon_0=9 +datum=WGS84', '0 0'],
])('its system may be %j', async (system, place) => {
  const { points, heights } = right(await read(`\ufeff${system}\n${place} 5 1 2 a.jpg\n`, { geoid: 'none' }))
  expect([points[0].position, heights]).toEqual([near([9, 0, 5]), undefined])
})

test('heights come out above the ellipsoid', async () => {
  const heightOf = async (...given) => right(await read(...given)).points[0].position[2]
  const raised = await heightOf('EPSG:4326\n8.5 47.4 400 1 2 a.jpg\n', { geoid: 'egm96' })
  expect(raised).toBeCloseTo(447.5, 0)
  expect(await heightOf('EPSG:4326+5773\n8.5 47.4 400 1 2 a.jpg\n')).toBe(raised)
  const titled = 'Survey of 3 May\nimage,pixel_x,pixel_y,lat,lon,height (EGM96)\na.jpg,1,2,47.4,8.5,400\n'
  expect(await heightOf(titled, { crs: 'EPSG:4326', geoid: 'none' })).toBe(raised)
})

test('a table gives roles and accuracies, and may count pixels from the corner', async () => {
  const text = 'GCP;X;Y;Z;u;v;Photo;Type;Accuracy XY (cm);sigma_z\nA;1;2;3;4;5;a;Check point;2;0,05\nB;2;2;3;4;5;a;;;\n'
  const [a, b] = right(await read(text, { pixelOrigin: 'corner' })).points
  expect(a).toEqual({
    name: 'A',
    position: [1, 2, 3],
    role: 'check',
    deviations: [0.02, 0.02, 0.05],
    marks: [{ camera: 'a', pixel: [3.5, 4.5] }],
  })
  expect([b.role, b.deviations]).toEqual(['control', undefined])
  expect(right(await read(`${HEADER},type\nA,1,2,3,4,5,a,nail\n`)).points[0].role).toBe('control')
})

test('what was passed over is told', async () => {
  const told = []
  await read('Site 4\nWGS84\n8 47 5 1 2 a.jpg\n'.replace('4\n', 'B\n'), { tell: (note) => told.push(note) })
  expect(told).toEqual([expect.stringContaining('line 1: passed over as a title')])
})

test.each([
  ['WGS84 UTM 32\n1 2 3 4 5 a\n', 'line 1: "WGS84 UTM 32" is no zone'],
  ['EPSG:1\n1 2 3 4 5 a\n', 'line 1: the system'],
  ['WGS84 UTM 32N\n5250000 460000 3 4 5 a\n', 'line 2: this is no place of its coordinate system, with east first'],
  ['WGS84\n1 2 3 4 5 a\n1 2 NaN 4 5 b\n', 'line 3: height is "NaN"'],
  ['WGS84\n1 2 3 4 5\n', 'line 2: the row names no image'],
  ['WGS84\n', 'no rows'],
  ['WGS84\n1 2 3 4 5 a P\n1 2 4 4 5 b P\n', 'line 3: "P" has another place on line 2'],
  ['WGS84\n1 2 3 4 5 a P\n1 2 3 4 5 b Q\n', 'line 3: line 2 has the same place, but another name'],
  ['WGS84\n1 2 3 4 5 a P\n1 2 3 4 6 a P\n', 'another pixel'],
  ['1 2 3 4 5 a\n', 'the table needs a header'],
  ['x,y,z,u,v,image\n1,2,3,4,5,a\n', 'pass the pixelOrigin option'],
  [`${HEADER},role\nA,1,2,3,4,5,a,tie\n`, 'the role "tie" is neither'],
  [`${HEADER},role\nA,1,2,3,4,5,a,gcp\nA,1,2,3,4,5,b,check\n`, 'another role'],
  [`${HEADER},accuracy\nA,1,2,3,4,5,a,1\nA,1,2,3,4,5,b,2\n`, 'another accuracy'],
  [`${HEADER},accuracy\nA,1,2,3,4,5,a,0\n`, '"accuracy" is "0", which is no number above 0'],
  [`${HEADER},vertical accuracy\nA,1,2,3,4,5,a,1\n`, 'along only some axes'],
  [`${HEADER},accuracy (95%)\nA,1,2,3,4,5,a,1\n`, 'must be one standard deviation'],
  [`${HEADER},accuracy (px)\nA,1,2,3,4,5,a,1\n`, 'state a unit such as (m)'],
  ['x (ft),y (ft),z (ft),pixel_x,pixel_y,image,sigma\n1,2,3,4,5,a,1\n', 'state a unit such as (m)'],
  ['lon,lat,height (MSL),pixel_x,pixel_y,image\n1,2,3,4,5,a\n', "pass { geoid: 'egm96' }"],
])('refuses %j', async (text, words) => expect((await read(text)).left.message).toContain(words))

test('refuses a file that is not there', async () =>
  expect((await readControl('/nowhere.txt')).left.code).toBe('io-failed'))
