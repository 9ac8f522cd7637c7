import type { Vec3 } from '../algebra/Vec3.js'
import * as Camera from '../camera/Camera.js'
import type { Rigid } from '../motion/Rigid.js'
import * as Similarity from '../motion/Similarity.js'
import type { Contents } from './format.js'
import type { Points } from './model.js'

const movePoints = (move: (point: Vec3) => Vec3, { positions, colours }: Points): Points => {
  const moved = new Float64Array(positions.length)
  for (let i = 0; i < positions.length; i += 3)
    moved.set(move([positions[i]!, positions[i + 1]!, positions[i + 2]!]), i)
  return { positions: moved, colours }
}

/** Moves cameras and points together. */
export const moveContents =
  (by: Rigid | Similarity.Similarity) =>
  <C extends Contents>(contents: C): C => ({
    ...contents,
    cameras: contents.cameras.map(({ name, camera }) => ({
      name,
      camera: camera.kind === 'rpc' ? camera : Camera.transform(by)(camera),
    })),
    ...(contents.cameras.some(({ camera }) => camera.kind === 'rpc') && {
      warnings: [...(contents.warnings ?? []), 'an RPC is fixed to the Earth, and was not moved'],
    }),
    ...(contents.points && {
      points: movePoints(Similarity.transformPoint({ ...by, scale: by.scale ?? 1 }), contents.points),
    }),
  })
