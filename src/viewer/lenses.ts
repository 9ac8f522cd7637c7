// What a lens does across its image: how far it moves each pixel, and how well that is known.
import * as O from 'fp-ts/lib/Option.js'
import * as Vec2 from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import { pixelAt } from '../camera/border.js'
import { shapeOf } from '../camera/lens/lookup.js'
import { pinholeModel } from '../camera/posed.js'
import type { Pinhole } from '../camera/types.js'
import { pixelUncertainty } from '../estimate/calibration/pixelUncertainty.js'
import { NEGLIGIBLE } from '../formats/loss/search.js'
import type { NamedCamera } from '../formats/model/types.js'
import { covarianceOf } from '../formats/model/uncertainty.js'
import * as Rigid from '../motion/Rigid.js'
import { type Field, sampleField } from './fields.js'

/** The shift of a pixel from where its ray would fall without distortion. Undefined where it has no ray. */
export type Shift = (pixel: Vec2.Vec2) => Vec2.Vec2 | undefined

/** A fisheye is measured against an equidistant one, and any other lens against a pinhole. */
export const idealOf = ({ lens }: Pinhole): string =>
  shapeOf(lens) === 'fisheye' ? 'an equidistant fisheye' : 'a plain pinhole'

/** The ideal lens has the same scale on the axis, which for some fisheyes is not that of the focal length. */
export const shiftOf = (camera: Pinhole): Shift | undefined => {
  const { project, jacobian, sight } = pinholeModel({ ...camera, cameraToWorld: Rigid.identity })
  const [shape, centre] = [shapeOf(camera.lens), project(Vec3.unitZ)]
  if (shape === 'panorama' || !centre) return undefined
  const [ofX, ofY] = jacobian(Vec3.unitZ)
  return (pixel) => {
    const direction = sight(pixel)?.direction
    if (!direction) return undefined
    const [x, y, z] = direction
    const aside = Math.hypot(x, y)
    const flat = Vec3.scale(shape === 'fisheye' && aside > 0 ? Math.atan2(aside, z) / aside : 1 / z)([x, y, 0])
    return Vec2.subtract(pixel, Vec2.add(centre, [Vec3.dot(ofX, flat), Vec3.dot(ofY, flat)]))
  }
}

/** In pixels. A camera has neither unless it is a pinhole, with distortion or with a covariance. */
export interface LensFields {
  readonly distortion?: Field
  readonly uncertainty?: Field
}

const measure = (camera: Pinhole, covariance: ReturnType<typeof covarianceOf>): LensFields => {
  const sample = (at: (pixel: Vec2.Vec2) => number | undefined): Field | undefined => {
    const field = sampleField((share) => at(pixelAt(camera, share)) ?? NaN)
    return field.most > NEGLIGIBLE ? field : undefined
  }
  const [shift, deviation] = [shiftOf(camera), covariance && pixelUncertainty(camera, covariance)]
  return {
    distortion: shift && sample((pixel) => Vec2.length(shift(pixel) ?? [NaN, NaN])),
    uncertainty: deviation && sample((pixel) => O.toUndefined(deviation(pixel))),
  }
}

/** Cameras mostly share their lens with the one that was shown before. */
let last: { readonly key: string; readonly fields: LensFields } | undefined

export const fieldsOf = (named: NamedCamera): LensFields => {
  const [{ camera }, covariance] = [named, covarianceOf(named)]
  if (camera.kind !== 'pinhole') return {}
  const key = JSON.stringify([{ ...camera, cameraToWorld: undefined }, covariance])
  if (last?.key !== key) last = { key, fields: measure(camera, covariance) }
  return last.fields
}
