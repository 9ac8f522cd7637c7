import * as O from 'fp-ts/lib/Option.js'
import * as Vec2 from '../../algebra/Vec2.js'
import * as Camera from '../../camera/Camera.js'
import { mapPixels } from '../../camera/image.js'
import type { Mistake, Sides } from './mistake.js'

/** How far the second camera's pixels lie from the first's, near the middle of the image. */
const offsetBetween = (a: Camera.Camera, b: Camera.Camera): O.Option<Vec2.Vec2> => {
  if (a.kind !== 'rpc') return O.some(Vec2.subtract((b as Camera.Posed).principalPoint, a.principalPoint))
  const pixels = O.sequenceArray([a, b].map((camera) => Camera.project(camera)(a.groundOffset)))
  return O.map(([inA, inB]: readonly Vec2.Vec2[]) => Vec2.subtract(inB!, inA!))(pixels)
}

const shifts = (offset: Vec2.Vec2, { wrong, right }: Sides): readonly Mistake[] => {
  const shift = Vec2.map((x) => Math.round(2 * x) / 2 + 0)(offset)
  const size = Math.max(...Vec2.abs(shift))
  if (size !== 0.5 && size !== 1) return []
  const [name, reason] =
    size === 1
      ? ['a one-pixel shift', 'pixels are counted from 1 in one and from 0 in the other']
      : ['a half-pixel shift', 'one has its origin at the corner of a pixel and the other at its centre']
  const message = `${name}: ${wrong}'s pixels are ${right} plus (${shift.join(', ')}), as when ${reason}`
  return [{ messages: [message], undo: (camera) => mapPixels(camera, Vec2.one, Vec2.negate(shift)) }]
}

const flips = (axis: 0 | 1, { wrong }: Sides): readonly Mistake[] => {
  const [name, edge] = axis === 0 ? ['x', 'right'] : ['y', 'bottom']
  const signs = Vec2.withComponent(axis, -1)(Vec2.one)
  const mirror = (camera: Camera.Camera): Camera.Camera =>
    mapPixels(camera, signs, Vec2.withComponent(axis, (camera.size?.[axis] ?? 1) - 1)(Vec2.zero))
  const mirrorCentre = (camera: Camera.Camera): Camera.Camera => {
    const mirrored = mirror(camera)
    return camera.kind === 'rpc' || mirrored.kind === 'rpc'
      ? camera
      : { ...camera, principalPoint: mirrored.principalPoint }
  }
  return [
    {
      messages: [`the principal point of ${wrong} has a flipped ${name} axis: it is measured from the ${edge}`],
      undo: mirrorCentre,
    },
    { messages: [`the images of ${wrong} have a flipped ${name} axis`], undo: mirror },
  ]
}

/** The slips that could be behind pixels that are off by `offset` near the middle of the image, the likeliest first. */
export const pixelMistakes = (offset: Vec2.Vec2, sides: Sides): readonly Mistake[] => [
  ...shifts(offset, sides),
  ...flips(1, sides),
  ...flips(0, sides),
]

/** The slips that could have turned `a` into `b`, the likeliest first. */
export const imageMistakes = (a: Camera.Camera, b: Camera.Camera, sides: Sides): readonly Mistake[] =>
  pixelMistakes(O.getOrElse(() => Vec2.zero)(offsetBetween(a, b)), sides)
