/**
 * Two views of one scene: where the match of a pixel can lie, and images in which it lies on the same row.
 * @module
 */
export { epipolarDistance, essential, fundamental } from './stereo/epipolar.js'
export {
  disparityToDepth,
  type RectifiedTile,
  rectify,
  type RectifyOptions,
  rectifyTile,
} from './stereo/rectification.js'
