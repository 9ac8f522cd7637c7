import { takesDegrees } from '../../camera/modelOf.js'
import { groundSeenBy } from '../../camera/terrain/sighting.js'
import type { Camera } from '../../camera/types.js'
import type { Terrain } from '../../earth/terrain/types.js'
import { cameraInWords, surfaceStage, worldOf } from '../cameras.js'
import { type Kind, PIXEL } from '../kind.js'
import type { ProjectStep } from './project.js'

export interface LocalizeOnTerrainStep {
  readonly kind: 'localizeOnTerrain'
  readonly camera: Camera
  readonly terrain: Terrain
}

const isEarthCentred = ({ camera, terrain }: LocalizeOnTerrainStep): boolean =>
  camera.kind !== 'rpc' && !terrain.isLocal

export const localizeOnTerrain: Kind<LocalizeOnTerrainStep, ProjectStep> = {
  fields: { camera: 'camera', terrain: 'terrain' },
  ports: (step) => [PIXEL, worldOf(step.camera, isEarthCentred(step))],
  describe: ({ camera, terrain }) =>
    `follow the ray of ${cameraInWords(camera)} to a terrain of ${terrain.size.join('×')} posts`,
  prepare: (step) => {
    const groundOf = groundSeenBy(step.camera, step.terrain)
    return surfaceStage(step.camera, isEarthCentred(step), step.terrain, (pixel) => groundOf([pixel[0]!, pixel[1]!]))
  },
  whyNone: () => 'the ray meets a void, or leaves the terrain',
  fault: ({ camera, terrain }) =>
    camera.kind === 'rpc' && takesDegrees(camera) === (terrain.isLocal ?? false)
      ? 'only one of the RPC and the terrain is in degrees'
      : undefined,
  invert: ({ camera }) => ({ kind: 'project', camera }),
}
