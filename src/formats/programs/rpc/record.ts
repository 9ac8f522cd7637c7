// Every RPC format holds the same ten numbers and four lists, and differs only in how it spells and lays them out.
import type { Size } from '../../../camera/Camera.js'
import type * as Rpc from '../../../camera/Rpc.js'
import { printNumber } from '../../../text/number.js'
import type { CameraFile } from '../../model/types.js'

export const OFFSETS = ['LINE_OFF', 'SAMP_OFF', 'LAT_OFF', 'LONG_OFF', 'HEIGHT_OFF'] as const
export const SCALES = ['LINE_SCALE', 'SAMP_SCALE', 'LAT_SCALE', 'LONG_SCALE', 'HEIGHT_SCALE'] as const
export const SCALARS = [...OFFSETS, ...SCALES] as const
export const LISTS = ['LINE_NUM_COEFF', 'LINE_DEN_COEFF', 'SAMP_NUM_COEFF', 'SAMP_DEN_COEFF'] as const
export const ERRORS = ['ERR_BIAS', 'ERR_RAND'] as const
export const TERMS = 20

export type ListKey = (typeof LISTS)[number]
export type ScalarKey = (typeof SCALARS | typeof ERRORS)[number]
export type Key = ScalarKey | ListKey

/** A model under GDAL's keys. An error that is not known is −1. */
export type RpcRecord = Readonly<Record<ScalarKey, number> & Record<ListKey, readonly number[]>>

/** How a format names the parts of the model. */
export interface Spelling {
  readonly nameOf: (key: Key) => string
  /** Where each coefficient has an entry of its own: the number that follows the name of the first. */
  readonly firstIndex?: 0 | 1
}

/** The model of the one RPC that a writer is given, and the size of its image. */
export const fromFile = ({ cameras }: CameraFile<Rpc.Rpc>): RpcRecord & { readonly size: Size | undefined } => {
  const rpc = cameras[0]!.camera
  return {
    LINE_OFF: rpc.pixelOffset[1],
    SAMP_OFF: rpc.pixelOffset[0],
    LAT_OFF: rpc.groundOffset[1],
    LONG_OFF: rpc.groundOffset[0],
    HEIGHT_OFF: rpc.groundOffset[2],
    LINE_SCALE: rpc.pixelScale[1],
    SAMP_SCALE: rpc.pixelScale[0],
    LAT_SCALE: rpc.groundScale[1],
    LONG_SCALE: rpc.groundScale[0],
    HEIGHT_SCALE: rpc.groundScale[2],
    LINE_NUM_COEFF: rpc.yNumerator,
    LINE_DEN_COEFF: rpc.yDenominator,
    SAMP_NUM_COEFF: rpc.xNumerator,
    SAMP_DEN_COEFF: rpc.xDenominator,
    ERR_BIAS: rpc.biasError ?? -1,
    ERR_RAND: rpc.randomError ?? -1,
    size: rpc.size,
  }
}

/** A number, or a list of them with spaces between, in the fewest digits that lose nothing. */
export const show = (value: number | readonly number[]): string =>
  [value].flat().map(printNumber).join(' ').toUpperCase()

/** GDAL's own names. */
export const gdalSpelling: Spelling = { nameOf: (key) => key }

/** Maxar's names, such as `errBias`, `lineOffset` and `sampNumCoef`. */
export const maxarSpelling: Spelling = {
  nameOf: (key) =>
    key
      .toLowerCase()
      .replace(/_off$/, '_offset')
      .replace(/_coeff$/, '_coef')
      .replace(/_(.)/g, (_, letter: string) => letter.toUpperCase()),
}
