import type { Grid } from '../../camera/terrain/types.js'
import { BadData } from '../failure.js'

/** Columns and rows of a raster: the first of each, and one past the last. */
export type Window = readonly [left: number, top: number, right: number, bottom: number]

/** A grid of heights in a file, of which nothing but the header is read yet. */
export interface Raster extends Pick<Grid, 'size' | 'origin' | 'spacing'> {
  readonly name: string
  /** An EPSG code, or undefined if the file gives none. */
  readonly crs: string | undefined
  /** Hands over the rows of a window, whole or in pieces, in metres. A void is NaN. */
  readonly read: (
    window: Window,
    put: (column: number, row: number, heights: Float32Array) => void,
  ) => Promise<void> | void
}

export const DEGREES = 'EPSG:4326'

export const faultIn = ({ name }: { readonly name: string }, cause: string): BadData => new BadData(`${name}: ${cause}`)

/** Many files mark voids with such numbers as −9999 and −32768, and do not say so. */
export const isHeight = (metres: number): boolean => metres > -12_000 && metres < 12_000 && metres !== -9999

export const overlapOf = (a: Window, b: Window): Window | undefined => {
  const both = [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])] as const
  return both[0] < both[2] && both[1] < both[3] ? both : undefined
}
