import type { CrsErrorCode } from '../crs/error.js'

/** The kinds of failure in reading heights. */
export type ReadTerrainErrorCode =
  | CrsErrorCode
  /** A file is damaged, is no grid of heights, or is of a kind that is not read. */
  | 'bad-file'
  /** A file could not be opened or read. */
  | 'io-failed'
  /** More is needed than the limits allow. */
  | 'too-large'
  /** The unit of the heights is not stated, not known, or stated in two ways. */
  | 'unknown-unit'
  /** The files of a folder are not the tiles of one grid. */
  | 'mismatched-tiles'
  /** The grid or its geoid has no heights for the area. */
  | 'not-covered'
  /** The heights need a geoid, or may, and none was given. */
  | 'needs-geoid'
  /** What was given is no geoid, or not the one that the heights are above. */
  | 'wrong-geoid'

/** Why heights could not be read. */
export interface ReadTerrainError {
  readonly code: ReadTerrainErrorCode
  /** The file, the cause and any remedy. */
  readonly message: string
}

/** The form in which that is thrown within `node`. */
export class TerrainRefusal extends Error implements ReadTerrainError {
  constructor(
    readonly code: ReadTerrainErrorCode,
    message: string,
  ) {
    super(message)
  }
}

export const faultIn = (
  { name }: { readonly name: string },
  cause: string,
  code: ReadTerrainErrorCode = 'bad-file',
): TerrainRefusal => new TerrainRefusal(code, `${name}: ${cause}`)
