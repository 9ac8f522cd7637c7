// Which cameras have the same calibration.
import type { Camera } from '../../camera/types.js'
import { groupsOf } from '../../numeric/groups.js'
import type { NamedCamera } from './types.js'

const valuesOf = (camera: Camera): readonly unknown[] =>
  camera.kind === 'pinhole'
    ? [camera.size, camera.focal, camera.principalPoint, camera.skew, camera.lens]
    : [{ ...camera, cameraToWorld: undefined }]

/** For each camera, the index of the first that differs from it in nothing but its pose. */
export const calibrationGroupsOf = (cameras: readonly NamedCamera[]): readonly number[] => {
  // Printing every number is slow, so it is spared where the focal length alone tells a camera from all others,
  // and where a neighbour has the very same parts.
  const focals = cameras.map(({ camera }) => (camera.kind === 'pinhole' ? camera.focal[0] : 0))
  const repeated = new Set(new Float64Array(focals).sort().filter((focal, i, all) => Object.is(focal, all[i - 1])))
  let [last, printed]: [readonly unknown[], string] = [[], '']
  return groupsOf(
    cameras.map(({ camera }, i) => {
      if (!repeated.has(focals[i]!)) return i
      const values = valuesOf(camera)
      if (values.some((value, k) => value !== last[k])) [last, printed] = [values, JSON.stringify(values)]
      return printed
    }),
  )
}
