/**
 * What needs Node: camera files and terrain on disk, and batches spread over worker threads.
 * @module alidade/node
 */
export type { Area } from './earth/area.js'
export { readTerrain } from './earth/readTerrain.js'
export type { TerrainOptions } from './earth/terrain.js'
export { readCameraFile, writeCameraFile, type WriteOptions, type Written } from './files/cameraFile.js'
export { Threads } from './threads/index.js'
