/**
 * What needs Node: camera files on disk, and batches spread over worker threads.
 * @module alidade/node
 */
export { readCameraFile, writeCameraFile, type WriteOptions, type Written } from './files/cameraFile.js'
export { type BatchFunctions, Threads } from './threads/index.js'
