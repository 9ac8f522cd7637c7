import { expect, test } from 'vitest'
import { pinhole } from '../samples.js'
import { fileOf } from '../support.js'
import { cameraIn, fixture, read, refusal, write } from './support.js'

const RESOLUTION = '<resolution width="640" height="480"/>'
const calibration = (terms = '<f>500</f>', attributes = '') => `<calibration ${attributes}>${terms}</calibration>`
const sensor = (inner = RESOLUTION + calibration(), attributes = 'type="frame"') =>
  `<sensor id="0" ${attributes}>${inner}</sensor>`
const camera = (attributes = 'sensor_id="0"') =>
  `<camera ${attributes}><transform>1 0 0 1 0 1 0 2 0 0 1 3 0 0 0 1</transform></camera>`
const chunk = ({ sensors = sensor(), cameras = camera(), more = '' } = {}) =>
  `<chunk><sensors>${sensors}</sensors>\n<cameras>${cameras}</cameras>${more}</chunk>`
const document = (parts = {}) => `<document>${chunk(parts)}</document>`
const withTerms = (terms: string) => document({ sensors: sensor(RESOLUTION + calibration(terms)) })

test('the adjusted calibration wins, and its resolution over that of the sensor', () => {
  const adjusted = calibration(
    '<resolution width="64" height="48"/><f>50</f><b1>2</b1><b2>3</b2><cx>1</cx><p3>0</p3>',
    'class="adjusted" type="fisheye"',
  )
  expect(cameraIn(document({ sensors: sensor(RESOLUTION + calibration() + adjusted, '') }))).toMatchObject({
    size: [64, 48],
    focal: [52, 50],
    skew: 3,
    principalPoint: [32.5, 23.5],
    lens: { start: 'angular' },
  })
})

test.each([
  ['no transform', '', [1, 2, 3]],
  ["the chunk's", '<transform><scale>2</scale></transform>', [2, 4, 6]],
  [
    "the chunk's for a component without one",
    '<components><component id="0"/></components><transform><scale>2</scale></transform>',
    [2, 4, 6],
  ],
  [
    "the component's alone",
    '<components><component id="0"><transform><translation>10 0 0</translation></transform></component></components><transform><scale>2</scale></transform>',
    [11, 2, 3],
  ],
])('the outer transform: %s', (_, more, centre) =>
  expect(
    cameraIn(document({ cameras: camera('sensor_id="0" component_id="0"'), more })).cameraToWorld.translation,
  ).toEqual(centre),
)

test('cameras that were not aligned are skipped before their sensor is looked at', () => {
  const { cameras, warnings } = read(
    document({ cameras: `<camera sensor_id="9"/>${'<camera label="x"/>'.repeat(11)}${camera()}` }),
  )
  expect([cameras.length, warnings]).toEqual([1, [expect.stringMatching(/skipped 12 cameras .* "x" and 2 more/)]])
})

test('other chunks and elements are named as unread', () =>
  expect(read(`<document>${chunk({ more: '<markers/>' })}${chunk()}</document>`).unread).toEqual([
    '1 other chunk',
    'the element "markers"',
  ]))

test.each([
  [document({ cameras: '<camera/>' }), 'no camera is aligned'],
  [document({ cameras: camera('sensor_id="6"') }), 'line 2, <camera>: it names sensor "6"'],
  [document({ cameras: camera('sensor_id="0" component_id="1"'), more: '<components/>' }), 'it names component "1"'],
  [document().replace(' 0 0 0 1<', '<'), 'transform: found 12 values, but expected 16'],
  [document({ more: '<transform>1 0 0</transform>' }), 'found text, but expected <rotation>'],
  [document({ more: '<transform><scale>0</scale></transform>' }), 'scale: found "0"'],
  [document({ sensors: sensor(undefined, 'type="cylindrical"') }), 'type: found "cylindrical"'],
  [document({ sensors: sensor(RESOLUTION) }), 'it has no calibration'],
  [document({ sensors: sensor(calibration()) }), 'it has no resolution'],
  [withTerms(''), 'f: missing'],
  [withTerms('<fx>5</fx><fy>5</fy>'), 'fx and fy in place of f'],
  [withTerms('<f>5</f><b1>-5</b1>'), 'f + b1 is 0'],
  ['<document/>', 'there is no <chunk>'],
])('refusal %#', (text, message) => expect(refusal(text, { format: 'metashape' })).toContain(message))

test('there is one sensor for each calibration, and no outer transform', () => {
  const { text } = write('metashape', fileOf([pinhole(), pinhole({ skew: 1 }), pinhole()]))
  expect(text.match(/sensor_id="\d"/g).join()).toBe('sensor_id="1",sensor_id="2",sensor_id="1"')
  expect(text.match(/<resolution/g)).toHaveLength(4)
  expect(write('metashape', read(fixture('metashape-groups.xml'))).text).not.toContain('<rotation')
})
