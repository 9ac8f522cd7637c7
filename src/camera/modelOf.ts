import type { Model } from './model.js'
import { orthographicModel, pinholeModel } from './posed.js'
import { isGeodetic, rpcModel } from './rpc/model.js'
import type { Camera } from './types.js'

export const modelOf = (camera: Camera): Model => {
  if (camera.kind === 'rpc') return rpcModel(camera)
  return camera.kind === 'pinhole' ? pinholeModel(camera) : orthographicModel(camera)
}

/** Whether a camera's points are longitude, latitude and height. */
export const takesDegrees = (camera: Camera): boolean => camera.kind === 'rpc' && isGeodetic(camera)
