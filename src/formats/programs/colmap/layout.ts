/** The bytes of the fixed parts of a binary model, which is little-endian and unpadded. */
export const BYTES = {
  /** u64, at the start of a file and before each list. */
  count: 8,
  /** u32 id, i32 model, u64 width, u64 height; then f64 parameters. */
  camera: 24,
  /** u32 id, f64 qw qx qy qz tx ty tz, u32 camera id; then the name, a zero byte and the list of observations. */
  image: 64,
  /** f64 x y, u64 point id. */
  observation: 24,
  /** u64 id, f64 x y z, u8 r g b, f64 error, u64 count; then the track. */
  point: 51,
  /** u32 image id, u32 index. */
  trackEntry: 8,
  /** u32 id, u32 count of sensors; then the sensors. */
  rig: 8,
  /** u32 id, u32 rig id, f64 qw qx qy qz tx ty tz, u32 count; then the data. */
  frame: 68,
} as const

/** The kinds of sensor in a rig, in the order of their ids. */
export const SENSOR_TYPES = ['CAMERA', 'IMU'] as const

/** The reprojection error by which COLMAP knows that none was measured. */
export const NO_ERROR = -1
