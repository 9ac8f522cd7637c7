// Where each parameter of the camera kernels lies, counted in float64s. Both TypeScript and AssemblyScript compile
// this file, so it holds nothing but whole numbers.

/** The items that a kernel takes at a time. */
export const BLOCK = 64

// A pose starts with its rotation matrix, column by column.
export const TRANSLATION = 9

// A pinhole or orthographic camera starts with its pose, and ends with the stages that distort its image.
export const FOCAL = TRANSLATION + 3
export const SKEW = FOCAL + 2
export const PRINCIPAL_POINT = SKEW + 1
export const PROJECTION = PRINCIPAL_POINT + 2
export const STAGE_COUNT = PROJECTION + 3
export const STAGES = STAGE_COUNT + 1

// A projection is one of these codes, and then room for two numbers.
export const FLAT = 0
export const ANGULAR = 1
export const EQUIRECTANGULAR = 2
export const PARALLEL = 3
export const UNIFIED = 4 // α, β

// A stage is one of these codes, and then its numbers. The last three take their few in the order given.
export const TERMS = 0
export const TILT = 1 // sin τx, cos τx, sin τy, cos τy
export const FIELD_OF_VIEW = 2 // ω, gain
export const DIVISION = 3 // k

// The numbers of a stage of terms, which is the longest.
export const RADIAL = 0
export const RATIONAL = RADIAL + 6
export const TANGENTIAL = RATIONAL + 3
export const PRISM = TANGENTIAL + 2
/** The four numbers of a `Bridge` of lens/field.ts, or zeros. */
export const BRIDGE = PRISM + 4
/** The squared radius of the first fold. */
export const FOLD = BRIDGE + 4
/** The squared radius within which the short formula holds and nothing can fold. */
export const EASY = FOLD + 1
/** The squared radius beyond which no point is an image. */
export const REACH = EASY + 1
export const STAGE_LENGTH = 1 + (REACH + 1)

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
