export { build32, build64 } from './build'
export { findLeaves, findNearest, findSeveral } from './walk'
