import { expect, test } from 'vitest'
import { compare } from '../../../src/formats/compare/index.js'
import { Lens, Orthographic, Pinhole, Quat, Rigid } from '../../../src/index.js'
import { alidade, fileOf, scratch } from '../../cli/harness.js'
import { expectNear, some } from '../../support.js'
import { right } from '../support.js'

const calibrated = (size, [fx, fy, cx, cy, ...terms]: number[]) =>
  Pinhole.make({ size, focal: [fx, fy], principalPoint: [cx, cy], lens: some(Lens.fromOpenCv(terms)) })
const pairsOf = (a, b) => right(compare(fileOf(a), fileOf(b))).pairs

// Two runs of cv2.calibrateCamera on noisy boards seen by one camera. The figures are from mrcal 2.2's projection_diff,
// with intrinsics_only and without, which fits the turn to the fourth powers of the angles, and not their squares.
const cases = [
  {
    size: [1280, 720],
    a: [999.06794, 999.29878, 645.51901, 355.39105, -0.19501, 0.06467, 0.00035, -0.00049, -0.05255],
    b: [1000.73866, 1000.68641, 640.61254, 355.04675, -0.20797, 0.23409, 0.0006, -0.00154, -0.77072],
    asGiven: { middle: 4.92832, median: 5.25835 },
    turned: { middle: 0.01269, median: 0.46442 },
    degrees: 0.2828,
  },
  {
    size: [640, 480],
    a: [520.84573, 520.8246, 324.54495, 238.11268, -0.20605, 0.12965, 0.0015, -0.00107, -0.1066],
    b: [528.72046, 529.08586, 322.5371, 237.14274, -0.21671, 0.243, 0.0006, -0.00192, -0.37855],
    asGiven: { middle: 2.28968, median: 3.4834 },
    turned: { middle: 0.01798, median: 3.09258 },
    degrees: 0.24954,
  },
]
const [first, second] = [calibrated(cases[0].size, cases[0].a), calibrated(cases[0].size, cases[0].b)]

test.each(cases)('two calibrations at $size differ as mrcal finds', ({ size, a, b, asGiven, turned, degrees }) => {
  const { calibration } = pairsOf([calibrated(size, a)], [calibrated(size, b)])[0]
  expectNear(calibration.asGiven, asGiven, 1e-5)
  expectNear(calibration.turned, turned, 0.01)
  expect((Quat.angle(calibration.turn) * 180) / Math.PI).toBeCloseTo(degrees, 3)
})

test('the poses play no part, and the turn leads from the first camera to the second', () => {
  const long = (x: number) => Pinhole.make({ size: [641, 481], focal: 1e5, principalPoint: [320 + x, 240] })
  const posed = { ...long(10), cameraToWorld: Rigid.fromTranslation([1, 2, 3]) }
  const { asGiven, turned, turn } = pairsOf([long(0)], [posed])[0].calibration
  expectNear(
    [asGiven, turned],
    [
      { middle: 10, median: 10 },
      { middle: 0, median: 0 },
    ],
    1e-4,
  )
  expectNear(Quat.rotate(turn)([0, 0, 1e5]), [-10, 0, 1e5], 1e-3)
})

test('what only the first sees counts as infinitely far, and what it does not see does not count', () => {
  const [plain, folded] = [0, -5].map((k) => calibrated([640, 480], [500, 500, 319.5, 239.5, k, 0, 0, 0]))
  expect(pairsOf([plain], [folded])[0].calibration.asGiven).toEqual({ middle: 0, median: Infinity })
  expect(pairsOf([folded], [plain])[0].calibration.asGiven.median).toBeLessThan(20)
})

test.each([
  ['images of two sizes', [first], [{ ...second, size: [640, 360] }]],
  ['other kinds of camera', [first], [Orthographic.make({ size: first.size, pixelsPerUnit: 1 })]],
  ['a lens that does not see the middle', [first], [{ ...second, principalPoint: [9000, 0] }]],
  [
    'a calibration for each image',
    Array(33).fill(first),
    Array.from({ length: 33 }, (_, skew) => ({ ...second, skew })),
  ],
])('there are no such figures for %s', (_, a, b) => expect(pairsOf(a, b)[0]).not.toHaveProperty('calibration'))

const { saveCameras } = scratch()

test('the command prints them for the pair that differs most, and for every pair as JSON', async () => {
  const files = [saveCameras('a.json', { l: first, r: first }), saveCameras('b.json', { l: first, r: second })]
  expect((await alidade(['compare', ...files])).stdout).toMatch(
    /Calibrations +4.928 px at the middle of the image, median 5.258 px, in "r"\nOnce turned +0.01\d+ px .* median 0.46\d+ px \(by the 0.28/,
  )
  const { pairs } = JSON.parse((await alidade(['compare', ...files, '--json'])).stdout)
  expectNear(
    pairs.map(({ calibration }) => [calibration.turned.median, calibration.turnDegrees]),
    [
      [0, 0],
      [0.464, 0.283],
    ],
    0.01,
  )
  expect((await alidade(['compare', files[0], files[0]])).stdout).not.toContain('Calibrations')
})
