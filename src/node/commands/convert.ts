import { extname } from 'node:path'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Vec2 from '../../algebra/Vec2.js'
import * as Camera from '../../camera/Camera.js'
import { faultOfVariant, type FormatInfo } from '../../formats/format.js'
import { mapCameras, select } from '../../formats/model/edit.js'
import type { Loss } from '../../formats/model/types.js'
import { withAdvice } from '../../formats/read/faults.js'
import { count, listed, rounded } from '../../text/wording.js'
import { BadCall, BadData, flagAdvice, orThrow } from '../failure.js'
import { encodeFor, saveEncoded } from '../files/cameraFile.js'
import { print, type Streams, tell, warn } from '../terminal.js'
import { chooseCameras } from './choosing.js'
import { formatNamed, open, type ReadingOptions } from './opening.js'

export interface ConvertOptions extends ReadingOptions {
  readonly to: string
  readonly variant?: string
  readonly maxLoss: number
  readonly force?: boolean
  readonly crop?: Camera.Region
  /** A size, or a factor for each camera's own. */
  readonly resize?: Camera.Size | number
}

/** The endings that are not simply a variant's name. */
const ENDINGS: Readonly<Record<string, string>> = { '.kf': 'keyframes' }

/** The one asked for, or else the one that the output's ending names, so that `a.glb` is never JSON. */
const variantOf = (format: FormatInfo, output: string, asked: string | undefined): string | undefined => {
  const fault = faultOfVariant(format, asked)
  if (fault !== undefined) throw new BadCall(fault)
  const ending = extname(output).toLowerCase()
  return asked ?? format.variants?.find((variant) => variant === (ENDINGS[ending] ?? ending.slice(1)))
}

const edit = (path: string, original: Camera.Camera, { crop, resize }: ConvertOptions): Camera.Camera => {
  const camera = crop ? Camera.crop(crop)(original) : original
  if (resize === undefined) return camera
  const size =
    typeof resize === 'number' ? Vec2.max(Vec2.one, Vec2.round(Vec2.scale(resize)(camera.size ?? Vec2.one))) : resize
  const resized = Camera.resize(size)(camera)
  if (O.isNone(resized))
    throw new BadData(`${path}: the file has no image size to resize from; ${flagAdvice['needs-size']}`)
  return resized.value
}

const showLoss = ({ message, pixels }: Loss): string => `loss of ${rounded(pixels, 4)} px: ${message}`

const checkLosses = (losses: readonly Loss[], { maxLoss }: ConvertOptions): void => {
  const worst = Math.max(0, ...losses.map(({ pixels }) => pixels))
  if (worst <= maxLoss) return
  // Rounded up, so that the advice is enough.
  const enough = Number.isFinite(worst) ? rounded(worst * 1.051, 2) : 'any'
  throw new BadData(
    `nothing was written: a loss of ${rounded(worst, 4)} px is above the limit of ${maxLoss} px; pass --max-loss ${enough} to accept it`,
  )
}

/** Runs `convert`. */
export const convert = async (
  streams: Streams,
  input: string,
  output: string,
  options: ConvertOptions,
): Promise<void> => {
  const format = formatNamed(options.to)
  const settings = { force: options.force, variant: variantOf(format, output, options.variant) }
  const whole = await open(streams, input, options)
  const chosen = select({ cameras: chooseCameras(input, whole.cameras, options.camera) })(whole)
  const file = mapCameras((camera) => edit(input, camera, options))(chosen)
  const encoded = orThrow(await encodeFor(output, format.id, settings)(file))
  await tell(streams, encoded.losses.map(showLoss))
  checkLosses(encoded.losses, options)
  const saved = await saveEncoded(output, format.id, settings)(encoded)
  const { paths, warnings } = orThrow(E.mapLeft(withAdvice(flagAdvice))(saved))
  await warn(streams, warnings)
  // A viewer's state without its key frames is one camera.
  const most = settings.variant === 'view' ? 1 : (format.maxCameras ?? Infinity)
  const kept = count(Math.min(file.cameras.length, most), 'camera')
  await print(streams, [
    `Wrote ${kept} as ${format.id}${encoded.losses.length > 0 ? '' : ', with no loss'}: ${listed(paths)}`,
  ])
}
