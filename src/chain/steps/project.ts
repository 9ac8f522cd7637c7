import type { Vec2 } from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import { modelOf } from '../../camera/modelOf.js'
import type { Camera } from '../../camera/types.js'
import { cameraInWords, worldOf } from '../cameras.js'
import { type Kind, PIXEL, type Stage } from '../kind.js'

export interface ProjectStep {
  readonly kind: 'project'
  readonly camera: Camera
}

export const project: Kind<ProjectStep> = {
  fields: { camera: 'camera' },
  ports: ({ camera }) => [worldOf(camera), PIXEL],
  describe: ({ camera }) => `project through ${cameraInWords(camera)}`,
  prepare: ({ camera }): Stage<Vec3, Vec2> => {
    const model = modelOf(camera)
    return { apply: model.project, jacobian: model.jacobian }
  },
  whyNone: () => 'the point is behind the camera, or outside its field',
}
