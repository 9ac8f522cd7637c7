// Tries the usual mistakes on a sample of the observations, to find one whose undoing makes the error small.
import * as Vec2 from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import { mapPixels } from '../../camera/image.js'
import * as Lens from '../../camera/Lens.js'
import { modelOf } from '../../camera/modelOf.js'
import type { Camera, Pinhole } from '../../camera/types.js'
import { rounded } from '../../text/wording.js'
import type { Explanation } from '../compare/explain.js'
import { pixelMistakes } from '../compare/imageMistakes.js'
import { poseMistakes } from '../compare/poseMistakes.js'
import type { Mistake, Sides } from '../compare/mistake.js'
import { mapPose } from '../model/poses.js'
import { median } from '../../numeric/median.js'
import type { View } from './sample.js'

const SIDES: Sides = { wrong: 'the file', world: "the cameras' world, against the points',", right: 'the true' }
/** With fewer observations, some mistake would fit by chance. */
const FEWEST = 6
/** Median errors in pixels: below the first no mistake can hide, and above the second a model is not sound. */
const SMALL = 0.4
const LARGE = 4

/** The median of a measure over the observations. One that has no pixel counts as `unseen`. */
const medianOver = (
  views: readonly View[],
  measure: (projected: Vec2.Vec2, observed: Vec2.Vec2, camera: Camera) => number,
  unseen = NaN,
): number => {
  const values = views.flatMap(({ camera, sightings }) => {
    const project: (point: Vec3) => Vec2.Vec2 | undefined = modelOf(camera).project
    return sightings.map(({ point, pixel }) => {
      const projected = project(point)
      return projected ? measure(projected, pixel, camera) : unseen
    })
  })
  return median(Float64Array.from(values))
}

const errorOf = (views: readonly View[]): number => medianOver(views, Vec2.distance, Infinity)

const undone = (views: readonly View[], { undo }: Mistake): readonly View[] =>
  views.map((view) => ({ ...view, camera: undo(view.camera) }))

const ofPoses = (): readonly Mistake[] =>
  poseMistakes(SIDES).map(({ messages, undo }) => ({ messages, undo: (camera) => mapPose(camera, undo) }))

const ofPinholes = (message: string, change: (camera: Pinhole) => Partial<Pinhole>): Mistake => ({
  messages: [message],
  undo: (camera) => (camera.kind === 'pinhole' ? { ...camera, ...change(camera) } : camera),
})

const ofTerms = (message: string, change: (lens: Lens.Polynomial) => Lens.PolynomialParts): Mistake =>
  ofPinholes(message, ({ lens }) =>
    lens.kind === 'polynomial' ? { lens: Lens.polynomial({ ...lens, ...change(lens) }) } : {},
  )

const ofLenses = (): readonly Mistake[] => [
  ofPinholes('the observations are of undistorted images, but the cameras have a lens', () => ({
    lens: Lens.identity,
  })),
  ofTerms('the radial distortion has the wrong sign, as when it is meant to undistort', ({ radial: [a, b, c, d] }) => ({
    radial: [-a, -b, -c, -d],
  })),
  ofTerms("p1 and p2 are swapped, as between OpenCV's lens and Metashape's", ({ tangential: [p1, p2] }) => ({
    tangential: [p2, p1],
  })),
  ofTerms('a fisheye is taken for a flat lens, or the reverse', ({ start }) => ({
    start: start === 'flat' ? 'angular' : 'flat',
  })),
]

/** Those that have a number, which is fitted to the observations. */
const ofScales = (views: readonly View[], offset: Vec2.Vec2): readonly Mistake[] => {
  const ratioAbout = (centreOf: (camera: Camera) => Vec2.Vec2): number =>
    medianOver(views, (projected, observed, camera) => {
      const centre = centreOf(camera)
      return Vec2.distance(observed, centre) / Vec2.distance(projected, centre)
    })
  const size = ratioAbout(() => [-0.5, -0.5])
  const focal = ratioAbout((camera) => (camera.kind === 'rpc' ? camera.pixelOffset : camera.principalPoint))
  const shift = Vec2.negate(offset)
  return [
    {
      messages: [`the observations are of images ${rounded(size, 3)} times the size of the cameras'`],
      undo: (camera) => mapPixels(camera, [size, size], [(size - 1) / 2, (size - 1) / 2]),
    },
    ofPinholes(`the focal lengths are ${rounded(1 / focal, 3)} times what the observations ask for`, (camera) => ({
      focal: Vec2.scale(focal)(camera.focal),
    })),
    {
      messages: [
        `the observations are shifted by (${shift.map((x) => x.toFixed(1)).join(', ')}) pixels, as after a crop or with another origin`,
      ],
      undo: (camera) => mapPixels(camera, Vec2.one, shift),
    },
  ]
}

const ofImages = (views: readonly View[]): readonly Mistake[] => {
  const along = (axis: 0 | 1): number => medianOver(views, (projected, observed) => projected[axis] - observed[axis])
  const offset: Vec2.Vec2 = [along(0), along(1)]
  const numbering = pixelMistakes(offset, { ...SIDES, right: "its observations'" })
  return [...numbering, ...ofLenses(), ...ofScales(views, offset)]
}

/** The likeliest of the mistakes that leave about the least error, if that is no more than `most`. */
const bestOf = (views: readonly View[], mistakes: readonly Mistake[], most: number): Mistake | undefined => {
  const errors = mistakes.map((mistake) => errorOf(undone(views, mistake)))
  const least = Math.min(...errors.filter((error) => error <= most))
  return mistakes.find((_, i) => errors[i]! <= Math.min(most, 1.2 * least + 0.05))
}

/** The mistakes that account for a large error, with the median error of the sample once they are undone. */
export const explain = (views: readonly View[]): Explanation | undefined => {
  const error = errorOf(views)
  if (!(error > SMALL) || views.flatMap(({ sightings }) => sightings).length < FEWEST) return undefined
  const inImageOf = (sample: readonly View[], left: number): Mistake | undefined =>
    left > SMALL ? bestOf(sample, ofImages(sample), Math.min(LARGE, 0.75 * left)) : undefined
  const alone = inImageOf(views, error)
  const inPose = error > LARGE && !alone ? bestOf(views, ofPoses(), Math.min(LARGE, error / 4)) : undefined
  const found = [inPose, inPose ? inImageOf(undone(views, inPose), errorOf(undone(views, inPose))) : alone].filter(
    (mistake) => mistake !== undefined,
  )
  return found.length === 0
    ? undefined
    : { messages: found.flatMap(({ messages }) => messages), pixelsLeft: errorOf(found.reduce(undone, views)) }
}
