import { expect, test } from 'vitest'
import * as Lens from '../../../../src/camera/Lens.js'
import * as Pinhole from '../../../../src/camera/Pinhole.js'
import { missesOf, samplesOf } from '../../../../src/estimate/nearestLens.js'
import { fitModel } from '../../../../src/formats/programs/colmap/fitModel.js'
import { MODELS, toCalibration } from '../../../../src/formats/programs/colmap/models.js'

const errorOf = (camera, stored) => Math.hypot(...missesOf(samplesOf(camera), toCalibration(stored).right))

const camera = Pinhole.make({
  size: [640, 480],
  focal: [400, 404],
  lens: { kind: 'doubleSphere', xi: -0.1, alpha: 0.4 },
})

test.each(MODELS)('no small change of a fitted $name comes nearer', (model) => {
  const stored = fitModel(model, camera)
  const errors = stored.parameters.flatMap((x, i) =>
    /^c[xy]$/.test(model.parameters[i])
      ? []
      : [1e-4, -1e-4].map((by) => errorOf(camera, { ...stored, parameters: stored.parameters.with(i, x + by) })),
  )
  expect(errorOf(camera, stored)).toBeLessThan(Math.min(...errors))
})

test('a fit does not fold within the image, even where that would come nearer', () => {
  const wide = Pinhole.make({ size: [640, 480], focal: 300, lens: Lens.polynomial({ start: 'angular' }) })
  for (const model of MODELS) expect(errorOf(wide, fitModel(model, wide))).toBeLessThan(Infinity)
})
