import { describe, expect, test } from 'vitest'
import * as Quat from '../../../src/algebra/Quat.js'
import * as Vec3 from '../../../src/algebra/Vec3.js'
import { CameraFile } from '../../../src/formats/index.js'
import * as Similarity from '../../../src/motion/Similarity.js'
import {
  adjusted,
  centresOf,
  chanceOf,
  cloud,
  disturbed,
  marksOf,
  pointsOf,
  refusal,
  rigged,
  sound,
  worstGap,
} from './models.js'

const elsewhere = { rotation: Quat.fromRotationVector([2, -1, 0.5]), translation: [30, -5, 12], scale: 0.2 }
const toMap = { ...Similarity.identity, translation: [500_000, 5_400_000, 300] }
const local = sound(0.5)
const truth = CameraFile.transform(toMap)(local)
const rough = CameraFile.transform(elsewhere)(disturbed(local))

const positionsOf = (file, deviation = 0.01) =>
  file.cameras.map(({ name, camera }) => ({ camera: name, position: camera.cameraToWorld.translation, deviation }))

const controlOf = (places = cloud(7, 9).map(Similarity.transformPoint(toMap))) =>
  places.map((position, i) => ({ name: `p${i}`, role: 'control', position, marks: marksOf(truth.cameras, position) }))

const pointError = ({ value }) => worstGap(pointsOf(value), pointsOf(truth))

/** What 0.5 px leaves of the worst point at 7 units. */
const NOISE = 0.02

describe('measured positions', () => {
  test('they bring a model into map coordinates', () => {
    const found = adjusted(rough, { positions: positionsOf(truth) })
    expect(pointError(found)).toBeLessThan(NOISE)
    expect(found.warnings).toEqual([])
    expect(found.positions[2]).toMatchObject({
      camera: 2,
      name: '2.jpg',
      offset: Vec3.subtract(centresOf(found.value)[2], centresOf(truth)[2]).map((x) => expect.closeTo(x, 12)),
    })
  })

  test('each weighs by its deviations, along its axes', () => {
    const axes = Quat.fromRotationVector([0, 0, Math.PI / 2])
    const offsetWith = (deviation) => {
      const positions = positionsOf(truth, 1e-3)
      const wrong = { camera: 0, position: Vec3.add(positions[0].position, [0, 0.05, 0]), deviation, axes }
      return adjusted(rough, { loss: 'squared', noise: 0.5, positions: positions.with(0, wrong) }).positions[0]
        .offset[0]
    }
    expect(offsetWith([1, 1e-3, 1e-3])).toBeCloseTo(-0.05, 2)
    expect(offsetWith([1e-5, 1, 1])).toBeCloseTo(0, 4)
  })

  test('one without a fix is named, and does no harm', () => {
    const positions = positionsOf(truth)
    const found = adjusted(rough, { positions: positions.with(4, { ...positions[4], position: [0, 0, 0] }) })
    expect(pointError(found)).toBeLessThan(NOISE)
    expect(found.warnings).toEqual([expect.stringMatching(/more than 5 deviations.*: camera 4 \("4.jpg"\)$/)])
  })

  test('too few, or some on a line, are refused', () => {
    expect(refusal(rough, { positions: positionsOf(truth).slice(0, 2) })).toMatchObject({
      code: 'too-few',
      message: expect.stringContaining('there are 2'),
    })
    expect(refusal(rough, { positions: positionsOf(truth).slice(0, 1) }).message).toContain('there is 1')
    const onALine = positionsOf(truth).map((one, i) => ({ ...one, position: [i, i, 0] }))
    expect(refusal(rough, { positions: onALine }).message).toMatch(/do not settle where the model lies.*one line/)
  })

  test('beside a held camera, one sets the scale', () => {
    const about = centresOf(local)[0]
    const grown = CameraFile.transform({ rotation: Quat.identity, translation: Vec3.scale(-0.1)(about), scale: 1.1 })(
      sound(),
    )
    const { value } = adjusted(grown, { holdCameras: [0], positions: positionsOf(local).slice(7) })
    expect(worstGap(centresOf(value), centresOf(local))).toBeLessThan(1e-5)
  })

  test('a rig in their unit keeps its size, and one in another is scaled', () => {
    const [exact, { jitter }] = [rigged(0.3), chanceOf(6)]
    const positions = positionsOf(exact, 0.05).map((one) => ({
      ...one,
      position: Vec3.add(one.position, jitter(0.05)),
    }))
    const kept = adjusted(CameraFile.transform({ ...elsewhere, scale: 1 })(disturbed(exact)), { positions })
    expect([kept.value.rigs, kept.warnings]).toEqual([exact.rigs, []])
    const scaled = adjusted(CameraFile.transform(elsewhere)(disturbed(exact)), { positions })
    expect(scaled.warnings).toEqual([expect.stringMatching(/scaled by [45]\.\d+ to fit/)])
    for (const { value } of [kept, scaled]) expect(worstGap(centresOf(value), centresOf(exact))).toBeLessThan(0.1)
  })
})

describe('control points', () => {
  const controlPoints = controlOf()

  test('they place the model and stay as they are, as its place on the Earth does', () => {
    const georeference = { worldToEcef: Similarity.identity }
    const found = adjusted({ ...rough, controlPoints, georeference })
    expect(pointError(found)).toBeLessThan(NOISE)
    expect([found.value.controlPoints, found.value.georeference, found.warnings]).toEqual([
      controlPoints,
      georeference,
      [],
    ])
    expect(Math.max(...found.controlPoints.map(({ pixels }) => pixels))).toBeLessThan(0.5)
  })

  test('a check point takes no part, and shows its error', () => {
    const off = { ...controlPoints[0], position: Vec3.add(controlPoints[0].position, [0, 0, 0.5]) }
    const found = adjusted(
      { ...rough, controlPoints: controlPoints.with(0, off) },
      { loss: 'squared', checkPoints: ['p0'] },
    )
    const without = adjusted({ ...rough, controlPoints: controlPoints.slice(1) }, { loss: 'squared' })
    expect(found.value.cameras).toEqual(without.value.cameras)
    expect(found.checkPoints).toMatchObject([
      { name: 'p0', found: { offset: [0, 0, -0.5].map((x) => expect.closeTo(x, 2)) } },
    ])
    expect([found.controlPoints.length, found.value.controlPoints[0].role]).toEqual([6, 'check'])
  })

  test('check points alone leave the frame as it was', () => {
    const checks = controlPoints.map((point) => ({ ...point, role: 'check' }))
    expect(adjusted({ ...rough, controlPoints: checks }).value.cameras).toEqual(adjusted(rough).value.cameras)
  })

  test('a loose one gives way, and a firm one that is wrong is named', () => {
    const withWrong = (deviations) => {
      const wrong = { ...controlPoints[3], position: Vec3.add(controlPoints[3].position, [0, 0, 0.3]), deviations }
      return { ...rough, controlPoints: controlPoints.with(3, wrong) }
    }
    const loose = adjusted(withWrong([0.001, 0.001, 1]), { loss: 'squared' })
    expect([pointError(loose) < NOISE, loose.warnings]).toEqual([true, []])
    expect(pointError(adjusted(withWrong([0.001, 0.001, 0.001]), { loss: 'squared' }))).toBeGreaterThan(NOISE)
    const firm = adjusted(withWrong([0.001, 0.001, 0.001]))
    expect([pointError(firm) < NOISE, firm.warnings]).toEqual([
      true,
      [expect.stringMatching(/misses the marks.*: "p3"$/)],
    ])
  })

  test('two suffice beside positions, and not alone', () => {
    const file = { ...rough, controlPoints: controlPoints.slice(0, 2) }
    expect(refusal(file).code).toBe('too-few')
    expect(
      pointError(adjusted(file, { positions: positionsOf(truth).slice(0, 2), maxUncertainty: Infinity })),
    ).toBeLessThan(NOISE)
  })

  test('those on a line are refused', () => {
    const onALine = controlOf([-2, -1, 1, 2].map((x) => Similarity.transformPoint(toMap)([x, 0, 0])))
    expect(refusal({ ...rough, controlPoints: onALine }).message).toContain('one line')
  })
})
