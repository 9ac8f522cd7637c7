import * as Geodetic from '../../camera/Geodetic.js'
import { centreOf } from '../../formats/edit/world.js'
import { move } from '../../formats/model/edit.js'
import type { Georeference } from '../../formats/model/reconstruction.js'
import type { CameraFile } from '../../formats/model/types.js'
import * as Similarity from '../../motion/Similarity.js'

/** The file in an Earth-centred world, or else in a level one at the middle of its cameras. */
export const onEarth = (file: CameraFile, { worldToEcef, ...rest }: Georeference, world: string): CameraFile => {
  const origin = Geodetic.fromEcef(Similarity.transformPoint(worldToEcef)(centreOf(file)))
  const newToEcef = world === 'ecef' ? Similarity.identity : Similarity.fromRigid(Geodetic.enuToEcef(origin))
  const moved = move(Similarity.multiply(Similarity.invert(newToEcef), worldToEcef))(file)
  // Without the rounding of the way there and back, by which a writer would not know the world.
  return { ...moved, georeference: { ...rest, worldToEcef: newToEcef } }
}
