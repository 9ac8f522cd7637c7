// Where a file lies, in its own world and on the Earth.
import * as Vec3 from '../../algebra/Vec3.js'
import * as Geodetic from '../../earth/Geodetic.js'
import * as Similarity from '../../motion/Similarity.js'
import { move } from './edit.js'
import type { Georeference } from './reconstruction.js'
import type { CameraFile } from './types.js'

/** The mean position of the cameras, RPCs apart, or the origin if there is none. */
export const centreOf = ({ cameras }: CameraFile): Vec3.Vec3 => {
  const positions = cameras.flatMap(({ camera }) => (camera.kind === 'rpc' ? [] : [camera.cameraToWorld.translation]))
  return Vec3.scale(1 / Math.max(1, positions.length))(positions.reduce(Vec3.add, Vec3.zero))
}

/** Moves a model into the world of `file`, if both have a place on the Earth. */
export const inWorldOf =
  (file: CameraFile) =>
  (other: CameraFile): CameraFile => {
    const [here, there] = [file.georeference?.worldToEcef, other.georeference?.worldToEcef]
    const isElsewhere = here && there && !Similarity.Eq.equals(here, there)
    return isElsewhere ? move(Similarity.multiply(Similarity.invert(here), there))(other) : other
  }

/** The file in an Earth-centred world, or else in a level one at the middle of its cameras. */
export const onEarth = (file: CameraFile, { worldToEcef, ...rest }: Georeference, world: string): CameraFile => {
  const origin = Geodetic.fromEcef(Similarity.transformPoint(worldToEcef)(centreOf(file)))
  const newToEcef = world === 'ecef' ? Similarity.identity : Similarity.fromRigid(Geodetic.enuToEcef(origin))
  const moved = move(Similarity.multiply(Similarity.invert(newToEcef), worldToEcef))(file)
  // Without the rounding of the way there and back, by which a writer would not know the world.
  return { ...moved, georeference: { ...rest, worldToEcef: newToEcef } }
}
