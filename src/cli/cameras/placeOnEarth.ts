// Where the world of a model lies, for the commands that need to know.
import { takesDegrees } from '../../camera/modelOf.js'
import type { Camera } from '../../camera/types.js'
import * as Geodetic from '../../earth/Geodetic.js'
import { inWorldOf, onEarth } from '../../formats/model/place.js'
import type { CameraFile } from '../../formats/model/types.js'
import * as Similarity from '../../motion/Similarity.js'
import { refusalOfAltitudes } from '../earth/options.js'
import { BadCall, BadData } from '../failure.js'

/** No other world puts a camera so far from its origin that, as Earth-centred metres, it lies above this height. */
const DEEPEST = -20_000

/** A map does, in the far north or the south, but there z is a height. */
const HIGHEST_ON_A_MAP = 40_000

const isEarthCentred = (cameras: readonly Camera[]): boolean => {
  const positions = cameras.flatMap((camera) => (camera.kind === 'rpc' ? [] : [camera.cameraToWorld.translation]))
  return (
    cameras.every((camera) => camera.kind !== 'rpc' || takesDegrees(camera)) &&
    positions.every((position) => Geodetic.fromEcef(position)[2] > DEEPEST) &&
    (positions.length === 0 || positions.some(([, , z]) => Math.abs(z) > HIGHEST_ON_A_MAP))
  )
}

/** The file in an Earth-centred world. `need` is what it is wanted for. */
export const placedOnEarth = (path: string, file: CameraFile, need: string): CameraFile => {
  if (file.georeference?.heights === 'sea-level')
    throw new BadCall(
      `${path} has altitudes above sea level, and does not say by which geoid; pass --geoid egm96, or --geoid FILE with the grid of another`,
    )
  if (file.georeference) return onEarth(file, file.georeference, 'ecef')
  if (isEarthCentred(file.cameras.map(({ camera }) => camera)))
    return { ...file, georeference: { worldToEcef: Similarity.identity } }
  throw new BadData(
    `${path}: the model has no place on the Earth, which ${need} needs; "alidade align" gives it one, or --world-crs if it is in map coordinates`,
  )
}

/** Several files in one world: the Earth's beside an RPC, and otherwise that of the first. Those with no place share theirs. */
export const inOneWorld = (paths: readonly string[], files: readonly CameraFile[]): readonly CameraFile[] => {
  const hasDegrees = ({ cameras }: CameraFile): boolean => cameras.some(({ camera }) => takesDegrees(camera))
  const anchor = files.findIndex((file) => file.georeference ?? hasDegrees(file))
  if (anchor < 0) return files
  const [open, other] = [true, false].map((is) =>
    files.findIndex(({ georeference }) => !!georeference?.heights === is),
  ) as [number, number]
  if (open >= 0 && other >= 0) throw refusalOfAltitudes(paths[open]!, `one world with ${paths[other]!}`)
  const isEarths = files.some(hasDegrees)
  const placed = files.map((file, i) =>
    file.georeference && !isEarths ? file : placedOnEarth(paths[i]!, file, `one world with ${paths[anchor]!}`),
  )
  return placed.map(inWorldOf(placed[0]!))
}
