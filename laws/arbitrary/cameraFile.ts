import * as fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../src/algebra/Quat.js'
import * as Vec2 from '../../src/algebra/Vec2.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Camera from '../../src/camera/Camera.js'
import type { Pinhole } from '../../src/camera/types.js'
import type { Observations } from '../../src/formats/model/reconstruction.js'
import { UNMATCHED } from '../../src/formats/model/tracks.js'
import type { CameraFile } from '../../src/formats/model/types.js'
import { unitQuat, vec2, vec3 } from './algebra.js'
import { pinhole } from './camera.js'
import { fresh } from './combinators.js'
import { eighths, three } from './grid.js'

/** What a format can hold. */
export interface CameraFileParts {
  /** Their poses are replaced. Pinholes of every lens unless given. */
  readonly cameras?: fc.Arbitrary<Pinhole>
  /** `'points'` leaves out the observations, and `'cameras'` the points too. */
  readonly holds?: 'cameras' | 'points' | 'tracks'
}

/** As people name images. The ending of each is made unique. */
const STEMS = ['image', 'IMG_000', 'left/frame_', 'my photo ', 'façade.']

/** What a camera makes of a point: it finds it a little off, misses it, or finds it and does not match it. */
const sighting = () =>
  fc.record({
    error: vec2({ reach: 1 }),
    fate: fc.noBias(fc.constantFrom('matched', 'matched', 'matched', 'missed', 'unmatched')),
  })

type Sighting = ReturnType<typeof sighting> extends fc.Arbitrary<infer A> ? A : never

const observationsOf = (
  cameras: readonly Pinhole[],
  cloud: readonly { position: Vec3.Vec3; sightings: Sighting[] }[],
): Observations => {
  const rows = cameras.map((camera, i) => {
    const project = Camera.project(camera)
    const found = cloud.flatMap(({ position, sightings }, point) => {
      const [pixel, { error, fate }] = [project(position), sightings[i]!]
      return O.isNone(pixel) || fate === 'missed'
        ? []
        : [{ pixel: Vec2.add(pixel.value, error), point: fate === 'matched' ? point : UNMATCHED }]
    })
    // An image's features are in no order of the cloud.
    return found.sort((a, b) => a.pixel[0] - b.pixel[0])
  })
  return {
    starts: Uint32Array.from({ length: rows.length + 1 }, (_, i) => rows.slice(0, i).flat().length),
    pixels: Float64Array.from(rows.flat().flatMap(({ pixel }) => pixel)),
    points: Uint32Array.from(rows.flat(), ({ point }) => point),
    pointCount: cloud.length,
  }
}

/**
 * Whole reconstructions: up to 4 cameras that look at up to 12 points, with observations that are within a pixel or two.
 * Some images have no observation, some 2D points show no point, and some names have a space, a folder or an accent.
 */
export const cameraFile = ({ cameras = pinhole(), holds = 'tracks' }: CameraFileParts = {}): fc.Arbitrary<
  CameraFile<Pinhole>
> => {
  const views = fc.array(fc.tuple(cameras, unitQuat(), eighths(8, 16), fc.constantFrom(...STEMS)), {
    minLength: 1,
    maxLength: 4,
  })
  const points = fc.record({
    position: three(eighths(-1, 1)),
    colour: three(fc.nat(255)),
    sightings: fc.array(sighting(), { minLength: 4, maxLength: 4 }),
  })
  return fresh(
    fc
      .tuple(views, fc.array(points, { minLength: 1, maxLength: 12 }), vec3({ reach: 100 }))
      .map(([chosen, near, middle]) => {
        const cloud = near.map((point) => ({ ...point, position: Vec3.add(point.position, middle) }))
        const named = chosen.map(([camera, rotation, distance, stem], i) => {
          const translation = Vec3.add(middle, Quat.rotate(rotation)([0, 0, -distance]))
          return { name: `${stem}${i}.jpg`, camera: { ...camera, cameraToWorld: { rotation, translation } } }
        })
        return {
          format: '',
          cameras: named,
          ...(holds !== 'cameras' && {
            points: {
              positions: Float64Array.from(cloud.flatMap(({ position }) => position)),
              colours: Uint8Array.from(cloud.flatMap(({ colour }) => colour)),
            },
          }),
          ...(holds === 'tracks' && {
            observations: observationsOf(
              named.map(({ camera }) => camera),
              cloud,
            ),
          }),
          unread: [],
          warnings: [],
        }
      }),
  )
}
