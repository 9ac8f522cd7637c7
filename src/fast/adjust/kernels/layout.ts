// Where the numbers of an adjustment lie. Both TypeScript and AssemblyScript compile this file.

// A view is float64s, and starts with the rotation matrix from the camera to the world, column by column.
export const CENTRE = 9
/** The point about which the camera turns: its centre, or the origin of its rig. */
export const PIVOT = CENTRE + 3
export const VIEW_LENGTH = PIVOT + 3

// The numbers of a calibration are float64s, and start with its two focal lengths.
export const PRINCIPAL_POINT = 2
export const SKEW = PRINCIPAL_POINT + 2
/** For each term that is not the lens's, 1 or 0: whether it is fx, fy, cx and cy. The stages' numbers follow. */
export const SHARES = SKEW + 2

// The plan of a calibration is int32s, and starts with the byte at which its numbers start.
/** 1 for a panorama, whose edges meet. */
export const WRAPS = 1
export const LINEAR_COUNT = WRAPS + 1
/** 0 for an orthographic camera. */
export const STAGE_COUNT = LINEAR_COUNT + 1
export const STAGES = STAGE_COUNT + 1

// A stage of a plan starts with the place of its routine.
/** The byte at which its numbers start, among those of the calibration. */
export const NUMBERS = 1
/** The bytes of the plan between which are pairs: the index of a parameter of the stage, and that of its term. */
export const FIRST_FREE = NUMBERS + 1
export const LAST_FREE = FIRST_FREE + 1
export const STAGE_LENGTH = LAST_FREE + 1

/**
 * The miss in pixels of a point that its camera has lost sight of. Were it infinite, one wrong match on its way behind
 * a camera would stop the whole search.
 */
export const LOST = 100000
