/**
 * What needs Node: camera files and terrain on disk, and batches spread over worker threads.
 * @module alidade/node
 */
export type { Area } from '../earth/area.js'
export { type CrsChains, type CrsOptions, readCrs } from './crs/chain.js'
export type { CrsErrorCode } from './crs/error.js'
export type { ReadTerrainError, ReadTerrainErrorCode } from './rasters/error.js'
export { readTerrain } from './rasters/readTerrain.js'
export type { TerrainOptions } from './rasters/terrain.js'
export { readControl } from './files/control.js'
export type { ControlOptions } from './files/survey.js'
export { readCameraFile, writeCameraFile, type WriteOptions, type Written } from './files/cameraFile.js'
export { Threads } from './threads/index.js'
