export * as Estimate from './Estimate.js'
