import type { Model } from './model.js'
import { posedModel } from './posed.js'
import { isGeodetic, rpcModel } from './rpc/model.js'
import type { Camera } from './types.js'

export const modelOf = (camera: Camera): Model => (camera.kind === 'rpc' ? rpcModel(camera) : posedModel(camera))

/** Whether a camera's points are longitude, latitude and height. */
export const takesDegrees = (camera: Camera): boolean => camera.kind === 'rpc' && isGeodetic(camera)
