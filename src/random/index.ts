export * as Random from './Random.js'
