export * as Geodetic from './Geodetic.js'
export * as Utm from './Utm.js'
export * as WebMercator from './WebMercator.js'
