// What may be laid over the image of a camera: the model, its observations, or a map of its lens.
import * as Vec2 from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import { pixelAt } from '../camera/border.js'
import type { Camera, Pinhole } from '../camera/types.js'
import { evenly } from '../numeric/spacing.js'
import { rounded } from '../text/wording.js'
import { colourOfClass, LIMITS } from './errors.js'
import { arrow, bandOf, type Field, limitsOf, TINT } from './fields.js'
import type { Label } from './labels.js'
import { cameraOf, type Entry } from './layer.js'
import type { Layout } from './layout.js'
import { fieldsOf, idealOf, shiftOf } from './lenses.js'
import { marksIn } from './marks.js'
import { meshOfSketches } from './mesh.js'
import type { Part } from './part.js'
import { roundBelow } from './statistics.js'
import { inImageOf, partsThrough } from './through.js'
import { observationParts } from './tracks.js'

/** By the names that the menu gives them. */
export type OverlayName = 'Model and observations' | 'Observations alone' | 'Model' | 'Distortion' | 'Uncertainty'

/** What the six colours of an overlay mean. */
export interface Key {
  readonly text: string
  /** The pixels at which each gives way to the next. */
  readonly limits: readonly number[]
  readonly opacity: number
}

/** In the image's own pixels, as `through` gives them. */
export interface Overlay {
  readonly parts: readonly Part[]
  readonly labels?: readonly Label[]
  readonly key?: Key
}

const mapOf = (camera: Camera, field: Field, text: string): Required<Pick<Overlay, 'parts' | 'key'>> => {
  const [limits, inImage] = [limitsOf(field), inImageOf(camera)]
  const parts = [-1, ...limits].map((low, i): Part => {
    const band = bandOf(field, [low, limits[i] ?? 2 * field.most], (share) => inImage(pixelAt(camera, share)))
    return { kind: 'lens', colour: colourOfClass(i), weight: 1, mesh: meshOfSketches(Vec3.zero, [band]) }
  })
  return { parts, key: { text, limits, opacity: TINT } }
}

/** So many arrows fit along the longer side of an image. */
const ARROWS = 16

const distortionOf = (camera: Pinhole, field: Field): Overlay => {
  const [shift, inImage, spacing] = [shiftOf(camera)!, inImageOf(camera), Math.max(...camera.size) / ARROWS]
  const stretch = roundBelow((1.6 * spacing) / field.most)
  const [across, down] = camera.size.map((side) => {
    const count = Math.max(2, Math.round(side / spacing))
    return evenly(0.5 / count, 1 - 0.5 / count, count)
  })
  const arrows = down!.flatMap((y) =>
    across!.flatMap((x) => {
      const pixel = pixelAt(camera, [x, y])
      const moved = shift(pixel)
      return moved ? [arrow(inImage(Vec2.subtract(pixel, Vec2.scale(stretch)(moved))), inImage(pixel))] : []
    }),
  )
  const text = `How far the lens moves a pixel from where ${idealOf(camera)} puts it. Arrows are ×${rounded(stretch, 1)}.`
  const { parts, key } = mapOf(camera, field, text)
  return { key, parts: [...parts, { kind: 'lens', colour: 'ink', weight: 1, mesh: meshOfSketches(Vec3.zero, arrows) }] }
}

const OF_OBSERVATIONS: Key = {
  text: 'A ring is an observation, and its line leads to where the model projects the point.',
  limits: LIMITS,
  opacity: 1,
}

const OF_UNCERTAINTY = 'How far the calibration may be off, as one standard deviation.'

/** Those that a camera has, the usual one first. Each is made when it is asked for. `scene` is all that is drawn in 3D. */
export const overlaysOf = (entry: Entry, layout: Layout, scene: readonly Part[]): Map<OverlayName, () => Overlay> => {
  const [camera, { distortion, uncertainty }] = [cameraOf(entry), fieldsOf(entry.layer.file.cameras[entry.index]!)]
  // Footprints would cover the image, and the errors of control points are stretched.
  const solid = scene.filter(({ kind }) => kind !== 'footprints' && kind !== 'control')
  const model = (): Part[] => partsThrough(camera, layout, solid)
  const marks = marksIn(entry)
  const labels = marks.map(({ label }) => label)
  const observed = [
    ...observationParts(entry).filter(({ mesh }) => mesh.dots.length > 0),
    ...marks.map(({ part }) => part),
  ]
  const overlays = new Map<OverlayName, () => Overlay>()
  if (observed.length > 0)
    overlays
      .set('Model and observations', () => ({ parts: [...model(), ...observed], labels }))
      .set('Observations alone', () => ({ parts: observed, labels, key: OF_OBSERVATIONS }))
  overlays.set('Model', () => ({ parts: model() }))
  if (distortion) overlays.set('Distortion', () => distortionOf(camera as Pinhole, distortion))
  if (uncertainty) overlays.set('Uncertainty', () => mapOf(camera, uncertainty, OF_UNCERTAINTY))
  return overlays
}

/** The figures of those overlays of a camera that show its lens. */
export const detailsOfLens = ({ layer, index }: Entry): (readonly [OverlayName, string])[] => {
  const { distortion, uncertainty } = fieldsOf(layer.file.cameras[index]!)
  const show = (pixels: number): string => `${rounded(Number(pixels.toFixed(4)), 3)} px`
  const middle = uncertainty && uncertainty.middle >= 0 ? `${show(uncertainty.middle)} in the middle, ` : ''
  return [
    ...(distortion ? [['Distortion', `up to ${show(distortion.most)}`] as const] : []),
    ...(uncertainty ? [['Uncertainty', `${middle}up to ${show(uncertainty.most)}`] as const] : []),
  ]
}
