// Where each parameter of the camera kernels lies, counted in float64s. Both TypeScript and AssemblyScript compile
// this file, so it holds nothing but whole numbers.

/** The items that a kernel takes at a time. */
export const BLOCK = 64

// A pose starts with its rotation matrix, column by column.
export const TRANSLATION = 9

// A pinhole or orthographic camera starts with its pose, and ends with the stages of its lens, if it has one.
export const FOCAL = TRANSLATION + 3
export const SKEW = FOCAL + 2
export const PRINCIPAL_POINT = SKEW + 1
/** 1 if the first stage is the flat projection, otherwise 0. */
export const IS_FLAT = PRINCIPAL_POINT + 2
export const STAGE_COUNT = IS_FLAT + 1
/** From the start of one stage to the start of the next. */
export const STAGE_LENGTH = STAGE_COUNT + 1
export const STAGES = STAGE_LENGTH + 1

// A stage starts with the places of its formula's routines in their table. It has the first two or,
// if it is undone by a search, the third, and then the first only if it can have an easy radius.
export const FORWARD = 0
export const INVERSE = FORWARD + 1
export const LINEARIZE = INVERSE + 1
export const NONE = -1
/** The squared radius within which every point is in the field, or 0 if none is known. */
export const EASY = LINEARIZE + 1
/** The squared radius beyond which no point is an image. */
export const REACH = EASY + 1
/** The `numbers` of a `Stage` of lens/stages.ts. */
export const NUMBERS = REACH + 1

// An RPC.
export const GROUND_OFFSET = 0
export const GROUND_SCALE = GROUND_OFFSET + 3
export const PER_GROUND_SCALE = GROUND_SCALE + 3
export const PIXEL_OFFSET = PER_GROUND_SCALE + 3
export const PIXEL_SCALE = PIXEL_OFFSET + 2
/** 1 if the points are longitude and latitude, otherwise 0. */
export const IS_GEODETIC = PIXEL_SCALE + 2
export const HEIGHT_RANGE = IS_GEODETIC + 1
/** x's numerator and denominator, and then y's. */
export const CUBICS = HEIGHT_RANGE + 2
export const CUBIC_LENGTH = 20

// A zone of UTM, with the two series of one direction.
export const MERIDIAN = 0
export const MAP_RADIUS = MERIDIAN + 1
export const FALSE_ORIGIN = MAP_RADIUS + 1
export const SERIES_LENGTH = 6
export const CONFORMAL_SERIES = FALSE_ORIGIN + 2
export const MAP_SERIES = CONFORMAL_SERIES + SERIES_LENGTH

/** The pixels from one node of a map's lattice to the next. */
export const STEP = 16
/** What the kernel keeps of a cell between four nodes. */
export const CELL_BYTES = 176
