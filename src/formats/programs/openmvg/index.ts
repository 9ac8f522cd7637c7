// A rotation is world to camera in our axes, and goes with the camera's centre. The pixel origin is ours.
import * as E from 'fp-ts/lib/Either.js'
import * as Quat from '../../../algebra/Quat.js'
import type { Pinhole } from '../../../camera/types.js'
import { nearestLens } from '../../../estimate/nearestLens.js'
import type { Format } from '../../format.js'
import { BROWN_OR_FISHEYE, brownTermsOf, calibrationsById } from '../../shared/cameras.js'
import { distinctIds } from '../../shared/ids.js'
import { landmarksOf } from '../../shared/landmarks.js'
import { withNoneEmpty } from '../../shared/names.js'
import { checkSize } from '../../shared/outputSize.js'
import { RotationRows } from '../../shared/poses.js'
import { printJson } from '../../syntax/json/print.js'
import { NEW, read, TYPES } from './read.js'

/** The `polymorphic_id` of a plain view. */
const PLAIN = 2 ** 30

const toIntrinsic = (camera: Pinhole): readonly [type: string, data: object] => {
  const [width, height] = camera.size
  if (camera.lens.kind === 'equirectangular') return ['spherical', { value0: { width, height } }]
  const { focal, principalPoint, lens } = nearestLens(BROWN_OR_FISHEYE)(camera)
  const terms = brownTermsOf(lens)
  const [type, [key]] = Object.entries(TYPES).find(([, [, length]]) => length === terms.length)!
  const focal_length = (focal[0] + focal[1]) / 2
  return [type, { width, height, focal_length, principal_point: principalPoint, ...(key && { [key]: terms }) }]
}

const encode: Format<Pinhole>['encode'] = (file, { name: stem = 'sfm_data', imagesFolder = '' }) => {
  const { cameras } = file
  const { names, warnings } = withNoneEmpty(cameras.map(({ name }) => name))
  const { shared, ids: intrinsicIds } = calibrationsById(cameras)
  const ids = distinctIds(cameras.map(({ id }, i) => id ?? i))
  const views = cameras.map(({ camera: { size } }, i) => {
    // OpenMVG's own tools join root_path and filename, and some forget local_path.
    const data = { local_path: '', filename: names[i], width: size[0], height: size[1] }
    const links = { id_view: ids[i], id_intrinsic: intrinsicIds[i], id_pose: ids[i] }
    return {
      key: ids[i],
      value: { polymorphic_id: PLAIN, ptr_wrapper: { id: NEW + i + 1, data: { ...data, ...links } } },
    }
  })
  const types: string[] = []
  const intrinsics = shared.map(([key, { camera }], i) => {
    const [type, data] = toIntrinsic(camera)
    const naming = types.includes(type)
      ? { polymorphic_id: types.indexOf(type) + 1 }
      : { polymorphic_id: NEW + types.push(type), polymorphic_name: type }
    return { key, value: { ...naming, ptr_wrapper: { id: NEW + views.length + i + 1, data } } }
  })
  const extrinsics = cameras.map(({ camera: { cameraToWorld } }, i) => ({
    key: ids[i],
    value: { rotation: RotationRows.encode(Quat.invert(cameraToWorld.rotation)), center: cameraToWorld.translation },
  }))
  const structure = landmarksOf(file).map(({ id, position, seen }) => ({
    key: id,
    value: {
      X: position,
      observations: seen.map(({ camera, feature, pixel }) => ({
        key: ids[camera],
        value: { id_feat: feature, x: pixel },
      })),
    },
  }))
  const scene = {
    sfm_data_version: '0.3',
    root_path: imagesFolder,
    views,
    intrinsics,
    extrinsics,
    structure,
    control_points: [],
  }
  return E.right({ files: { [`${stem}.json`]: printJson(scene) }, warnings })
}

/** OpenMVG's `sfm_data.json`. */
export const format: Format<Pinhole> = { decode: read, encode, checkSize }
