// The edits that `convert` makes between reading and writing, in the order of this file.
import type { Region, Size } from '../../../camera/Camera.js'
import { indicesOf, pickAt, rename, sortByName } from '../../../formats/edit/cameras.js'
import { crop, resize } from '../../../formats/edit/images.js'
import { rewriterOf } from '../../../formats/edit/pattern.js'
import { addPoints, dropPoints, recentre } from '../../../formats/edit/world.js'
import { readCloudFile } from '../../../formats/io/cloudFile.js'
import { sizeOfCloud } from '../../../formats/model/cloud.js'
import { move } from '../../../formats/model/edit.js'
import { centreOf, onEarth } from '../../../formats/model/place.js'
import type { CameraFile } from '../../../formats/model/types.js'
import { otherSensorsOf } from '../../../formats/shared/rig.js'
import * as Rigid from '../../../motion/Rigid.js'
import { withDisk } from '../../../node/files/disk.js'
import { count, quote } from '../../../text/wording.js'
import { chooseCameras, findCamera, listCameras } from '../../cameras/choosing.js'
import type { StructureOptions } from '../../cameras/structure.js'
import type { Edits } from '../../cameras/writing.js'
import { earthFlagIn, type EarthOptions } from '../../earth/options.js'
import { BadCall, BadData, orThrow } from '../../failure.js'
import { tell, warn, type Streams } from '../../output/terminal.js'
import { showOrigin } from '../../output/wording.js'
import { orAdvised } from './advice.js'
import type { GroundCrop } from './groundCrop.js'
import type { MergeOptions } from './merging.js'
import { similarityIn } from './similarity.js'

export interface EditOptions extends MergeOptions, EarthOptions, StructureOptions {
  readonly to: string
  /** A folder or a pattern. */
  readonly images?: string
  readonly firstImage?: number
  /** Where the images lie, seen from the output. */
  readonly imagesFolder?: string
  readonly pick?: readonly string[]
  readonly drop?: readonly string[]
  readonly rename?: readonly (readonly [from: string, to: string])[]
  readonly sort?: boolean
  readonly dropPoints?: boolean
  readonly addPoints?: string
  /** `ecef`, `enu`, or the name of a sensor or a camera. */
  readonly world?: string
  /** The numbers, or a file that holds them. */
  readonly transform?: string
  readonly recentre?: boolean
  readonly crop?: Region | GroundCrop
  /** A size, or a factor for each camera's own. */
  readonly resize?: Size | number
}

interface Context {
  readonly streams: Streams
  readonly path: string
  readonly options: EditOptions
}

type Step = (file: CameraFile, context: Context) => CameraFile | Promise<CameraFile>

const withNames: Step = async (file, { options: { images, imagesFolder = '', firstImage } }) =>
  images === undefined ? file : (await import('./naming.js')).named(file, images, imagesFolder, firstImage)

const fitting = (path: string, { cameras }: CameraFile, pattern: string): number[] => {
  const indices = indicesOf(pattern, cameras)
  if (indices.length > 0) return indices
  throw new BadCall(`${path} has no camera whose name fits ${quote(pattern)}; it has ${listCameras(cameras)}`)
}

const chosen: Step = async (file, { streams, path, options: { camera, pick, drop = [] } }) => {
  const named = camera || !pick ? chooseCameras(path, file.cameras, camera) : []
  const fit = new Set((pick ?? []).flatMap((pattern) => fitting(path, file, pattern)))
  for (const index of named) fit.delete(index)
  const dropped = new Set(drop.flatMap((pattern) => fitting(path, file, pattern)))
  const picked = pickAt([...named, ...[...fit].sort((a, b) => a - b)].filter((index) => !dropped.has(index)))(file)
  const orphans = sizeOfCloud(file.points) - sizeOfCloud(picked.points)
  if (orphans > 0) await tell(streams, [`left out ${count(orphans, 'point')} that too few of the chosen cameras see`])
  return picked
}

const renamed: Step = (file, { path, options }) =>
  (options.rename ?? []).reduce((edited, [from, to]) => {
    fitting(path, edited, from)
    return rename(rewriterOf(from, to))(edited)
  }, file)

const sorted: Step = (file, { options }) => (options.sort ? sortByName(file) : file)

const restructured: Step = async (file, { streams, path, options }) => {
  if (!(options.triangulate ?? options.maxError ?? options.minTrack ?? options.minAngle)) return file
  const { thinned, triangulated } = await import('../../cameras/structure.js')
  return thinned(streams, path, await triangulated(streams, path, file, options), options)
}

const withCloud: Step = async (file, { streams, options: { addPoints: path, ...options } }) => {
  const bare = options.dropPoints ? dropPoints(file) : file
  if (path === undefined) return bare
  if (options.worldCrs !== undefined)
    throw new BadCall(
      '--world-crs would place the model, but not the points of --add-points; add them in a step before',
    )
  const { points, unread, warnings } = orThrow(await withDisk((disk) => readCloudFile(disk.streamAt(path))))
  await warn(streams, warnings)
  return { ...addPoints(points)(bare), unread: [...bare.unread, ...unread] }
}

const placed: Step = (file, { path, options: { world } }) => {
  if (world === undefined) return file
  if (world === 'ecef' || world === 'enu') {
    if (file.georeference) return onEarth(file, file.georeference, world)
    throw new BadData(`${path}: the model has no place on the Earth, which --world ${world} needs`)
  }
  const sensor = otherSensorsOf(file).find(({ name }) => name === world)
  const camera = sensor ? undefined : file.cameras[findCamera(path, file.cameras, world)]!.camera
  if (camera?.kind === 'rpc') throw new BadData(`${path}: an RPC has no pose to make the world of`)
  return move(Rigid.invert(sensor?.pose ?? camera!.cameraToWorld))(file)
}

const transformed: Step = async (file, { options: { transform } }) =>
  transform === undefined ? file : move(await similarityIn(transform))(file)

const recentred: Step = async (file, { streams, options }) => {
  if (!options.recentre) return file
  await tell(streams, [`moved the origin to the old world's ${centreOf(file).join(' ')}`])
  return recentre(file)
}

const cropped: Step = async (file, { streams, path, options }) => {
  const [area, flag] = [options.crop, earthFlagIn(options)]
  if (area && 'ground' in area)
    return crop(await (await import('./groundCrop.js')).regionOf(streams, path, file, area, options))(file)
  const isForWorld =
    options.to === 'opk'
      ? flag !== '--dem'
      : flag === '--geoid' && options.crs === undefined && options.worldCrs !== undefined
  if (flag && !isForWorld) throw new BadCall(`${flag} is for an area on the ground, as in --crop ground:W,S,E,N`)
  return area ? crop(area)(file) : file
}

const resampled: Step = (file, { path, options }) =>
  options.resize === undefined ? file : orAdvised(resize(options.resize)(file), path)

const applied = async (steps: readonly Step[], file: CameraFile, context: Context): Promise<CameraFile> => {
  let edited = file
  for (const step of steps) edited = await step(edited, context)
  await warn(context.streams, [...new Set(edited.warnings.slice(file.warnings.length))])
  return edited
}

/** The file with the edits that the options ask for. It tells the user what they warn of. */
export const edit = async (
  streams: Streams,
  path: string,
  file: CameraFile,
  options: EditOptions,
): Promise<Edits & { readonly file: CameraFile }> => {
  // Most formats cannot hold this origin, and the user did not choose it.
  if (options.worldCrs !== undefined && file.georeference?.worldToEcef.translation.some(Boolean))
    await tell(streams, [`the world's origin is at ${showOrigin(file.georeference)}`])
  const context = { streams, path, options }
  const named = await applied([withNames], file, context)
  const all = options.merge ? await (await import('./merging.js')).merged(streams, named, options) : { file: named }
  const steps = [chosen, renamed, sorted, restructured, withCloud, placed, transformed, recentred, cropped, resampled]
  return { ...all, file: await applied(steps, all.file, context) }
}
