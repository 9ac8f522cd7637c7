import fc from 'fast-check'
import { expect, test } from 'vitest'
import { scalar, vec2, vec3 } from '../../laws/arbitrary/algebra.js'
import * as Arbitrary from '../../laws/arbitrary/camera.js'
import * as Camera from '../../src/camera/Camera.js'
import * as Rpc from '../../src/camera/Rpc.js'

const far = { reach: 1e30 }

/** The same camera with some of its numbers replaced, but for its rotation, which must stay of length 1. */
const mangled = (value: unknown, next: (old: number) => number): unknown => {
  if (typeof value === 'number') return next(value)
  if (Array.isArray(value)) return value.map((part) => mangled(part, next))
  if (typeof value !== 'object') return value
  return Object.fromEntries(
    Object.entries(value!).map(([key, part]) => [key, key === 'rotation' ? part : mangled(part, next)]),
  )
}

const wildCamera = fc
  .tuple(Arbitrary.camera(), fc.array(fc.option(scalar(far), { freq: 2 }), { minLength: 23, maxLength: 23 }))
  .map(([camera, numbers]) => {
    let i = 0
    return mangled(camera, (old) => numbers[i++ % 23] ?? old) as Camera.Camera
  })

test('no camera, however wild its numbers, gives NaN or infinity', () =>
  fc.assert(
    fc.property(wildCamera, wildCamera, vec3(far), vec2(far), scalar(far), (camera, other, point, pixel, height) => {
      const answers = [
        Camera.project(camera)(point),
        Camera.jacobian(camera)(point),
        Camera.ray(camera)(pixel),
        Camera.localize(camera, height)(pixel),
        Camera.groundSampleDistance(camera, height)(pixel),
        Camera.viewAngles(camera, height)(pixel),
        Camera.footprint(camera, height),
        Camera.resize(pixel)(camera),
        Camera.fitBias(camera)([{ point, pixel }]),
        Camera.triangulate([camera, other])([pixel, [point[0], point[1]]]),
        camera.kind === 'rpc'
          ? Rpc.localizeOnTerrain(camera, () => height, 4)(pixel)
          : Camera.projectionMatrix(camera)({ near: height, far: point[2] }),
      ]
      expect(JSON.stringify(answers)).not.toContain('null')
    }),
  ))
