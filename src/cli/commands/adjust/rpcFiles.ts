// An RPC's file holds one camera and no name, so several are read from several files and written to a folder.
import { extname, join } from 'node:path'
import { isRpcs } from '../../../formats/adjust/index.js'
import { merge } from '../../../formats/edit/merge/index.js'
import { rename } from '../../../formats/edit/cameras.js'
import { baseName } from '../../../formats/compare/matching.js'
import { repeatedNamesOf } from '../../../formats/model/label.js'
import type { CameraFile } from '../../../formats/model/types.js'
import { encodeFor } from '../../../node/files/cameraFile.js'
import { count, listed, quote } from '../../../text/wording.js'
import { formatNamed } from '../../cameras/reading.js'
import { writerOf } from '../../cameras/writing.js'
import { BadCall, BadData, orThrow } from '../../failure.js'
import type { Streams } from '../../output/terminal.js'
import type { Options } from './options.js'

/** The name of the image that an RPC's file goes with. It has no ending, unless the last part of it would pass for one. */
const imageOf = (path: string): string => {
  const stem = baseName(path.replace(/_rpc(?=\.txt$)|\.aux\.xml$/i, ''))
  return baseName(stem) === stem ? stem : `${stem}${extname(path)}`
}

/** The files as one. An RPC without a name takes that of its file. */
export const joined = (paths: readonly string[], files: readonly CameraFile[]): CameraFile => {
  const other = paths.find((_, i) => !isRpcs(files[i]!))
  if (other !== undefined && paths.length > 1)
    throw new BadCall(
      `adjust takes one model or several RPCs, and ${other} is no RPC; "alidade convert --merge" joins models`,
    )
  if (other !== undefined) return files[0]!
  const all = files
    .map((file, i) => (file.cameras.length > 1 ? file : rename((name) => name || imageOf(paths[i]!))(file)))
    .reduce((first, next) => merge(next)(first))
  const [repeated] = repeatedNamesOf(all.cameras.map(({ name }) => name))
  if (repeated !== undefined)
    throw new BadCall(`several of the RPCs are named ${quote(repeated)}; rename one of their files`)
  return all
}

/** Whether the output is a folder with a file for each camera. */
export const isWrittenApart = (file: CameraFile, { to }: Options): boolean =>
  isRpcs(file) && file.cameras.length > 1 && !formatNamed(to).kinds.includes('pinhole')

/** Each format has its own way to name an image's RPC, which this name shows. */
const PLACEHOLDER = 'image'

/** Writes all of them or none, and gives the summary. */
export const writeApart = async (
  streams: Streams,
  inputs: readonly [string, ...string[]],
  folder: string,
  file: CameraFile,
  options: Options,
): Promise<string> => {
  const alone = file.cameras.map(({ camera }) => ({
    format: file.format,
    cameras: [{ name: '', camera }],
    unread: [],
    warnings: [],
  }))
  const encodings = await Promise.all(
    file.cameras.map(async ({ name }, i) => {
      const stem = baseName(name) || String(i)
      const { encoded } = orThrow(await encodeFor(`${PLACEHOLDER}.rpc`, options.to, options)(alone[i]!))
      const [fileName, bytes] = Object.entries(encoded.files)[0]!
      return {
        path: join(
          folder,
          fileName.replace(PLACEHOLDER, () => stem),
        ),
        bytes,
        losses: encoded.losses,
      }
    }),
  )
  const paths = encodings.map(({ path }) => path)
  const [repeated] = repeatedNamesOf(paths)
  if (repeated !== undefined) throw new BadData(`several of the RPCs would be written to ${repeated}; rename one`)
  const rest = encodings.slice(1)
  await writerOf(
    streams,
    inputs,
    paths[0]!,
    options,
  )(
    alone[0]!,
    rest.flatMap(({ losses }) => losses),
    Object.fromEntries(rest.map(({ path, bytes }) => [path, bytes])),
  )
  return `Wrote ${count(paths.length, 'camera')} as ${options.to}: ${listed(paths)}`
}
