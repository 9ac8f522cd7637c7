export { affine32, affine64 } from './affine'
