export { build32, build64 } from './build'
export { findAll, findLeaves, findNearest, findSeveral } from './walk'
