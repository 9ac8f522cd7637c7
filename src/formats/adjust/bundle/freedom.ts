// Which numbers of a camera's calibration move: those that its model has, so that its own format can still hold it.
import type { Posed } from '../../../camera/Camera.js'
import type * as Lens from '../../../camera/Lens.js'
import { modelOf } from '../../../camera/lens/lookup.js'
import type { Parameter } from '../../../camera/lens/model.js'
import type { Pinhole } from '../../../camera/types.js'
import { distortionOf, type Freedom, type Term, termsOf } from '../../../estimate/reprojection/terms.js'
import type { NamedCamera } from '../../model/types.js'
import { type Model, MODELS, storeExactly } from '../../programs/colmap/models.js'
import type { Settings } from '../options.js'

/** In these each camera has a calibration of its own. The name is that of COLMAP's model with the same terms, if any. */
export const FORMATS_OF_LONE_CAMERAS: ReadonlyMap<string, string | undefined> = /* @__PURE__ */ new Map([
  ['bal', 'RADIAL'],
  ['bundler', 'RADIAL'],
  ['nvm', undefined],
])

type Own = Pick<Freedom, 'focal' | 'distortion'>

/** Nothing if the camera is no longer one of that model. */
const freedomOfModel = (model: Model | undefined, camera: Pinhole): Own | undefined => {
  if (!model || !storeExactly([model], camera)) return undefined
  const marked = model.toLens(Object.fromEntries(model.parameters.map((name) => [name, 1])))
  if (marked.kind !== camera.lens.kind) return undefined
  return { focal: model.parameters[0] === 'f' ? 1 : 2, distortion: distortionOf(marked) }
}

/** Each number of the lens that is not 0, and each lone one whose range goes on both sides of 0. */
const freedomOfValues = ({ focal, lens }: Pinhole): Own => {
  const lone = Object.entries<Parameter>(modelOf(lens).parameters).filter(
    ([, range]) => 'ordinary' in range && range.valid?.min !== 0,
  )
  const marked: Lens.Lens = { ...lens, ...Object.fromEntries(lone.map(([name]) => [name, 1])) }
  return { focal: focal[0] === focal[1] ? 1 : 2, distortion: distortionOf(marked) }
}

export const termsOfCamera = (
  { camera, calibration }: NamedCamera<Posed>,
  format: string,
  { moves }: Settings,
): Term[] => {
  // A panorama's numbers follow from its size, and those of an orthographic camera only trade with the model's scale and place.
  if (camera.kind !== 'pinhole' || camera.lens.kind === 'equirectangular') return []
  const name = calibration?.model ?? FORMATS_OF_LONE_CAMERAS.get(format)
  const model = MODELS.find((known) => known.name === name)
  const { focal, distortion } = freedomOfModel(model, camera) ?? freedomOfValues(camera)
  return termsOf({
    focal: moves('focal') ? focal : 0,
    principalPoint: moves('principal-point'),
    distortion: moves('distortion') ? distortion : [],
  })
}
