export { fromEcef, fromEnu, toEcef, toEnu } from './geodetic.js'
export { localize, project, rays } from './projection.js'
