import { readFileSync } from 'node:fs'
import Ajv from 'ajv/dist/2020.js'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import * as Arbitrary from '../../../../laws/arbitrary/camera.js'
import { codecLaws } from '../../../../laws/index.js'
import { alidadeJsonSchema, CameraFile } from '../../../../src/formats/index.js'
import { format as alidadeBinary } from '../../../../src/formats/programs/alidade/binary.js'
import { Lens, Orthographic, Pinhole, Rpc } from '../../../../src/index.js'
import { golden } from '../../../codec/support.js'
import { some, testLaws } from '../../../support.js'
import { reconstruction } from '../../reconstruction.js'
import { errorOf, fileOf, messageOf, right, textOf, written } from '../../support.js'
import { surveyed } from '../../surveyed.js'

const endings = { 'alidade-json': 'json', 'alidade-xml': 'xml', 'alidade-binary': 'bin' }

const size = [640, 480] as const
const cameraToWorld = { rotation: [0.5, -0.5, 0.5, 0.5], translation: [1, -0, 0.1] }
const [radial, tangential, prism] = [
  [0.1, 0.02, 0, 0, 0, 1e-9],
  [1e-3, 2e-3],
  [1e-4, 2e-4, 3e-4, 4e-4],
]
const lenses = [
  Lens.identity,
  Lens.polynomial({ radial }),
  Lens.polynomial({ start: 'angular', radial, rational: [0.01, 0.02, 0.03], tangential, prism, tilt: [0.01, 0.02] }),
  { kind: 'fisheye624', radial, tangential, prism },
  { kind: 'fieldOfView', omega: 0.9 },
  { kind: 'division', k: -0.1 },
  { kind: 'unified', alpha: 0.6, beta: 1.1 },
  { kind: 'equirectangular' },
]
const matrix = [1, 0, 2, 0].map((main, row) => Array.from({ length: 20 }, (_, i) => (i === main ? 1 : (i + row) / 1e4)))
const axes = ['longitude', 'latitude', 'height', 'x', 'y'].map((axis, i) => [axis, { offset: 10 + i, scale: 1 + i }])

/** Every field that version 1 can store. */
const everything = fileOf(
  [
    ...lenses.map((lens, i) => ({
      name: `images/${i} <é>.png`,
      camera: Pinhole.make({ size, focal: [500, 501], skew: i % 2, lens, cameraToWorld }),
    })),
    Orthographic.make({ size, pixelsPerUnit: [2, 3], principalPoint: [4, 5], cameraToWorld }),
    some(Rpc.fromMatrix({ matrix, ...Object.fromEntries(axes), size, biasError: 1.5, randomError: 0.5 })),
    some(Rpc.fromMatrix({ matrix })),
  ],
  {
    points: { positions: Float64Array.of(1, 2, 3, -0, 0.1, 6378137.123), colours: Uint8Array.of(255, 0, 1, 2, 3, 4) },
    unread: ['the tracks of the points'],
    warnings: ['a size was assumed'],
  },
)

const exactly = { time: 1403636579.7635555, nanoseconds: '1403636579763555584' }
const timed = {
  ...reconstruction,
  cameras: reconstruction.cameras.map((named, i) => (i === 0 ? { ...named, ...exactly } : named)),
}

const text = fc.string({ unit: 'binary' })
const point = fc.tuple(fc.double({ noNaN: true, noDefaultInfinity: true }), fc.nat(255))
const files = fc.record(
  {
    cameras: fc.array(fc.record({ name: text, camera: Arbitrary.camera() }), { minLength: 1, maxLength: 2 }),
    points: fc.array(fc.tuple(point, point, point), { maxLength: 3 }).map((points) => ({
      positions: Float64Array.from(points.flat(), ([x]) => x),
      colours: Uint8Array.from(points.flat(), ([, colour]) => colour),
    })),
    unread: fc.array(text, { maxLength: 2 }),
    warnings: fc.array(text, { maxLength: 2 }),
  },
  { requiredKeys: ['cameras', 'unread', 'warnings'] },
)

describe.each(Object.entries(endings))('%s', (format, ending) => {
  const codec = { encode: (file) => written(format, file), decode: CameraFile.decode }
  testLaws(
    'round trip',
    codecLaws(
      codec,
      files.map((file) => ({ ...file, format })),
    ),
  )

  test('version 1 opens whole', () => {
    const kept = readFileSync(new URL(`golden/version-1.${ending}`, import.meta.url))
    for (const observations of [false, true])
      expect(right(CameraFile.decode(kept, { observations }))).toEqual({ ...everything, format })
  })

  test.each([
    ['version-2', everything],
    ['version-2-reconstruction', reconstruction],
  ])('%s opens whole', (name, file) => {
    const kept = readFileSync(new URL(`golden/${name}.${ending}`, import.meta.url))
    expect(right(CameraFile.decode(kept))).toEqual({ ...file, format })
  })

  test.each([
    ['version-3', everything],
    ['version-3-reconstruction', timed],
    ['version-3-surveyed', surveyed],
  ])('%s is stored as in its golden file, and loses nothing', (name, file) => {
    const { files, losses } = right(CameraFile.encode(format)(file))
    const bytes = files[`cameras.alidade.${ending}`]
    const kept = golden(new URL(`golden/${name}.${ending}`, import.meta.url), bytes)
    expect(bytes).toEqual(kept)
    expect(right(CameraFile.decode(kept, { observations: true }))).toEqual({ ...file, format })
    expect(losses).toEqual(
      file.unread.map((what) => ({ message: expect.stringContaining(what), pixels: 0, dropped: 1 })),
    )
  })

  test('observations that are declined are listed as unread', () => {
    const { observations, points, unread } = right(
      CameraFile.decode(written(format, reconstruction), { observations: false }),
    )
    expect([observations, Object.keys(points)]).toEqual([undefined, ['positions', 'colours']])
    expect(unread).toEqual(['the observations of the points', 'the ids and errors of the points'])
  })

  test('a newer version is refused by name, whatever else it holds', () => {
    const newer = {
      json: '{ "format": "alidade-json", "version": 4, "rigs": [] }',
      xml: '<alidade version="4"><rigs/></alidade>',
      bin: 'ALIDCAM\0\x04\0\0\0',
    }[ending]
    expect(messageOf(CameraFile.decode(newer))).toContain(`${format} version 4`)
  })
})

test('every fault is given with its file and path', () => {
  const stored = JSON.parse(textOf(written('alidade-json', everything)))
  stored.cameras[1].camera.focal[1] = null
  stored.points.colours.length = 3
  expect(messageOf(CameraFile.decode({ 'a.json': JSON.stringify(stored) })).split('\n')).toEqual([
    expect.stringContaining('a.json, cameras[1].camera.focal[1]: found null, but expected a finite number'),
    'a.json, points: there are 2 positions, but 1 colour',
  ])
})

test('binary refuses other bytes, and a file past its limit without reading it', () => {
  expect(messageOf(CameraFile.decode('something else', { format: 'alidade-binary' }))).toContain('does not start with')
  const start = written('alidade-binary', everything)
  const huge = { name: '', length: 2 ** 31, read: (offset, length) => start.subarray(offset, offset + length) }
  expect(messageOf(alidadeBinary.decode(huge, {}))).toContain('the limit is 2147483647')
})

test('a cloud takes 27 bytes a point in binary, and one too large for text is sent there', () => {
  const cloud = (count: number) => ({
    ...everything,
    points: { positions: new Float64Array(3 * count), colours: new Uint8Array(3 * count) },
  })
  expect(written('alidade-binary', cloud(1000)).length - written('alidade-binary', cloud(0)).length).toBe(27_000)
  expect(errorOf(CameraFile.encode('alidade-json')(cloud(4_000_001)))).toMatchObject({
    code: 'too-large',
    message: expect.stringContaining('alidade-binary'),
  })
})

describe('the schema', () => {
  const accepts = new Ajv({ strict: true }).compile(alidadeJsonSchema)
  const stored = (file = everything) => JSON.parse(textOf(written('alidade-json', file)))

  test('accepts what is written', () => {
    fc.assert(
      fc.property(files, (file) => accepts(stored(file))),
      { examples: [[everything], [reconstruction]], numRuns: 30 },
    )
  })

  test.each([
    (json) => (json.version = 4),
    (json) => delete json.cameras[0].camera.focal,
    (json) => (json.cameras[0].camera.size[0] = 0),
    (json) => (json.cameras[4].camera.lens.kind = 'division'),
    (json) => json.cameras.at(-1).camera.xNumerator.pop(),
    (json) => (json.points.colours[0] = 256),
  ])('refuses what the reader refuses: %s', (damage) => {
    const json = stored()
    damage(json)
    expect(accepts(json)).toBe(false)
    expect(messageOf(CameraFile.decode(JSON.stringify(json)))).not.toBe('')
  })

  test('is the one in docs', () => {
    const url = new URL('../../../../docs/alidade-json.schema.json', import.meta.url)
    golden(url, JSON.stringify(alidadeJsonSchema))
    expect(JSON.parse(readFileSync(url, 'utf8'))).toEqual(alidadeJsonSchema)
  })
})
