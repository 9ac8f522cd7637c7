import type { Vec3 } from '../../algebra/Vec3.js'
import { modelOf, takesDegrees } from '../../camera/modelOf.js'
import { earthModelOf, levelLocalizer } from '../../camera/terrain/areaSeen.js'
import type { Camera } from '../../camera/types.js'
import type { Terrain } from '../../earth/terrain/types.js'
import type { Vector } from '../../numeric/dense.js'
import { cameraInWords, surfaceStage, worldOf } from '../cameras.js'
import { type Kind, PIXEL, type Stage } from '../kind.js'
import type { ProjectStep } from './project.js'

export interface LocalizeStep {
  readonly kind: 'localize'
  readonly camera: Camera
  /** Absent if each pixel brings its own, as a third number. */
  readonly height?: number
  /** Whether the camera has a pose in Earth-centred metres, so that heights are above the ellipsoid and are not z. */
  readonly isEarthCentred: boolean
  /** The geoid that heights are above. */
  readonly geoid?: Terrain
}

const isOnEarth = (step: LocalizeStep): boolean => step.isEarthCentred || takesDegrees(step.camera)

const surfaceInWords = (step: LocalizeStep): string => {
  const { height, geoid } = step
  if (!isOnEarth(step)) return `the plane z = ${height ?? "the pixel's height"}`
  return `${height === undefined ? "the pixel's height" : `${height} m`} above ${geoid ? 'sea level' : 'the ellipsoid'}`
}

export const localize: Kind<LocalizeStep, ProjectStep> = {
  fields: { camera: 'camera', height: 'number?', isEarthCentred: 'flag', geoid: 'terrain?' },
  ports: ({ camera, height, isEarthCentred }) => [
    height === undefined ? { space: 'pixel-and-height' } : PIXEL,
    worldOf(camera, isEarthCentred),
  ],
  describe: (step) => `follow the ray of ${cameraInWords(step.camera)} to ${surfaceInWords(step)}`,
  prepare: (step): Stage<Vector, Vec3> => {
    const { camera, height, isEarthCentred, geoid } = step
    const onLevel = levelLocalizer((isEarthCentred ? earthModelOf(camera) : modelOf(camera)).localize, geoid)
    return surfaceStage(camera, isEarthCentred, geoid, (pixel) => onLevel([pixel[0]!, pixel[1]!], height ?? pixel[2]!))
  },
  whyNone: () => 'the ray does not reach that height',
  fault: (step) => {
    if (step.isEarthCentred && step.camera.kind === 'rpc') return 'an RPC has no pose in Earth-centred metres'
    if (step.geoid && (step.geoid.isLocal || !isOnEarth(step)))
      return 'the camera and the geoid are not both on the Earth'
    return Number.isFinite(step.height ?? 0) ? undefined : 'its height is not finite'
  },
  invert: ({ camera, height }) => (height === undefined ? undefined : { kind: 'project', camera }),
}
