export * as Estimate from './Estimate.js'
export * as Uncertain from './Uncertain.js'
